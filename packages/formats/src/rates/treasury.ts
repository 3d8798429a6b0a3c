import { InputError, pow, type SpotRates } from "@basisbook/calc";
import { dateEvidence, parseDate, withFullYear } from "../cells/dates.js";
import { shiftDecimal } from "../cells/numbers.js";
import { ProblemReport } from "../input/problem-report.js";
import { TOP_ROWS } from "../rows/open-file.js";
import { type Cell, folded, textOf, type Row, type Sheet } from "../cells/row.js";
import { applyWhere, keepAxes, type Points } from "./axes.js";
import { parseTenor } from "../grids/headings.js";
import type { Reading } from "./rate-options.js";
import { readNumbers, type RateCell } from "./read-numbers.js";
import { shapeRates } from "./shape-rates.js";

/** The Treasury's own spelling. Other files of yields by date may hold spot rates, or be compounded otherwise. */
const TREASURY_TENOR = /^\d+(\.\d+)? ?(Mo|Month|Yr)$/i;

/** Its archives have two-digit years, and begin in 1990. */
const inFull = (cell: Cell | undefined): string => withFullYear(cell ?? "", 2089);

export const findTreasuryHeader = (rows: readonly Row[]): number =>
  rows
    .slice(0, TOP_ROWS)
    .findIndex(
      ({ cells }) =>
        cells.some((cell) => folded(cell) === "date") &&
        cells.filter((cell) => TREASURY_TENOR.test(textOf(cell))).length > 2,
    );

/** One day of the US Treasury's daily par yield curve rates, as annual effective spot rates. */
export function treasuryRates(
  { place, delimiter }: Sheet,
  rows: readonly Row[],
  reading: Reading,
): { spot: SpotRates } {
  const { options } = reading;
  if (options.column !== undefined)
    throw InputError.at(
      place,
      "A Treasury curve takes every column. Leave column out, and choose a day with where.",
    );
  const at = findTreasuryHeader(rows);
  const headings = rows[at]!.cells.map(textOf);
  const dateColumn = headings.findIndex((heading) => folded(heading) === "date");
  const body = rows.slice(at + 1);
  // The Treasury writes the month first; a spreadsheet elsewhere may have saved it otherwise.
  const order =
    options.dateOrder ??
    (body.some(({ cells }) => dateEvidence(inFull(cells[dateColumn])) === "day-first")
      ? "day-first"
      : "month-first");
  const dateOf = (cell: string | number | undefined): string | undefined => parseDate(inFull(cell))?.[order];

  const report = new ProblemReport(place);
  const all: Points<RateCell> = {
    axes: [
      { name: "Date", role: "label" },
      { name: "term", role: "term" },
    ],
    points: body.flatMap(({ number, cells, percentages }) => {
      const date = dateOf(cells[dateColumn]);
      if (!date)
        report.add(number, "Date", cells[dateColumn] ?? "", `This is not a ${order} date. Correct it.`);
      return headings.flatMap((heading, column) => {
        const term = parseTenor(heading);
        const cell = /^n\/?a$/i.test(textOf(cells[column])) ? "" : cells[column];
        const value = { cell, heading, isPercentage: percentages?.includes(column) ?? false };
        return term ? [{ keys: [date ?? "", term], value, row: number }] : [];
      });
    }),
  };
  report.throwIfAny();
  const where = Object.fromEntries(
    Object.entries(options.where ?? {}).map(([key, value]) => [key, dateOf(value) ?? value]),
  );
  const day = keepAxes(place, applyWhere(place, all, { ...reading, options: { where } }), ["term"], reading);
  const { points, areFractions } = readNumbers(place, day.points, options.decimal, delimiter === ",");
  const yields = points.flatMap(({ value, ...point }) =>
    value === null
      ? []
      : [{ ...point, value: areFractions || options.unit === "fraction" ? value : shiftDecimal(value, -2) }],
  );
  const { spot: par } = shapeRates(place, { axes: day.axes, points: yields }, "spot") as { spot: SpotRates };

  reading.name = `US Treasury spot rates at ${all.points.find(({ row }) => row === yields[0]!.row)!.keys[0]}`;
  reading.provider = "US Department of the Treasury";
  reading.notes.push(
    "Bootstrapped annual effective spot rates from par yields, which are in percent and compounded twice a year.",
  );
  return { spot: bootstrap(place, par) };
}

/**
 * Up to six months there is no coupon. From there, a par bond matures at each half year, its yield linear between
 * the published terms, and each gives one more discount factor: v(n) = (1 − c·Σv)/(1 + c), with c half the yield.
 */
export function bootstrap(place: string, par: SpotRates): SpotRates {
  const yields = Object.entries(par)
    .map(([term, rate]) => ({ term: Number(term), rate }))
    .sort((a, b) => a.term - b.term);
  if (yields[0]!.term > 0.5) {
    throw InputError.at(
      place,
      "There is no yield at six months or less, so no spot rate can be bootstrapped. Use the daily par yield curve rates.",
    );
  }
  const spot: SpotRates = {};
  for (const { term, rate } of yields) if (term < 0.5) spot[term] = pow(1 + rate / 2, 2) - 1;
  let annuity = 0;
  for (let term = 0.5; term <= yields.at(-1)!.term; term += 0.5) {
    const above = yields.find((point) => point.term >= term)!;
    const below = yields.findLast((point) => point.term <= term)!;
    const share = above === below ? 0 : (term - below.term) / (above.term - below.term);
    const coupon = (below.rate + share * (above.rate - below.rate)) / 2;
    const discount = (1 - coupon * annuity) / (1 + coupon);
    if (!(discount > 0))
      throw InputError.at(place, `These par yields leave no discount factor at ${term} years. Check them.`);
    annuity += discount;
    spot[term] = pow(discount, -1 / term) - 1;
  }
  return spot;
}
