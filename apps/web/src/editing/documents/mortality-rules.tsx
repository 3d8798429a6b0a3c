import type { BasisDocument } from "@basisbook/calc";
import { Box, Button, Checkbox, Group, Stack, Text } from "@mantine/core";
import { IconTrash } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { counted, formatRate } from "@/figures/format";
import { toTyped } from "@/forms/decimal";
import { NumberField } from "@/forms/fields";
import { OtherProblems, ProblemScope, useProblem } from "@/forms/problems";
import { FieldRow } from "@/layout/field-row";
import { FormsOf } from "../rates/forms-of";
import { RateFile, useStatedBaseYear } from "../rates/rate-file";
import { YearList } from "../rates/rate-sheet";
import { TableField } from "../rates/table-field";
import { type Binding, type Editable, fieldsOf, type Unfinished } from "./editable";
import { AddButton, RowAction } from "./row-buttons";
import type { RuleKind } from "./rule-list";
import { BandField } from "./when-fields";

type Rule = Unfinished<NonNullable<BasisDocument["mortality"]>[number]>;
type Adjustment = NonNullable<Rule["adjustments"]>[number];

export function tableInWords(table: Rule["table"], multiplier = 1, fileName = "an uploaded table"): string {
  const name = table?.makeham ? "Makeham's law" : table?.file === undefined ? "typed rates" : fileName;
  return `${toTyped(multiplier, "percent")}% of ${name}`;
}

export const MORTALITY: RuleKind<Rule> = {
  noun: "mortality rule",
  otherwise: "Every policy must match one.",
  blank: { table: { file: "" } },
  keys: ["table", "multiplier", "ultimateOnly", "adjustments", "improvement"],
  fileOf: ({ table }) => table?.file,
  summary: ({ table, multiplier, adjustments, improvement, xFactors }, fileName) =>
    [
      tableInWords(table, multiplier, fileName),
      adjustments?.length && counted(adjustments.length, "band"),
      improvement &&
        `improvement ${improvement.rate === undefined ? "by a scale" : formatRate(improvement.rate)}`,
      xFactors && "X factors",
    ]
      .filter(Boolean)
      .join(" · "),
  Form: MortalityForm,
};

/** A basis's rules may have X factors, which a product's may not. */
export const BASIS_MORTALITY: RuleKind<Rule> = {
  ...MORTALITY,
  keys: [...MORTALITY.keys, "xFactors"],
  Form: (props) => (
    <MortalityForm {...props}>
      <XFactors {...fieldsOf(props)("xFactors")} />
    </MortalityForm>
  ),
};

export const RENEWAL_RATES: RuleKind<Rule> = {
  ...MORTALITY,
  noun: "renewal rule",
  otherwise: "Every policy that renews must match one.",
};

function XFactors(props: Binding<number[]>): ReactNode {
  const [wanted, setWanted] = useState(props.value !== undefined);
  if (!wanted && !props.value) return <AddButton onClick={() => setWanted(true)}>Add X factors</AddButton>;
  return (
    <Stack gap={0}>
      <YearList {...props} name="X factors" />
      <Text size="xs" c="dimmed">
        Regulation XXX multiplies the first segment&apos;s rates by these, for the deficiency reserve alone.
      </Text>
    </Stack>
  );
}

function MortalityForm({ children, ...props }: Editable<Rule> & { children?: ReactNode }): ReactNode {
  const field = fieldsOf(props);
  const { selectRows, fill, ...reference } = props.value.table ?? {};
  const statedYear = useStatedBaseYear(reference);
  return (
    <>
      <FieldRow>
        <NumberField {...field("multiplier")} label="Multiplier" unit="percent" placeholder="100" />
        <Checkbox
          mt={32}
          label="Ultimate rates only"
          error={useProblem("ultimateOnly")}
          checked={props.value.ultimateOnly ?? false}
          onChange={({ target }) => field("ultimateOnly").onChange(target.checked || undefined)}
        />
      </FieldRow>
      <Adjustments {...field("adjustments")} title="Age bands" />
      {children}
      <Improvement {...field("improvement")} statedYear={statedYear} />
      <TableField {...field("table")} label="Table" expects="mortality" />
    </>
  );
}

