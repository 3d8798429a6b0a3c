import { isNumber } from "../cells/numbers.js";
import { isBlank, type Row, saysTotal, textOf, TOTALS_ROW } from "../cells/row.js";
import { filled, findHeader, isIndex } from "../grids/find-header.js";
import { indexNameOf, parseBand, parseIndex } from "../grids/headings.js";
import { type Headings, stackedHeadings } from "../grids/stacked-headings.js";
import { ProblemReport } from "../input/problem-report.js";
import { TOP_ROWS } from "../rows/open-file.js";
import { noIndex, withChosenIndex, withIndexNamed } from "./name-index.js";
import type { Reading } from "./rate-options.js";
import { statedScaling } from "./units.js";

/** The table in a sheet of rows. */
export interface Grid extends Headings {
  /** The lines above the header. */
  readonly titles: readonly string[];
  /** The lines under the last row. */
  readonly footnotes: readonly string[];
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

const MAX_LOWER_ROWS = 3;

export function findGrid(place: string, all: readonly Row[], reading: Reading): Grid {
  const { ageColumn } = reading.options;
  let rows = all;
  if (ageColumn !== undefined) rows = withChosenIndex(place, all, ageColumn, reading);
  else if (findHeader(all) < 0) rows = transposed(all) ?? withIndexNamed(all, reading);
  const at = findHeader(rows);
  const header = rows[at];
  if (!header) throw noIndex(place, all, reading);

  const indexes = header.cells.flatMap((cell, column) => (indexNameOf(cell) ? [column] : []));
  const hasIndex = ({ cells }: Row): boolean => indexes.some((column) => isIndex(cells[column]));
  const start = rows.findIndex(
    (row, each) => each > at && (each > at + MAX_LOWER_ROWS || hasIndex(row) || row.cells.some(isNumber)),
  );
  const [lower, body] = [rows.slice(at + 1, start), rows.slice(start)];
  const { headings, layers } = stackedHeadings(rows.slice(0, at), header, lower);
  const end =
    body.findLastIndex(
      (row) => hasIndex(row) || row.cells.some((cell, column) => headings[column] && isNumber(cell)),
    ) + 1;
  if (end < body.length)
    reading.notes.push(`Left out the text under the table, from row ${body[end]!.number}.`);
  const table = body.slice(0, end);
  const report = new ProblemReport(place);
  for (const row of table) {
    const total = row.cells.find(saysTotal);
    if (total !== undefined && !hasIndex(row)) report.add(row.number, undefined, total, TOTALS_ROW);
  }
  report.throwIfAny();
  const lineOf = (row: Row): string => filled(row).map(textOf).join(" ");
  const footnotes = body.slice(end).map(lineOf);
  return {
    titles: [...rows.slice(0, at).map(lineOf), ...footnotes.filter((text) => statedScaling(text))],
    footnotes,
    headings: headings.map((heading, column) =>
      isBlank(header.cells[column]) && startsAnotherTable(table, column) ? headings[indexes[0]!]! : heading,
    ),
    layers,
    units: lower[0]?.cells.map(textOf) ?? [],
    rows: table,
  };
}

/** After an empty column, whole numbers that count up are the ages of a table alongside, though nothing heads them. */
function startsAnotherTable(rows: readonly Row[], column: number): boolean {
  const top = rows.slice(0, 5);
  const first = parseIndex(top[0]?.cells[column]) ?? NaN;
  return (
    column > 1 &&
    top.length > 1 &&
    top.every(
      ({ cells }, row) =>
        isBlank(cells[column - 1]) &&
        parseIndex(cells[column]) === first + row &&
        isNumber(cells[column + 1]),
    )
  );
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
