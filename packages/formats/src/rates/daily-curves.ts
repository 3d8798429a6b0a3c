import { InputError, type SpotRates } from "@basisbook/calc";
import { dateEvidence, parseDate, withFullYear } from "../cells/dates.js";
import { isNumber } from "../cells/numbers.js";
import { type Cell, folded, type Row, type Sheet, textOf } from "../cells/row.js";
import { filled } from "../grids/find-header.js";
import { ProblemReport } from "../input/problem-report.js";
import { applyWhere, keepAxes, type Point, type Points } from "./axes.js";
import { bootstrap } from "./bootstrap.js";
import { annualEffective } from "./conventions.js";
import { type CurvePublisher, findCurveHeader } from "./curve-publishers.js";
import type { Reading } from "./rate-options.js";
import { type RateCell, readNumbers } from "./read-numbers.js";
import { shapeRates } from "./shape-rates.js";
import { requireStatedContent } from "./stated-content.js";
import { scaled, SCALING } from "./units.js";

/** The Treasury's archives have two-digit years, and begin in 1990. */
const inFull = (cell: Cell | undefined): string => withFullYear(cell ?? "", 2089);

/** One day of a publisher's daily curves, as annual effective spot rates. */
export function dailyCurve(sheet: Sheet, rows: readonly Row[], reading: Reading): { spot: SpotRates } {
  const { place } = sheet;
  const { options } = reading;
  const { publisher, at } = findCurveHeader(rows)!;
  const titles = rows.slice(0, at).map((row) => filled(row).join(" "));
  const isBanks = publisher.format === "bank-of-england";
  // The Bank's forward and inflation curves are laid out as its spot curves are.
  if (isBanks)
    requireStatedContent(
      place,
      { titles: [...titles, sheet.name ?? ""], footnotes: [] },
      [],
      "spot",
      undefined,
    );
  if (options.column !== undefined && !isBanks)
    throw InputError.at(
      place,
      "This curve takes every column. Leave column out, and choose a day with where.",
    );
  if (options.compounding && publisher.gives === "par")
    throw InputError.at(place, "These par yields are compounded twice a year. Leave compounding out.");

  const headings = rows[at]!.cells.map(textOf);
  const dateColumn = headings.findIndex((heading) => publisher.date.test(folded(heading)));
  // A holiday has a date and no yields.
  const body = rows
    .slice(at + 1)
    .filter(({ cells }) => cells.some((cell, column) => column !== dateColumn && isNumber(cell)));
  // The Treasury writes the month first; a spreadsheet elsewhere may have saved it otherwise.
  const isDayFirst =
    isBanks || body.some(({ cells }) => dateEvidence(inFull(cells[dateColumn])) === "day-first");
  const order = options.dateOrder ?? (isDayFirst ? "day-first" : "month-first");
  const dateOf = (cell: Cell | undefined): string | undefined =>
    parseDate(inFull(cell), sheet.from1904)?.[order];
  const report = new ProblemReport(place);
  const yieldsOf = yieldsReader(publisher, headings);
  const all: Points<RateCell> = {
    axes: [
      { name: "Date", role: "label" },
      { name: "term", role: "term" },
      { name: "Curve", role: "label" },
    ],
    points: body.flatMap((row) => {
      const date = dateOf(row.cells[dateColumn]);
      if (!date)
        report.add(
          row.number,
          "Date",
          row.cells[dateColumn] ?? "",
          `This is not a ${order} date. Correct it.`,
        );
      return yieldsOf(row, date ?? "");
    }),
  };
  report.throwIfAny();
  if (!all.points.length)
    throw InputError.at(
      place,
      "This file has no spot rates or par yields that can be read. Use another file.",
    );

  const given = Object.entries({
    ...(options.column !== undefined && { Date: options.column }),
    ...options.where,
  });
  const where = Object.fromEntries(
    given.map(([key, value]) => [publisher.date.test(folded(key)) ? "Date" : key, dateOf(value) ?? value]),
  );
  const day = keepAxes(place, applyWhere(place, all, { ...reading, options: { where } }), ["term"], reading);
  const { points, areFractions } = readNumbers(place, day.points, options.decimal, sheet.delimiter === ",");
  const published = { axes: day.axes, points: points.filter(({ value }) => value !== null) };
  const yields = scaled(place, published, areFractions ? 0 : SCALING[options.unit ?? "percent"]);
  const curveOf = (table: Points): SpotRates =>
    (shapeRates(place, table, "spot") as { spot: SpotRates }).spot;
  const spot =
    publisher.gives === "par"
      ? bootstrap(place, curveOf(yields))
      : curveOf(annualEffective(place, yields, ["continuously compounded"], reading));

  const date = all.points.find(({ row }) => row === yields.points[0]!.row)!.keys[0];
  reading.name = `${(isBanks && titles[0]) || publisher.name} at ${date}`;
  reading.provider = publisher.provider;
  if (publisher.gives === "par")
    reading.notes.push(
      "Bootstrapped annual effective spot rates from par yields, which are in percent and compounded twice a year.",
    );
  return { spot };
}

/** The yields in a row, each keyed by its date, its term and, as the ECB has two, its curve. */
function yieldsReader(
  { termOf, long }: CurvePublisher,
  headings: readonly string[],
): (row: Row, date: string) => Point<RateCell>[] {
  const columnOf = (name: string): number => headings.findIndex((heading) => folded(heading) === name);
  const seriesOf = (
    name: string,
    column: number,
  ): { name: string; column: number; term: number; curve: string }[] => {
    const term = termOf(name);
    return term ? [{ name, column, term, curve: /G_N_[A-Z]/.exec(name)?.[0] ?? "" }] : [];
  };
  const wide = headings.flatMap(seriesOf);
  const [series, value] = long ? [columnOf(long.series), columnOf(long.value)] : [-1, -1];
  return ({ number, cells, percentages }, date) =>
    (long ? seriesOf(textOf(cells[series]), value) : wide).map(({ name, column, term, curve }) => ({
      keys: [date, term, curve],
      value: { cell: cells[column], heading: name, isPercentage: percentages?.includes(column) ?? false },
      row: number,
    }));
}
