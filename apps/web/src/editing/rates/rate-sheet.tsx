import { Button, Group, NativeSelect, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { counted } from "@/figures/format";
import { type RateUnit, toTyped } from "@/forms/decimal";
import { type Position, VirtualGrid } from "@/tables/virtual-grid";
import type { Binding, Editable } from "../documents/editable";
import { useProblems } from "@/forms/problems";
import { listOfSheet, type Sheet, sheetOfList, writeInto } from "./sheet";

const UNITS = {
  percent: { label: "Percent", sign: "%" },
  "per-mille": { label: "Per 1,000", sign: "‰" },
  fraction: { label: "Fractions", sign: "" },
} as const;

/** What a row can be, and the rows to offer before anything is written. */
const ROWS = {
  Age: { least: 0, most: 150, whole: true, offered: 120 },
  "Issue age": { least: 0, most: 150, whole: true, offered: 100 },
  Term: { least: 0, most: 200, whole: false, offered: 30 },
  "Policy year": { least: 1, most: 150, whole: true, offered: 4 },
  "Claim year": { least: 1, most: 150, whole: true, offered: 4 },
} as const;

interface RateSheetProps extends Editable<Sheet> {
  readonly name: string;
  readonly rows: keyof typeof ROWS;
  /** `amount` is money, which has no other unit. */
  readonly unit: RateUnit | "amount";
  /** A column for each policy year. */
  readonly wide?: boolean;
  /** Shown, dimmed, in the rows after the last. */
  readonly goesOn?: number;
}

/** A grid that is typed into like a sheet, and takes a paste from one. */
export function RateSheet({
  name,
  value: sheet,
  onChange,
  wide = false,
  goesOn,
  ...props
}: RateSheetProps): ReactNode {
  const [unit, setUnit] = useState<RateUnit>(props.unit === "amount" ? "fraction" : props.unit);
  const [outcome, setOutcome] = useState<{ text: string; refused?: boolean; undo?: Sheet }>();
  const labels = ROWS[props.rows];
  const written = Object.keys(sheet).map(Number);
  const [least, last] = [
    labels.whole ? labels.least : 1,
    Math.max(labels.offered, ...written.map((label) => label + 2)),
  ];
  const offered = Array.from({ length: Math.min(labels.most, last) - least + 1 }, (_, step) => least + step);
  const rows = [...new Set([...written, ...offered])].sort((a, b) => a - b);
  // A few rates far apart are never all in view.
  const isSparse = written.length <= 12 && Math.max(...written) - Math.min(...written) > 10 + written.length;
  const width = Math.max(4, ...Object.values(sheet).map((line) => line.length)) + 1;
  const heading = props.unit === "amount" ? "Amount" : `Rate ${UNITS[unit].sign}`;
  const columns = wide ? Array.from({ length: width }, (_, year) => `Year ${year + 1}`) : [heading];
  const text = ({ row, column }: Position): string => toTyped(sheet[rows[row] ?? ""]?.[column], unit);

  function write(at: Position, typed: string): void {
    const result = writeInto(sheet, { rows, wide, unit, labels }, at, typed);
    if ("refusal" in result)
      return setOutcome({ text: `Nothing was changed. ${result.refusal}`, refused: true });
    onChange(result.sheet);
    const { count, from, to, first } = result;
    const place = `${props.rows.toLowerCase()} ${from === to ? from : `${from} to ${to}`}`;
    const said = `Pasted ${counted(count, "value")} at ${place}. The first was read as ${toTyped(first, unit)}${UNITS[unit].sign}.`;
    setOutcome(count > 1 ? { text: said, undo: sheet } : undefined);
  }

  return (
    <Stack gap={6} miw={0}>
      <Group gap="xs" mih={30}>
        <Text size="sm" fw={500}>
          {name}
        </Text>
        {props.unit !== "amount" && (
          <NativeSelect
            size="xs"
            aria-label={`Unit: ${name}`}
            data={Object.entries(UNITS).map(([value, { label }]) => ({ value, label }))}
            value={unit}
            onChange={({ target }) => setUnit(target.value as RateUnit)}
          />
        )}
        {isSparse && (
          <Text size="xs" c="dimmed">
            Given at {written.toSorted((a, b) => a - b).join(", ")}
          </Text>
        )}
        {written.length > 0 && (
          <Button
            variant="subtle"
            size="compact-xs"
            aria-label={`Clear: ${name}`}
            onClick={() => {
              onChange({});
              setOutcome({ text: "Cleared.", undo: sheet });
            }}
          >
            Clear
          </Button>
        )}
      </Group>
      <VirtualGrid
        name={name}
        corner={props.rows}
        rows={rows}
        columns={columns}
        columnWidth={wide ? 76 : 120}
        maxHeight={290}
        firstRow={Math.max(
          0,
          rows.findIndex((label) => label in sheet),
        )}
        cell={(at) =>
          text(at) ||
          (goesOn !== undefined && (
            <Text span inherit c="dimmed" fs="italic">
              {toTyped(goesOn, unit)}
            </Text>
          ))
        }
        editing={{ text, write }}
      />
      <Text size="xs" role="status" c={outcome?.refused ? "var(--mantine-color-error)" : "dimmed"}>
        {outcome?.text ??
          `Pick a cell, then type or paste from Excel.${goesOn === undefined ? "" : " The last value goes on for ever."}`}{" "}
        {outcome?.undo && (
          <Button
            variant="subtle"
            size="compact-xs"
            onClick={() => {
              onChange(outcome.undo ?? sheet);
              setOutcome(undefined);
            }}
          >
            Undo
          </Button>
        )}
      </Text>
    </Stack>
  );
}

/** The server's problems with the rates under `path`, each at its row: "Age 60: …". */
export function SheetProblems({ path, rows }: { path: string; rows: keyof typeof ROWS }): ReactNode {
  return useProblems(path)
    .slice(0, 5)
    .map((problem, index) => {
      const [first, second] = problem.path.match(rows === "Term" ? /\d+(\.\d+)?/g : /\d+/g) ?? [];
      const row = first && `${rows} ${Number(first) + (rows.endsWith("year") ? 1 : 0)}`;
      return (
        <Text key={index} size="xs" c="var(--mantine-color-error)">
          {row && `${row}${second ? `, year ${Number(second) + 1}` : ""}: `}
          {problem.message}
        </Text>
      );
    });
}

interface YearListProps extends Binding<number[]> {
  readonly name: string;
  readonly rows?: "Policy year" | "Claim year";
  readonly unit?: "percent" | "amount";
}

export function YearList({
  path,
  value,
  onChange,
  name,
  rows = "Policy year",
  unit = "percent",
}: YearListProps): ReactNode {
  return (
    <div>
      <RateSheet
        name={name}
        rows={rows}
        unit={unit}
        goesOn={value?.at(-1)}
        value={sheetOfList(value)}
        onChange={(sheet) => onChange(Object.keys(sheet).length > 0 ? listOfSheet(sheet) : undefined)}
      />
      <SheetProblems path={path} rows={rows} />
    </div>
  );
}
