import { useQuery } from "@apollo/client/react";
import type { BasisSection } from "@basisbook/calc";
import type { Area } from "@basisbook/review";
import { Group, MultiSelect, Paper, Stack, Text } from "@mantine/core";
import { IconTrash } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { ChoiceField, choicesOf, NumberField, TextField } from "@/forms/fields";
import { OtherProblems, ProblemScope, useProblem } from "@/forms/problems";
import { FieldRow } from "@/layout/field-row";
import { AREA_LIMITS, GROUPS, isThreshold } from "@/products/approval-policy";
import { type Binding, type Editable, edited, fieldsOf } from "./editable";
import { AddButton, RowAction } from "./row-buttons";

type Cover = Area["covers"][number];

const KINDS: Readonly<Record<NonNullable<Cover["kind"]>, string>> = {
  basis: "Bases",
  product: "Products",
  table: "Tables",
  curve: "Curves",
  "external-model": "External models",
  "approval-policy": "The approval policy",
};

const SECTIONS: Readonly<Record<BasisSection, string>> = {
  method: "Method",
  conventions: "Conventions",
  mortality: "Mortality",
  interest: "Interest",
  currentInterest: "Current interest",
  lapse: "Lapses",
  expenses: "Expenses",
  morbidity: "Morbidity",
  margins: "Margins",
  pricing: "Pricing",
  riskMargin: "Risk margin",
};

export function AreaList({ path, value: areas = [], onChange }: Binding<Partial<Area>[]>): ReactNode {
  const groups = useQuery(GROUPS).data?.groups.map(({ name }) => name);
  return (
    <ProblemScope path={path}>
      <Text size="sm">
        A proposal also needs the approvals of every area that it touches.
        {groups?.length === 0 && " There is no group to ask yet: an administrator makes them."}
      </Text>
      {areas.map((area, index) => (
        <ProblemScope key={index} path={`[${index}]`}>
          <Paper withBorder radius="sm" role="group" aria-label={`Area ${index + 1}`}>
            <Group justify="space-between" px="sm" py={4} bg="var(--subtle)" bdrs="sm">
              <Text size="sm" fw={600}>
                {area.name ?? "New area"}
              </Text>
              <RowAction
                label={`Remove area ${index + 1}`}
                icon={IconTrash}
                onClick={() => onChange(areas.length > 1 ? areas.toSpliced(index, 1) : undefined)}
              />
            </Group>
            <AreaForm
              groups={groups ?? []}
              value={area}
              onChange={(next) => onChange(areas.with(index, next))}
            />
          </Paper>
        </ProblemScope>
      ))}
      <OtherProblems fields={areas.map((_, index) => `[${index}]`)} />
      <AddButton onClick={() => onChange([...areas, { covers: [{}], approvals: 1 }])}>Add area</AddButton>
    </ProblemScope>
  );
}

function AreaForm({ groups, ...area }: Editable<Partial<Area>> & { groups: readonly string[] }): ReactNode {
  const field = fieldsOf(area);
  const { value: covers = [], onChange: setCovers } = field("covers");
  return (
    <Stack gap="sm" p="sm">
      <FieldRow width="9.5rem">
        <TextField {...field("name")} label="Name" placeholder="Such as Mortality" />
        <ChoiceField
          {...field("group")}
          label="Group"
          choices={groups.map((name) => [name, name] as const)}
        />
        <NumberField {...field("approvals")} label="Its approvals" />
        <NumberField {...field("materialApprovals")} label="If material" placeholder="The same" />
      </FieldRow>
      <Text size="sm" fw={600}>
        It covers any of these
      </Text>
      <ProblemScope path="covers">
        {covers.map((cover, index) => (
          <ProblemScope key={index} path={`[${index}]`}>
            <Group gap="xs" wrap="nowrap" align="flex-end" role="group" aria-label={`Cover ${index + 1}`}>
              <CoverFields value={cover} onChange={(next) => setCovers(covers.with(index, next))} />
              <RowAction
                label={`Remove cover ${index + 1}`}
                icon={IconTrash}
                onClick={() => setCovers(covers.toSpliced(index, 1))}
              />
            </Group>
            <OtherProblems fields={["kind", "key", "keyPrefix", "sections"]} />
          </ProblemScope>
        ))}
        <OtherProblems fields={covers.map((_, index) => `[${index}]`)} />
      </ProblemScope>
      <AddButton onClick={() => setCovers([...covers, {}])}>Cover more</AddButton>
      <Text size="sm" fw={600}>
        Its own thresholds, besides those of the policy
      </Text>
      <FieldRow width="14rem">
        {choicesOf(AREA_LIMITS).map(([term, label]) => (
          <NumberField
            key={term}
            {...field(term)}
            label={label}
            placeholder="None"
            unit={isThreshold(term) ? "percent" : undefined}
          />
        ))}
      </FieldRow>
      <OtherProblems
        fields={["name", "group", "approvals", "materialApprovals", "covers", ...Object.keys(AREA_LIMITS)]}
      />
    </Stack>
  );
}

function CoverFields(cover: Editable<Cover>): ReactNode {
  const field = fieldsOf(cover);
  return (
    <div style={{ flex: 1, minWidth: 0 }}>
      <FieldRow width="8.5rem">
        <MultiSelect
          label="Sections"
          placeholder={cover.value.sections ? undefined : "All"}
          error={useProblem("sections")}
          data={choicesOf(SECTIONS).map(([value, label]) => ({ value, label }))}
          value={cover.value.sections ?? []}
          onChange={(chosen) =>
            cover.onChange(edited(cover.value, { sections: chosen.length > 0 ? chosen : undefined }))
          }
        />
        <ChoiceField {...field("kind")} label="Of" none="Anything" choices={choicesOf(KINDS)} />
        <TextField {...field("key")} label="With the key" placeholder="Any" />
        <TextField {...field("keyPrefix")} label="Or key prefix" />
      </FieldRow>
    </div>
  );
}