export function Adjustments({
  title,
  path,
  value: bands = [],
  onChange,
}: Binding<Adjustment[]> & { title: string }): ReactNode {
  return (
    <Stack gap="xs">
      <Text size="sm" fw={600}>
        {title}{" "}
        <Text span size="xs" c="dimmed" fw={400}>
          Factors by attained age and policy year. Every one that holds is applied.
        </Text>
      </Text>
      {bands.map((band, index) => {
        const field = fieldsOf({ value: band, onChange: (next) => onChange(bands.with(index, next)) });
        return (
          <ProblemScope key={index} path={`${path}[${index}]`}>
            <Box role="group" aria-label={`Band ${index + 1}`}>
              <FieldRow>
                <BandField {...field("ages")} label="Ages" />
                <BandField {...field("policyYears")} label="Policy years" />
                <Group gap={4} wrap="nowrap" align="flex-start">
                  <NumberField {...field("factor")} label="Factor" unit="percent" />
                  <Box mt={28}>
                    <RowAction
                      label={`Remove band ${index + 1}`}
                      icon={IconTrash}
                      onClick={() => onChange(bands.length > 1 ? bands.toSpliced(index, 1) : undefined)}
                    />
                  </Box>
                </Group>
              </FieldRow>
              <OtherProblems fields={["ages", "policyYears", "factor"]} />
            </Box>
          </ProblemScope>
        );
      })}
      <AddButton onClick={() => onChange([...bands, { factor: 1 }])}>Add a band</AddButton>
    </Stack>
  );
}

function Improvement(props: Binding<Rule["improvement"]> & { statedYear: number | undefined }): ReactNode {
  const { path, value, onChange, statedYear } = props;
  const baseYear = value?.baseYear ?? statedYear;
  const start = baseYear === undefined ? {} : { baseYear };
  const field = fieldsOf({ value: value ?? {}, onChange });
  const table = value?.table;
  return (
    <ProblemScope path={path}>
      <Stack gap="xs">
        <FormsOf<Rule["improvement"], "none" | "rate" | "scale">
          label="Improvement"
          forms={{
            none: ["None", undefined],
            rate: ["One rate", start],
            scale: ["A scale", { ...start, table: { file: "" } }],
          }}
          form={value ? (table ? "scale" : "rate") : "none"}
          value={value}
          onChange={onChange}
        />
        {value && (
          <FieldRow>
            <NumberField {...field("baseYear")} label="Base year of the table" />
            {!table && <NumberField {...field("rate")} label="Improvement a year" unit="percent" />}
          </FieldRow>
        )}
        {value && (
          <Group gap="xs">
            <Text size="xs" c="dimmed">
              {statedYear
                ? `The mortality table says that its rates are for ${statedYear}.`
                : "Which calendar year are the mortality table's rates for? Improvement starts after it."}
            </Text>
            {statedYear && statedYear !== value.baseYear && (
              <Button
                variant="subtle"
                size="compact-xs"
                onClick={() => field("baseYear").onChange(statedYear)}
              >
                Use {statedYear}
              </Button>
            )}
          </Group>
        )}
        {table && (
          <ProblemScope path="table">
            {"file" in table ? (
              <RateFile expects="improvement" value={table} onChange={field("table").onChange} />
            ) : (
              <>
                <Text size="xs" c="dimmed">
                  This scale is written out in the document. Change its rates on the YAML tab, or replace it
                  with a file.
                </Text>
                <RateFile expects="improvement" value={{}} onChange={field("table").onChange} />
              </>
            )}
          </ProblemScope>
        )}
        <OtherProblems fields={["baseYear", "rate", "table"]} />
      </Stack>
    </ProblemScope>
  );
}
