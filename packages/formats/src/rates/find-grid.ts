import { InputError } from "@basisbook/calc";
import { isNumber } from "../cells/numbers.js";
import { ProblemReport } from "../input/problem-report.js";
import { TOP_ROWS } from "../rows/open-file.js";
import { isBlank, saysTotal, textOf, TOTALS_ROW, type Row } from "../cells/row.js";
import { filled, findHeader, isIndex } from "../grids/find-header.js";
import { indexNameOf, keyOfHeading, parseBand } from "../grids/headings.js";
import { statedScaling } from "./units.js";

/** The table in a sheet of rows. */
export interface Grid {
  /** The lines above the header. */
  readonly titles: readonly string[];
  readonly headings: readonly string[];
  /** What a row under the header says of each column's unit. */
  readonly units: readonly string[];
  readonly rows: readonly Row[];
}

/** For a table whose ages or terms run along the top, with one named row of rates after another. */
function transposed(rows: readonly Row[]): Row[] | undefined {
  const at = rows
    .slice(0, TOP_ROWS)
    .findIndex(
      (row) => indexNameOf(row.cells[0]) && filled(row).length > 2 && filled(row).slice(1).every(isIndex),
    );
  const lines = rows.slice(at);
  if (at < 0 || lines.length > TOP_ROWS) return undefined;
  const turned = lines[0]!.cells.map((_, column) => ({
    number: lines[0]!.number,
    cells: lines.map(({ cells }) => cells[column] ?? ""),
    percentages: lines.flatMap(({ percentages }, line) => (percentages?.includes(column) ? [line] : [])),
  }));
  return [...rows.slice(0, at), ...turned.filter((row) => filled(row).length)];
}

/** `unnamedIndex` is the heading to give a first column that has none, where the caller knows what it must be. */
export function findGrid(
  place: string,
  all: readonly Row[],
  unnamedIndex: string | undefined,
  notes: string[],
): Grid {
  const rows = findHeader(all) < 0 ? (transposed(all) ?? withIndexNamed(all, unnamedIndex, notes)) : all;
  const at = findHeader(rows);
  const header = rows[at];
  if (!header) {
    throw InputError.at(
      place,
      "No table of rates was found. It needs a header row with a column named age, duration or term, and rows of numbers under it.",
    );
  }
  const next = rows[at + 1]!;
  const headings = isLowerHalf(next, header)
    ? withGroupNames(
        next.cells.map((cell, column) => textOf(cell) || textOf(header.cells[column])),
        header,
      )
    : withGroupNames(header.cells.map(textOf), rows[at - 1]);
  const indexes = headings.flatMap((heading, column) => (indexNameOf(heading) ? [column] : []));
  const hasIndex = ({ cells }: Row): boolean => indexes.some((column) => isIndex(cells[column]));
  const hasUnits = !hasIndex(next) && !next.cells.some(isNumber);
  const body = rows.slice(at + (hasUnits ? 2 : 1));

  const end = body.findLastIndex((row) => hasIndex(row) || row.cells.some(isNumber)) + 1;
  if (end < body.length) notes.push(`Left out the text under the table, from row ${body[end]!.number}.`);
  const report = new ProblemReport(place);
  for (const { number, cells } of body.slice(0, end)) {
    const total = cells.find(saysTotal);
    if (total !== undefined && !hasIndex({ number, cells })) report.add(number, undefined, total, TOTALS_ROW);
    const extra = cells.slice(headings.findLastIndex(Boolean) + 1).find(isNumber);
    if (extra !== undefined) {
      report.add(
        number,
        undefined,
        extra,
        "This number is under no heading. Name its column, or put quotation marks round numbers that have commas.",
      );
    }
  }
  report.throwIfAny();
  const footnotes = body
    .slice(end)
    .map((row) => filled(row).join(" "))
    .filter((text) => statedScaling(text));
  return {
    titles: [...rows.slice(0, at).map((row) => filled(row).map(textOf).join(" ")), ...footnotes],
    headings,
    units: hasUnits ? next.cells.map(textOf) : [],
    rows: body.slice(0, end),
  };
}

/**
 * A row for policy years "3-5" is a row for each of them, and a life table's "40–41" is age 40.
 * A wider band of ages is left to be refused: its rate may be for one year or for all of them.
 */
export function withYearsSpeltOut(grid: Grid): Grid {
  const rows = grid.headings.reduce((rowsSoFar, heading, at) => {
    const name = indexNameOf(heading);
    const areSingleAges =
      name?.endsWith("age") && rowsSoFar.every(({ cells }) => (parseBand(cells[at])?.length ?? 2) === 2);
    if (name !== "duration" && !areSingleAges) return rowsSoFar;
    return rowsSoFar.flatMap((row) => {
      const years = parseBand(row.cells[at])?.slice(0, areSingleAges ? 1 : undefined);
      return years?.map((year) => ({ ...row, cells: row.cells.with(at, year) })) ?? [row];
    });
  }, grid.rows);
  return { ...grid, rows };
}

function withIndexNamed(rows: readonly Row[], name: string | undefined, notes: string[]): readonly Row[] {
  const [first] = rows;
  if (!name || !first) return rows;
  const [corner, ...others] = first.cells;
  const isHeaderless = others.length === 1 && isIndex(corner) && isNumber(others[0]);
  const isWide =
    isBlank(corner) && others.every((cell) => !isNumber(cell) || keyOfHeading(textOf(cell)) !== undefined);
  if (!isHeaderless && !isWide) return rows;
  notes.push(`The first column has no heading, and was read as ${name}.`);
  return isHeaderless
    ? [{ number: 0, cells: [name, "rate"] }, ...rows]
    : [{ ...first, cells: [name, ...others] }, ...rows.slice(1)];
}

/** A header in two rows, as in the Social Security's tables: "Male" above, and that group's columns below. */
const isLowerHalf = (row: Row, header: Row): boolean =>
  !row.cells.some(isIndex) && !row.cells.some(isNumber) && filled(row).length > filled(header).length;

/** Tells repeated headings apart by the row above them, which names groups of columns: "Male qx", "Female qx". */
function withGroupNames(headings: readonly string[], above: Row | undefined): string[] {
  return headings.map((heading, column) => {
    if (!heading || headings.indexOf(heading) === headings.lastIndexOf(heading) || indexNameOf(heading))
      return heading;
    const group = above?.cells.slice(0, column + 1).findLast((cell) => !isBlank(cell));
    return `${textOf(group)} ${heading}`.trim();
  });
}
