import { InputError } from "@basisbook/calc";
import { folded, textOf, type Row, type Sheet } from "../cells/row.js";
import { parseIndex } from "../grids/headings.js";
import type { Reading } from "./rate-options.js";

const rowLabelled = (rows: readonly Row[], label: string): number =>
  rows.findIndex(({ cells }) => cells.slice(0, 2).some((cell) => folded(cell) === label));

/** Each curve of EIOPA's workbook has its Smith-Wilson parameters between its country and its rates. */
export const isEiopa = (rows: readonly Row[]): boolean =>
  ["couponfreq", "llp", "ufr"].every((label) => rowLabelled(rows.slice(0, 15), label) >= 0);

/** Laid out like the curves, or beside them, but not curves. */
const NOT_CURVES: Readonly<Record<string, string>> = {
  VA: "volatility adjustments",
  Shocks: "relative shocks to interest rates",
};
export const isEiopaCurve = (name: string | undefined, rows: readonly Row[]): boolean =>
  isEiopa(rows) && !Object.hasOwn(NOT_CURVES, name ?? "");

/** An EIOPA sheet as a plain table: a term column, and a column for each country. */
export function eiopaRows(sheet: Sheet, rows: readonly Row[], reading: Reading): Row[] {
  if (!isEiopaCurve(sheet.name, rows)) {
    throw InputError.at(
      sheet.place,
      `This sheet holds ${NOT_CURVES[sheet.name!]}, not a curve. Set sheet to one such as RFR_spot_no_VA.`,
    );
  }
  const parameters = rowLabelled(rows, "couponfreq");
  const termColumn = rows[parameters]!.cells.findIndex((cell) => folded(cell) === "couponfreq");
  const header = rows[Math.max(0, parameters - 2)]!;
  const [, day, month, year] = /_(\d\d)_(\d\d)_(\d{4})_/.exec(rows[parameters - 1]?.cells.join() ?? "") ?? [];
  reading.provider = "EIOPA";
  return [
    {
      number: 0,
      cells: [
        ["Risk-free rates", sheet.name, year && `at ${year}-${month}-${day}`].filter(Boolean).join(" "),
      ],
    },
    { number: header.number, cells: header.cells.map(textOf).with(termColumn, "term") },
    ...rows.slice(parameters).filter(({ cells }) => parseIndex(cells[termColumn]) !== undefined),
  ];
}
