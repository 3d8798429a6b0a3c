import {
  type AssumptionTable,
  type Bounds,
  counted,
  keyCells,
  plainCell,
  rowCount,
  type TableCell,
} from "@basisbook/calc";
import { relativeChange, spread } from "../diffs/figures.js";
import { type ColumnChange, isReordered, matchColumns, type TableChanges } from "./table-changes.js";
import { cellWords, listWords, type Scope, scopeFinder, valueWords } from "./table-words.js";
import { sameData } from "../same-data.js";

/** More ways of changing than this in one column are summed up as a range. */
const MAX_GROUPS = 4;
const MAX_CELL_SENTENCES = 24;

interface Effect {
  readonly words: string;
  readonly rows: readonly number[];
  readonly detail?: string;
}

/** Rows by what `groupOf` gives, or nothing if that makes too many groups. */
function grouped<Key>(
  rows: readonly number[],
  limit: number,
  groupOf: (row: number) => Key,
): ReadonlyMap<Key, readonly number[]> | undefined {
  const groups = new Map<Key, number[]>();
  if (rows.length === 0) return groups;
  // Nearly always there is one group, and then nothing need be copied.
  const first = groupOf(rows[0]!);
  if (rows.every((row) => groupOf(row) === first)) return groups.set(first, rows as number[]);
  for (const row of rows) {
    const key = groupOf(row);
    (groups.get(key) ?? groups.set(key, []).get(key)!).push(row);
    if (groups.size > limit) return undefined;
  }
  return groups;
}

/** By row, what each changed cell was multiplied by. NaN unless it was a positive number, and is a number. */
function ratiosOf({ was, is, rows }: ColumnChange, matches: Int32Array): Float64Array {
  const ratios = new Float64Array(matches.length);
  for (const row of rows) {
    const old = was.cells[matches[row]!];
    const now = is.cells[row];
    const ratio = typeof old === "number" && typeof now === "number" && old > 0 ? now / old : NaN;
    ratios[row] = Number.isFinite(ratio) ? ratio : NaN;
  }
  return ratios;
}

/** Both are NaN if any of the values is. */
function leastAndMost(values: Float64Array, rows: readonly number[]): [number, number] {
  let least = Infinity;
  let most = -Infinity;
  for (const row of rows) {
    least = Math.min(least, values[row]!);
    most = Math.max(most, values[row]!);
  }
  return [least, most];
}

/** Ratios that are the same to a tenth of a percent are one way of changing. */
const wayOf = (ratio: number): number => Math.round(ratio * 1000);

function effectsOn(change: ColumnChange, matches: Int32Array): Effect[] {
  const { was, is, rows: changed } = change;
  const ratios = ratiosOf(change, matches);
  const from = (row: number): TableCell => was.cells[matches[row]!]!;
  const to = (row: number): TableCell => is.cells[row]!;
  const arrow = (row: number): string => `${cellWords(from(row))} → ${cellWords(to(row))}`;
  const step = (row: number): number => (to(row) as number) - (from(row) as number);

  const scaled = (rows: readonly number[]): Effect[] => {
    const range = (some: readonly number[]): Effect => ({
      words: spread(leastAndMost(ratios, some), relativeChange),
      rows: some,
      ...(some.length === 1 && { detail: arrow(some[0]!) }),
    });
    const [least, most] = leastAndMost(ratios, rows);
    if (wayOf(least) === wayOf(most)) return [range(rows)];
    const first = rows[0]!;
    if (rows.every((row) => to(row) === to(first))) return [{ words: `set to ${to(first)}`, rows }];
    if (rows.every((row) => Math.abs(step(row) - step(first)) <= 1e-9 * Math.abs(step(first))))
      return [
        { words: `${step(first) > 0 ? "+" : "−"}${Number(Math.abs(step(first)).toPrecision(9))}`, rows },
      ];
    const byRatio = grouped(rows, MAX_GROUPS, (row) => wayOf(ratios[row]!));
    return [...(byRatio ?? grouped(rows, 2, (row) => ratios[row]! > 1)!).values()].map(range);
  };
  const replaced = (rows: readonly number[]): Effect[] => {
    const byValue = grouped(rows, MAX_GROUPS, to);
    if (!byValue) return [{ words: "changed", rows }];
    return [...byValue].map(([value, some]) => ({
      words: some.every((row) => from(row) === from(some[0]!))
        ? arrow(some[0]!)
        : value === null
          ? "emptied"
          : `set to ${cellWords(value)}`,
      rows: some,
    }));
  };
  return [...grouped(changed, 2, (row) => !Number.isNaN(ratios[row]))!].flatMap(([scales, rows]) =>
    scales ? scaled(rows) : replaced(rows),
  );
}

