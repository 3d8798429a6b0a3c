import type { ExternalModel, InputSource } from "@basisbook/review";
import { Button, Checkbox, Group, Pagination, Table, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { ChoiceField, choicesOf, NumberField, TextField } from "@/forms/fields";
import { OtherProblems, ProblemScope } from "@/forms/problems";
import { FieldRow } from "@/layout/field-row";
import { useCatalogue } from "../catalogue";
import { DocumentTabs } from "./document-tabs";
import { type Editable, edited, fieldsOf, fieldsWithin } from "./editable";

type Model = Partial<ExternalModel>;
type Input = ExternalModel["inputs"][string];

const SECTIONS: Readonly<Record<NonNullable<InputSource["section"]>, string>> = {
  mortality: "Mortality",
  lapse: "Lapses",
  shockLapse: "Shock lapses",
  xFactors: "X factors",
  interest: "Interest",
  currentInterest: "Current interest",
  expenses: "Expenses",
  morbidity: "Claim incidence",
  recovery: "Claim recovery",
};
const PAGE_SIZE = 20;

export function ModelEditor(props: Editable<Model>): ReactNode {
  const field = fieldsOf(props);
  return (
    <DocumentTabs
      {...props}
      tabs={[
        {
          value: "figures",
          label: "Runner and measures",
          keys: ["runner", "measures", "required"],
          content: <Figures {...props} />,
        },
        {
          value: "inputs",
          label: "Inputs",
          keys: ["inputs"],
          content: (
            <ProblemScope path="inputs">
              <Named<Input>
                noun="file"
                example="tables/lapse.csv"
                blank={{ table: "" }}
                value={props.value.inputs ?? {}}
                onChange={field("inputs").onChange}
                entry={(input) => <InputFields {...input} />}
              />
            </ProblemScope>
          ),
        },
      ]}
    />
  );
}

function Figures({ value, onChange }: Editable<Model>): ReactNode {
  const field = fieldsOf({ value, onChange });
  return (
    <>
      <TextField
        {...field("runner")}
        label="Runner"
        description="The one account that may report for this model. Without one, an actuary enters the results."
        maw="32rem"
      />
      <Text size="sm" c="dimmed">
        A measure is a figure that the model reports. A move in its total that reaches either limit is
        material. With neither, the approval policy&apos;s threshold for a total applies.
      </Text>
      <ProblemScope path="measures">
        <Named
          noun="measure"
          example="reserve"
          blank={{}}
          value={value.measures ?? {}}
          onChange={(measures) =>
            field("measures").onChange(Object.keys(measures).length ? measures : undefined)
          }
          entry={(limits) => (
            <FieldRow width="10rem">
              <NumberField {...fieldsOf(limits)("threshold")} label="Threshold" unit="percent" />
              <NumberField {...fieldsOf(limits)("amount")} label="Amount" />
            </FieldRow>
          )}
        />
      </ProblemScope>
      <Checkbox
        label="Its figures are only advisory"
        description="A change can then be approved without them, and they do not set the quorum."
        checked={value.required === false}
        onChange={({ target }) => field("required").onChange(target.checked ? false : undefined)}
      />
    </>
  );
}

function InputFields({ value, onChange, inWorkbook }: Editable<Input> & { inWorkbook?: boolean }): ReactNode {
  const field = fieldsOf({ value, onChange });
  const policies = fieldsWithin(field("for"));
  const bases = useCatalogue().bases.map((key) => [key, key] as const);
  const form = value.sheets ? "sheets" : value.basis === undefined ? "table" : "basis";
  const blanks = {
    table: { table: "" },
    basis: { basis: bases[0]?.[0] ?? "", section: "mortality" },
    sheets: { sheets: {} },
  } as const;
  return (
    <>
      <FieldRow width="10rem">
        <ChoiceField
          label="Holds"
          choices={[
            ["table", "A table"],
            ["basis", "A basis's final rates"],
            ...(inWorkbook ? [] : [["sheets", "Sheets"] as const]),
          ]}
          value={form}
          onChange={(chosen) => onChange(blanks[chosen ?? "table"])}
        />
        {form === "table" && <TextField {...field("table")} label="Table" />}
        {form === "basis" && (
          <>
            <ChoiceField {...field("basis")} label="Basis" choices={bases} />
            <ChoiceField {...field("section")} label="Section" choices={choicesOf(SECTIONS)} />
            <TextField {...policies("product")} label="Product" />
            <ChoiceField
              {...policies("sex")}
              label="Sex"
              none="None"
              choices={choicesOf({ M: "Male", F: "Female", U: "Unisex" })}
            />
            <TextField {...policies("riskClass")} label="Risk class" />
            <NumberField {...policies("issueYear")} label="Issue year" />
            <NumberField {...policies("issueAge")} label="Issue age" />
            <NumberField {...policies("sumAssured")} label="Sum assured" />
            <NumberField {...policies("levelYears")} label="Level years" />
          </>
        )}
      </FieldRow>
      {value.sheets && (
        <ProblemScope path="sheets">
          <Named<InputSource>
            noun="sheet"
            example="Lapse"
            blank={{ table: "" }}
            value={value.sheets}
            onChange={(sheets) => onChange({ sheets })}
            entry={(sheet) => <InputFields {...sheet} inWorkbook />}
          />
        </ProblemScope>
      )}
      <OtherProblems fields={["table", "basis", "section", "for", "sheets"]} />
    </>
  );
}

interface NamedProps<Entry> extends Editable<Record<string, Entry>> {
  readonly noun: string;
  readonly example: string;
  readonly blank: NoInfer<Entry>;
  readonly entry: (props: Editable<Entry>) => ReactNode;
}

/** A mapping whose names the author chooses, a page at a time. */
function Named<Entry>({ noun, example, blank, entry, value, onChange }: NamedProps<Entry>): ReactNode {
  const [typed, setTyped] = useState<string>();
  const [chosenPage, setPage] = useState(1);
  const entries = Object.entries(value);
  const pages = Math.ceil(entries.length / PAGE_SIZE);
  const page = Math.max(1, Math.min(chosenPage, pages));
  const shown = entries.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
  const name = typed?.trim() ?? "";

  function add(): void {
    onChange({ ...value, [name]: blank });
    setTyped(undefined);
    setPage(Infinity);
  }

  return (
    <div>
      <Table aria-label={`Each ${noun}`}>
        <Table.Tbody>
          {shown.map(([each, given]) => (
            <Table.Tr key={each}>
              <Table.Th scope="row" w="25%" style={{ overflowWrap: "anywhere" }}>
                {each}
              </Table.Th>
              <Table.Td>
                <ProblemScope path={each}>
                  {entry({ value: given, onChange: (next) => onChange({ ...value, [each]: next }) })}
                </ProblemScope>
              </Table.Td>
              <Table.Td ta="right">
                <Button
                  variant="subtle"
                  color="red"
                  size="compact-xs"
                  aria-label={`Remove ${each}`}
                  onClick={() => onChange(edited(value, { [each]: undefined }))}
                >
                  Remove
                </Button>
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      {pages > 1 && (
        <Pagination
          size="sm"
          mt="xs"
          total={pages}
          value={page}
          onChange={setPage}
          getItemProps={(number) => ({ "aria-label": `Page ${number}` })}
          withControls={false}
        />
      )}
      <Group gap="xs" mt="xs" align="flex-end">
        <TextField label={`Another ${noun}`} placeholder={example} value={typed} onChange={setTyped} />
        <Button variant="default" disabled={!name || Object.hasOwn(value, name)} onClick={add}>
          Add the {noun}
        </Button>
      </Group>
      <OtherProblems fields={shown.map(([each]) => each)} />
    </div>
  );
}
