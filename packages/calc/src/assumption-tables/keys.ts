import { InputError } from "../base/input-error.js";
import { type AssumptionTable, columnsByName, rowCount, type TableCell, type TableColumn } from "./table.js";

type Keyed = Pick<AssumptionTable, "columns" | "keyColumns">;
type Cells = readonly TableCell[];

export function keyCells({ columns, keyColumns }: Keyed): Cells[] {
  return keyColumns.map((key) => columns.find(({ name }) => name === key)!.cells);
}

/** What a row's key is made of: its key columns or, with none, its position from 1. */
export const keyNames = ({ keyColumns }: Keyed): readonly string[] =>
  keyColumns.length ? keyColumns : ["row"];

export function keyReader(table: Keyed): (row: number) => TableCell[] {
  const keys = keyCells(table);
  return (row) => (keys.length ? keys.map((cells) => cells[row]!) : [row + 1]);
}

/** Numbers values from 0, in order of appearance. */
function numbered(values: ArrayLike<TableCell>): { numbers: Int32Array; count: number } {
  const known = new Map<TableCell, number>();
  const numbers = new Int32Array(values.length);
  for (let row = 0; row < numbers.length; row++) {
    const value = values[row]!;
    if (row > 0 && value === values[row - 1]) numbers[row] = numbers[row - 1]!;
    else numbers[row] = known.get(value) ?? known.set(value, known.size).size - 1;
  }
  return { numbers, count: known.size };
}

/** Splits `count` groups of rows by one more column, in place. Returns how many groups there now are. */
function refine(groups: Int32Array, count: number, cells: Cells): number {
  const codes = numbered(cells);
  const pairOf = (row: number): number => codes.numbers[row]! * count + groups[row]!;
  if (codes.count * count > 4 * groups.length) {
    const pairs = numbered(Array.from(groups, (_, row) => pairOf(row)));
    groups.set(pairs.numbers);
    return pairs.count;
  }
  // Keys that fill most of a grid, as they usually do, need no hashing.
  const known = new Int32Array(codes.count * count);
  let refined = 0;
  for (let row = 0; row < groups.length; row++) groups[row] = (known[pairOf(row)] ||= ++refined) - 1;
  return refined;
}

/** A number for each row, counted from 0 in order of appearance, which rows share when their cells do. */
export function rowGroups(columns: readonly Cells[], rows: number): Int32Array {
  const groups = new Int32Array(rows);
  let count = 1;
  for (const cells of columns) count = refine(groups, count, cells);
  return groups;
}

/** Each row whose key an earlier row has. */
export function repeatedRows(table: Keyed): number[] {
  if (!table.keyColumns.length) return [];
  const repeated: number[] = [];
  rowGroups(keyCells(table), rowCount(table)).forEach((group, row) => {
    if (group !== row - repeated.length) repeated.push(row);
  });
  return repeated;
}

/** The fewest leading columns that tell the rows apart. None, if that would leave no column of values. */
export function suggestKeys(columns: readonly TableColumn[]): string[] {
  const groups = new Int32Array(rowCount({ columns }));
  for (let count = 1, distinct = 1; count < columns.length; count++) {
    distinct = refine(groups, distinct, columns[count - 1]!.cells);
    if (distinct === groups.length) return columns.slice(0, count).map(({ name }) => name);
  }
  return [];
}

export function withKeys(table: AssumptionTable, keyColumns: readonly string[]): AssumptionTable {
  const columns = columnsByName(table);
  keyColumns.forEach((key, at) => {
    if (keyColumns.indexOf(key) < at)
      throw InputError.at("keyColumns", `"${key}" is named twice. Name it once.`);
    if (columns.has(key)) return;
    const names = [...columns.keys()];
    throw InputError.at(
      "keyColumns",
      `The table has no column "${key}". Choose keyColumns from ${names.slice(0, 12).join(", ")}${names.length > 12 ? ", …" : "."}`,
    );
  });
  return { ...table, keyColumns };
}

/** The columns of `from` that answer to the keys of `to`: the same ones or, if they were renamed, its own. */
function answeringKeys(from: Keyed, to: Keyed): readonly string[] | undefined {
  const columns = columnsByName(from);
  if (to.keyColumns.every((key) => columns.has(key))) return to.keyColumns;
  return from.keyColumns.length === to.keyColumns.length ? from.keyColumns : undefined;
}

/** For each row of `to`, the row of `from` with its key, or −1. Rows that share a key are paired in order. */
export function matchRows(from: Keyed, to: Keyed): Int32Array {
  const [fromRows, toRows] = [rowCount(from), rowCount(to)];
  const matches = new Int32Array(toRows).fill(-1);
  const keyColumns = answeringKeys(from, to);
  if (!keyColumns) return matches;
  const [was, is] = [keyCells({ columns: from.columns, keyColumns }), keyCells(to)];

  // Most edits leave most rows where they were, and those need no lookup.
  const same = (fromRow: number, toRow: number): boolean =>
    is.every((cells, key) => cells[toRow] === was[key]![fromRow]);
  let start = 0;
  for (; start < Math.min(fromRows, toRows) && same(start, start); start++) matches[start] = start;
  if (start === fromRows || start === toRows) return matches;

  const left = fromRows - start;
  const groups = rowGroups(
    was.map((cells, key) => cells.slice(start).concat(is[key]!.slice(start))),
    left + toRows - start,
  );
  const first = new Int32Array(groups.length).fill(-1);
  const next = new Int32Array(left);
  for (let row = left - 1; row >= 0; row--) {
    next[row] = first[groups[row]!]!;
    first[groups[row]!] = row;
  }
  for (let row = start; row < toRows; row++) {
    const group = groups[left + row - start]!;
    const match = first[group]!;
    if (match < 0) continue;
    matches[row] = start + match;
    first[group] = next[match]!;
  }
  return matches;
}

/** `matchRows` the other way round. */
export function invertMatches(matches: Int32Array, fromRows: number): Int32Array {
  const inverse = new Int32Array(fromRows).fill(-1);
  matches.forEach((from, to) => from >= 0 && (inverse[from] = to));
  return inverse;
}