/** The rows in one phrase or, where that would take in others, in a phrase for each value of one key. */
function scopesOf(
  table: AssumptionTable,
  find: (rows: readonly number[]) => Scope,
  rows: readonly number[],
): string[] {
  const whole = find(rows);
  if (whole.isExact) return [whole.words];
  for (const cells of keyCells(table)) {
    const parts = [...(grouped(rows, MAX_GROUPS, (row) => cells[row])?.values() ?? [])];
    const scopes = parts.length > 1 ? parts.map(find) : [];
    if (scopes.length && scopes.every(({ isExact }) => isExact)) return scopes.map(({ words }) => words);
  }
  return [whole.words];
}

function cellSentences({ after, matches, columns }: TableChanges): string[] {
  const find = scopeFinder(after);
  const said = new Map<string, string[]>();
  const changed = columns.filter(({ rows }) => rows.length);
  let last: { rows: readonly number[]; scopes: string[] } | undefined;
  let told = 0;
  for (; told < changed.length && said.size < MAX_CELL_SENTENCES; told++) {
    const column = changed[told]!;
    for (const { words, rows, detail } of effectsOn(column, matches)) {
      if (!last || !sameData(last.rows, rows)) last = { rows, scopes: scopesOf(after, find, rows) };
      for (const scope of last.scopes) {
        const text = `${words} ${scope ? `for ${scope}` : "in every row"}${detail ? ` (${detail})` : ""}`;
        (said.get(text) ?? said.set(text, []).get(text)!).push(column.is.name);
      }
    }
  }
  const named = (names: readonly string[]): string =>
    names.every((name) => typeof plainCell(name) === "number")
      ? `${names.length > 1 ? "columns" : "column"} ${valueWords(new Set(names.map(plainCell)), new Set(after.columns.map(({ name }) => plainCell(name))))}`
      : listWords(names);
  const rest = changed.slice(told);
  const restCells = rest.reduce((sum, { rows }) => sum + rows.length, 0);
  return [
    ...[...said].map(([text, names]) => `${named(names)} ${text}`),
    ...(rest.length
      ? [`${counted(restCells, "more cell")} changed, in ${named(rest.map(({ is }) => is.name))}`]
      : []),
  ];
}

function boundWords({ min, max }: Bounds): string {
  if (min === undefined) return max === undefined ? "none" : `at most ${max}`;
  return max === undefined ? `at least ${min}` : `${min} to ${max}`;
}

const keyList = ({ keyColumns }: AssumptionTable): string => keyColumns.join(", ") || "position";

/** The words outside the cells: titles, remarks and footers. */
export function notesOf({ layout, rowLayouts = [] }: AssumptionTable): string {
  const parts =
    layout.format === "xlsx"
      ? layout.above.flat().map((spelt) => spelt.slice(1))
      : [
          layout.before.replace(/^"?sep=.|^NUMLINES\W+\d+|^[ "]*!\d*/gim, ""),
          ...rowLayouts.flatMap((row) => row?.lead ?? []),
          layout.after,
        ];
  return parts
    .join(" ")
    .replace(/[\s",;|*\p{Cc}]+/gu, " ")
    .trim();
}

function shapeSentences(changes: TableChanges): string[] {
  const { before, after, addedRows, removedRows, addedColumns, removedColumns } = changes;
  const rows = (table: AssumptionTable, which: readonly number[], verb: string): string | false => {
    const scope = which.length ? scopeFinder(table)(which).words : undefined;
    return scope !== undefined && `${counted(which.length, "row")} ${verb}${scope && `: ${scope}`}`;
  };
  const columns = (which: readonly { name: string }[], verb: string): string | false =>
    which.length > 0 &&
    `${counted(which.length, "column")} ${verb}: ${listWords(which.map(({ name }) => name))}`;
  return [
    rows(after, addedRows, "added"),
    rows(before, removedRows, "removed"),
    columns(addedColumns, "added"),
    columns(removedColumns, "removed"),
    keyList(before) !== keyList(after) && `Keys: ${keyList(before)} → ${keyList(after)}`,
    ...changes.columns.map(
      ({ was, is }) =>
        boundWords(was) !== boundWords(is) && `Bounds of ${is.name}: ${boundWords(was)} → ${boundWords(is)}`,
    ),
    isReordered(changes.matches) && "The rows are in another order",
    isReordered(matchColumns(before, after)) && "The columns are in another order",
    notesOf(before) !== notesOf(after) &&
      `Text outside the cells: ${cellWords(notesOf(before) || "none")} → ${cellWords(notesOf(after) || "none")}`,
  ].filter((sentence) => sentence !== false);
}

/** Empty only when the two tables would give the same file. */
export function tableSentences(changes: TableChanges): string[] {
  const { before, after } = changes;
  if (!before.columns.length && after.columns.length) {
    const values = after.columns
      .filter(({ name }) => !after.keyColumns.includes(name))
      .map(({ name }) => name);
    return [
      `New table: ${counted(rowCount(after), "row")}${values.length ? ` of ${listWords(values)}` : ""}, by ${keyList(after)}`,
    ];
  }
  const sentences = [...cellSentences(changes), ...shapeSentences(changes)];
  return sentences.length || sameData(before, after)
    ? sentences
    : ["Written differently, with the same value in every cell"];
}
