import { isNumber } from "../cells/numbers.js";
import { isBlank, type Row, textOf } from "../cells/row.js";
import { letterOf } from "./column-letters.js";
import { filled, isIndex } from "./find-header.js";
import { indexNameOf } from "./headings.js";

export interface Headings {
  /** A name for each column that no other column of values has. Empty for a column with no heading. */
  readonly headings: readonly string[];
  /** All that is written over each column, from the top row down. */
  readonly layers: readonly (readonly string[])[];
}

const MAX_GROUP_ROWS = 4;

/** The heading of the group that a column is in: a merged cell leaves its text in its first column. */
const groupOf = (row: Row | undefined, column: number): string =>
  textOf(row?.cells.slice(0, column + 1).findLast((cell) => !isBlank(cell)));

/** A header in two rows, as in the Social Security's tables: "Male" above, and that group's columns below. */
const isLowerHalf = (row: Row, header: Row): boolean =>
  !row.cells.some(isIndex) && !row.cells.some(isNumber) && filled(row).length > filled(header).length;

/** Reads the headings of a table from its header row, the rows above that, and the rows of words below it. */
export function stackedHeadings(above: readonly Row[], header: Row, below: readonly Row[]): Headings {
  // A title has text in its first column alone.
  const groups = above
    .slice(above.findLastIndex(({ cells }) => cells.slice(1).every(isBlank)) + 1)
    .slice(-MAX_GROUP_ROWS);
  const stack = [...groups, header, ...below];
  const width = Math.max(...stack.slice(Math.max(0, groups.length - 1)).map(({ cells }) => cells.length));
  const layers = Array.from({ length: width }, (_, column) => {
    const lowest = stack.findLastIndex(({ cells }) => !isBlank(cells[column]));
    if (lowest < groups.length - 1) return [];
    return stack
      .slice(0, lowest + 1)
      .map((row) => groupOf(row, column))
      .filter((text, at) => text && (at === lowest || !indexNameOf(text)));
  });

  const [next] = below;
  const isSplit = next !== undefined && isLowerHalf(next, header);
  const own = layers.map(
    (_, column) => (isSplit && textOf(next.cells[column])) || textOf(header.cells[column]),
  );
  const repeated = repeatedIn(own);
  let names = own.map((name, column) => {
    if (!name) return layers[column]!.slice(-2).join(" ");
    return repeated.has(name) ? `${groupOf(isSplit ? header : above.at(-1), column)} ${name}`.trim() : name;
  });
  for (const row of [...below, ...[...groups, header].toReversed()])
    names = toldApart(names, row, below.includes(row));
  const twice = repeatedIn(names);
  return {
    headings: names.map((name, column) => (twice.has(name) ? `${name} (column ${letterOf(column)})` : name)),
    layers,
  };
}

/** Tables side by side each have their ages, which need no names of their own. */
function repeatedIn(names: readonly string[]): Set<string> {
  const seen = new Set<string>();
  return new Set(names.filter((name) => name && (seen.has(name) || !seen.add(name)) && !indexNameOf(name)));
}

/** Adds a row's words to the names that are repeated, where that row tells them apart. */
function toldApart(names: readonly string[], row: Row, isBelow: boolean): string[] {
  const repeated = repeatedIn(names);
  const words = names.map((_, column) => (isBelow ? textOf(row.cells[column]) : groupOf(row, column)));
  return names.map((name, column) => {
    if (!repeated.has(name) || names.every((other, at) => other !== name || words[at] === words[column]))
      return name;
    return (isBelow ? `${name} ${words[column]}` : `${words[column]} ${name}`).trim();
  });
}
