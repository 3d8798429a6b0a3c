import {
  type AssumptionTable,
  counted,
  keyCells,
  keyNames,
  keyReader,
  rowCount,
  type TableCell,
} from "@basisbook/calc";
import { figure } from "../diffs/figures.js";

const LISTED = 6;
const LONGEST_TEXT = 60;

/** A cell in a sentence. A number keeps every digit, so that two that differ never read the same. */
export function cellWords(cell: TableCell): string {
  if (typeof cell !== "string") return cell === null ? "empty" : String(cell);
  const line = cell.replace(/[\s\p{Cc}]+/gu, " ");
  return line.length > LONGEST_TEXT ? `${line.slice(0, LONGEST_TEXT - 1).replace(/\p{Cs}$/u, "")}…` : line;
}

/** "a, b and c", or "a, b, … and 40 more". */
export function listWords(items: readonly string[]): string {
  if (items.length > LISTED)
    return `${items.slice(0, LISTED - 1).join(", ")} and ${figure(items.length - LISTED + 1)} more`;
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

/** "policy year" for `policy_year`, and "age" for `age|int`. */
const keyWords = (name: string): string => name.replace(/(?<=.)\|\w+$/, "").replaceAll("_", " ");

const plural = (words: string): string =>
  /(^| )(age|year|month|duration|term|band|row|period|day|channel|plan|product)$/i.test(words)
    ? `${words}s`
    : words;

/** "channel direct, policy year 3" */
export function rowWords(table: AssumptionTable, row: number): string {
  const key = keyReader(table)(row);
  return keyNames(table)
    .map((name, at) => `${keyWords(name)} ${cellWords(key[at]!)}`)
    .join(", ");
}

/** `channel=direct/policy_year=3`. It names a row in any version, whatever its place. */
export function rowAddress(names: readonly string[], key: readonly TableCell[]): string {
  return names.map((name, at) => `${escaped(name)}=${escaped(key[at] ?? "")}`).join("/");
}

/** `channel=direct/policy_year=3/rate` */
export const cellAddress = (row: string, column: string): string => `${row}/${escaped(column)}`;

const escaped = (part: string | number): string => String(part).replace(/[%/=\p{Cc}]/gu, encodeURIComponent);

/** "1 to 5 and 8". A run is unbroken among `all`, the values that the table has. */
export function valueWords(chosen: ReadonlySet<TableCell>, all: Iterable<TableCell>): string {
  const values = [...all];
  const numbers = Float64Array.from(values.filter((value) => typeof value === "number")).sort();
  const runs: string[] = [];
  for (let at = 0; at < numbers.length; at++) {
    if (!chosen.has(numbers[at]!)) continue;
    const from = at;
    while (at + 1 < numbers.length && chosen.has(numbers[at + 1]!)) at++;
    if (at - from > 1) runs.push(`${numbers[from]} to ${numbers[at]}`);
    else runs.push(...Array.from(numbers.subarray(from, at + 1), String));
  }
  const others = values.filter((value) => typeof value !== "number" && chosen.has(value));
  return listWords([...runs, ...others.map(cellWords)]);
}

export interface Scope {
  /** Empty for the whole table. */
  readonly words: string;
  /** Whether the words take in no other row. */
  readonly isExact: boolean;
}

/** Says which rows of a table are meant, by their keys, and leaves out a key that does not narrow them. */
export function scopeFinder(table: AssumptionTable): (rows: readonly number[]) => Scope {
  const total = rowCount(table);
  let keys: { name: string; cells: readonly TableCell[]; all: Set<TableCell> }[] | undefined;
  return (rows) => {
    if (rows.length === 1) return { words: rowWords(table, rows[0]!), isExact: true };
    if (rows.length === total) return { words: "", isExact: true };
    keys ??= (
      table.keyColumns.length ? keyCells(table) : [Array.from({ length: total }, (_, row) => row + 1)]
    ).map((cells, at) => ({ name: keyWords(keyNames(table)[at]!), cells, all: new Set(cells) }));
    const narrowing = keys.flatMap((key) => {
      const chosen = new Set<TableCell>();
      for (const row of rows) chosen.add(key.cells[row]!);
      return chosen.size < key.all.size ? [{ ...key, chosen }] : [];
    });
    const covered = (among: typeof narrowing): number => {
      let count = 0;
      for (let row = 0; row < total; row++)
        if (among.every(({ cells, chosen }) => chosen.has(cells[row]!))) count++;
      return count;
    };
    const count = covered(narrowing);
    let needed = narrowing;
    for (const key of narrowing.toReversed()) {
      const without = needed.filter((other) => other !== key);
      if (without.length && covered(without) === count) needed = without;
    }
    const words = needed
      .map(({ name, chosen, all }) => `${chosen.size > 1 ? plural(name) : name} ${valueWords(chosen, all)}`)
      .join(", ");
    if (count === rows.length) return { words, isExact: true };
    const some = `${figure(rows.length)} of the ${counted(count, "row")}`;
    return { words: words ? `${some} with ${words}` : some, isExact: false };
  };
}
