import type { Rule } from "@basisbook/calc";
import type { Cells, GridChange, GridFrame } from "./diff.js";

type Axes = Pick<GridFrame, "rows" | "columnAxis" | "columns">;

/** One curve or grid that a section's rules give. */
export interface GridKind<R> extends Pick<GridFrame, "measure" | "title" | "unit" | "rowAxis"> {
  /** Wide enough for each of the rules; `undefined` if none of them has such rates. */
  axes(rules: readonly R[]): Axes | undefined;
  cells(rule: R, axes: Axes): Cells;
}

/** Something that a rule says. */
export interface Term {
  readonly key: string;
  readonly words: string;
  readonly value: string;
  /** The subject of a sentence about its change. A term whose change the rates tell better has none. */
  readonly subject?: string;
  /** Its value means nothing without its words, even as the first that a rule says. */
  readonly isNamed?: true;
}

/** A change to one segment, without the words for its policies: "mortality", "+6% at ages 55–75". */
export interface Phrase {
  readonly subject: string;
  readonly change: string;
}

/** A list of rules, and how to read them. */
export interface Section<R extends Rule = Rule> {
  readonly key: string;
  /** In lower case: "mortality", "valuation rate". */
  readonly subject: string;
  /** Whether a policy that no rule matches has rates of zero, rather than being an error. */
  readonly zeroWithoutRule?: true;
  readonly grids: readonly GridKind<R>[];
  /** `rule` is `undefined` only under `zeroWithoutRule`. */
  terms(rule: R | undefined): Term[];
  /** Says what changed in one segment's grids. */
  phrases(grids: readonly GridChange[], before: R | undefined, after: R | undefined): Phrase[];
}

export function wholeNumbers(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from + 1) }, (_, i) => from + i);
}

export function curveAxes(rows: readonly number[]): Axes | undefined {
  return rows.length > 0 ? { rows, columnAxis: null, columns: [] } : undefined;
}

/** `column` is NaN for a curve. A NaN or `undefined` from `read` is a cell with no rate. */
export function fill(axes: Axes, read: (row: number, column: number) => number | undefined): Cells {
  const cells: (number | null)[] = [];
  const columns = axes.columnAxis ? axes.columns : [NaN];
  for (const row of axes.rows) {
    for (const column of columns) {
      const value = read(row, column);
      cells.push(value === undefined || Number.isNaN(value) ? null : value);
    }
  }
  return cells;
}

export interface ChangedCell {
  readonly row: number;
  readonly column: number | undefined;
  readonly before: number | null;
  readonly after: number | null;
}

export function cellsOf({ rows, columns, before, after }: Omit<GridChange, "changedCells">): ChangedCell[] {
  const width = Math.max(1, columns.length);
  return before.map((value, i) => ({
    row: rows[Math.floor(i / width)]!,
    column: columns[i % width],
    before: value,
    after: after[i] ?? null,
  }));
}
