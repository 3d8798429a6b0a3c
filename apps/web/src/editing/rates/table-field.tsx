import type { TableDocument } from "@basisbook/calc";
import { Checkbox, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { ChoiceField, NumberField } from "@/forms/fields";
import { OtherProblems, ProblemScope } from "@/forms/problems";
import { FieldRow } from "@/layout/field-row";
import { type Binding, type Editable, edited, fieldsOf, type Unfinished } from "../documents/editable";
import { FormsOf } from "./forms-of";
import { RateFile } from "./rate-file";
import { RateSheet, SheetProblems } from "./rate-sheet";
import { recordOfSheet, type Sheet, sheetOfRecord } from "./sheet";

type Table = Unfinished<TableDocument>;

const FORMS = {
  file: ["From a file", { file: "" }],
  typed: ["Typed or pasted", { ultimate: {} }],
  makeham: ["Makeham's law", { makeham: {} }],
} as const;

/** A table of mortality or incidence. */
export function TableField(
  props: Binding<Table> & { label: string; expects: "mortality" | "incidence" },
): ReactNode {
  const { label, expects, onChange, value: table = {} } = props;
  const form = table.makeham ? "makeham" : table.file === undefined ? "typed" : "file";
  const field = fieldsOf({ value: table, onChange });
  const { selectRows, fill, ...reference } = table;
  return (
    <ProblemScope path={props.path}>
      <Stack gap="xs">
        <FormsOf<Table, keyof typeof FORMS>
          label={label}
          forms={FORMS}
          form={form}
          value={table}
          onChange={onChange}
        />
        {form === "file" && (
          <RateFile
            expects={expects}
            value={reference}
            onChange={(next) =>
              onChange(next.file === table.file ? edited<Table>(next, { selectRows, fill }) : next)
            }
            onCopy={({ ultimate, select }) =>
              onChange(edited<Table>({}, { ultimate, select, selectRows, fill }))
            }
          />
        )}
        {form === "typed" && (
          <TypedTable value={table} onChange={onChange} maySelect={expects === "mortality"} />
        )}
        {form === "makeham" && <Makeham value={table} onChange={onChange} />}
        {form !== "makeham" && table.file !== "" && (
          <FieldRow width="17rem">
            <ChoiceField
              {...field("fill")}
              size="xs"
              label="Missing ages"
              none="Are an error"
              choices={[["geometric", "Are filled geometrically"]]}
            />
            {expects === "mortality" && (form === "file" || table.select) && (
              <ChoiceField
                {...field("selectRows")}
                size="xs"
                label="A row of select rates is for"
                usual="issue-age"
                choices={[
                  ["issue-age", "An issue age"],
                  ["attained-age", "Lives now at that age"],
                ]}
              />
            )}
          </FieldRow>
        )}
        {form !== "file" && (
          <OtherProblems fields={["ultimate", "select", "makeham", "fill", "selectRows"]} />
        )}
      </Stack>
    </ProblemScope>
  );
}

function TypedTable({
  value: table,
  onChange,
  maySelect,
}: Editable<Table> & { maySelect: boolean }): ReactNode {
  const [wanted, setWanted] = useState(false);
  const unlessEmpty = <Rates extends object>(rates: Rates): Rates | undefined =>
    Object.keys(rates).length > 0 ? rates : undefined;
  const write = (ultimate: Table["ultimate"], select: Sheet | undefined): void =>
    onChange(
      edited(table, {
        ultimate: unlessEmpty(ultimate ?? {}) ?? (select ? undefined : {}),
        select: select as Table["select"],
      }),
    );
  return (
    <>
      <RateSheet
        name="Ultimate rates"
        rows="Age"
        unit="per-mille"
        value={sheetOfRecord(table.ultimate)}
        onChange={(sheet) => write(recordOfSheet(sheet), table.select)}
      />
      <SheetProblems path="ultimate" rows="Age" />
      {maySelect && !table.select && (
        <Checkbox
          size="xs"
          label="Add select rates"
          checked={wanted}
          onChange={({ target }) => setWanted(target.checked)}
        />
      )}
      {(wanted || table.select) && (
        <RateSheet
          name="Select rates"
          rows="Issue age"
          unit="per-mille"
          wide
          value={table.select ?? {}}
          onChange={(sheet) => write(table.ultimate, unlessEmpty(sheet))}
        />
      )}
      <SheetProblems path="select" rows="Issue age" />
    </>
  );
}

function Makeham({ value: table, onChange }: Editable<Table>): ReactNode {
  const field = fieldsOf({
    value: table.makeham ?? {},
    onChange: (makeham) => onChange({ ...table, makeham }),
  });
  return (
    <ProblemScope path="makeham">
      <FieldRow>
        <NumberField {...field("a")} label="a" placeholder="0.00022" />
        <NumberField {...field("b")} label="b" placeholder="0.0000027" />
        <NumberField {...field("c")} label="c" placeholder="1.124" />
      </FieldRow>
      <Text size="xs" c="dimmed">
        The force at age x is a + b·cˣ.
      </Text>
    </ProblemScope>
  );
}
