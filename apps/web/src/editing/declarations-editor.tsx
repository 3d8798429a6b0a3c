import { useQuery } from "@apollo/client/react";
import type { BasisSection } from "@basisbook/calc";
import { Button, Checkbox, Group, Paper, Select, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { ChoiceField, choicesOf, NumberField, TextField } from "@/forms/fields";
import { OtherProblems, ProblemScope } from "@/forms/problems";
import type { DeclarationInput } from "@/generated/graphql";
import { FieldRow } from "@/layout/field-row";
import { Section } from "@/layout/page";
import { type Assumption, assumptionName, inputNaming, namedBy, RISK_TIERS } from "@/register/assumption";
import { REVIEWS_DUE } from "@/register/reviews-due";
import type { Draft } from "./draft";

/** Those of the bases and tables that a draft changes, which may not be in the register yet. */
function drafted({ changes }: Draft): Assumption[] {
  return changes.flatMap(({ kind, key, document }): Assumption[] => {
    if (!key || (kind !== "BASIS" && kind !== "TABLE")) return [];
    if (kind === "TABLE") return [{ kind, key }];
    return Object.entries(document as Record<BasisSection | "derivedFrom", unknown>)
      .filter(([section, value]) => section !== "derivedFrom" && value !== undefined)
      .map(([section]) => ({ kind, key, section }));
  });
}

export function DeclarationsEditor({
  draft,
  onChange,
}: {
  draft: Draft;
  onChange: (register: DeclarationInput[]) => void;
}): ReactNode {
  const listed = useQuery(REVIEWS_DUE).data?.register ?? [];
  const { register = [] } = draft;
  const offered = new Map([...drafted(draft), ...listed].map((one) => [assumptionName(one), one]));
  for (const declared of register) offered.delete(assumptionName(namedBy(declared)));
  return (
    <Section
      title="Periodic review"
      description="A change does not count as an assumption's review unless you say so here. You can also change its entry in the register."
      actions={
        <Select
          aria-label="Add an assumption"
          placeholder="Add an assumption"
          size="xs"
          searchable
          limit={100}
          nothingFoundMessage="No such assumption"
          data={[...offered.keys()]}
          // A new field forgets what was chosen.
          key={register.length}
          value={null}
          onChange={(name) => name && onChange([...register, inputNaming(offered.get(name)!)])}
        />
      }
    >
      {register.map((declared, index) => (
        <ProblemScope key={assumptionName(namedBy(declared))} path={`register[${index}]`}>
          <Declared
            value={declared}
            onChange={(next) => onChange(register.with(index, next))}
            onRemove={() => onChange(register.toSpliced(index, 1))}
          />
        </ProblemScope>
      ))}
    </Section>
  );
}

function Declared({
  value,
  onChange,
  onRemove,
}: {
  value: DeclarationInput;
  onChange: (value: DeclarationInput) => void;
  onRemove: () => void;
}): ReactNode {
  const name = assumptionName(namedBy(value));
  const field = <Key extends keyof DeclarationInput>(
    path: Key,
  ): { path: Key; value: DeclarationInput[Key]; onChange: (next: DeclarationInput[Key]) => void } => ({
    path,
    value: value[path],
    onChange: (next) => onChange({ ...value, [path]: next }),
  });
  return (
    <Paper withBorder p="sm" role="group" aria-label={name}>
      <Stack gap="xs">
        <Group justify="space-between">
          <Text size="sm" fw={600}>
            {name}
          </Text>
          <Button variant="subtle" color="red" size="compact-xs" onClick={onRemove}>
            Leave out
          </Button>
        </Group>
        <Checkbox
          label="This proposal is its periodic review"
          checked={value.review ?? false}
          onChange={({ target }) => onChange({ ...value, review: target.checked })}
        />
        <FieldRow width="11rem">
          <ChoiceField
            {...field("riskTier")}
            label="Risk tier"
            none="Unchanged"
            choices={choicesOf(RISK_TIERS)}
          />
          {value.basis && (
            <>
              <TextField {...field("owner")} label="Owner" placeholder="Unchanged" />
              <TextField {...field("source")} label="Source" placeholder="Unchanged" />
              <NumberField
                {...field("reviewEveryMonths")}
                label="Review every"
                suffix="months"
                placeholder="Unchanged"
              />
            </>
          )}
        </FieldRow>
        <TextField
          {...field("limitations")}
          label="Limitations"
          placeholder={value.limitations === "" ? "None" : "Unchanged"}
        />
        <Checkbox
          label="Its limitations no longer apply"
          checked={value.limitations === ""}
          onChange={({ target }) => onChange({ ...value, limitations: target.checked ? "" : undefined })}
        />
        <OtherProblems fields={["riskTier", "owner", "source", "reviewEveryMonths", "limitations"]} />
      </Stack>
    </Paper>
  );
}
