import { isNumber } from "../cells/numbers.js";
import { folded, isBlank, type Row, saysTotal, type Sheet, textOf, TOTALS_ROW } from "../cells/row.js";
import { NEVER_CALCULATED, type ProblemReport, UNCALCULATED } from "../input/problem-report.js";
import { quoted } from "../input/question.js";
import type { Field } from "./fields.js";
import type { RowReader } from "./row-reader.js";

/** Blank in most rows, so a writer that drops trailing blanks drops these. */
const OFTEN_BLANK: readonly string[] = ["claimDate", "termDate"] satisfies Field[];

/** A line such as "Extracted on 31 March", which is no row of data cut short. */
export const isSentence = ({ cells }: Row): boolean =>
  isBlank(cells[1]) &&
  cells.every((cell, at) => !at || isBlank(cell)) &&
  /\p{L}[:.]? .*\S|^#/u.test(textOf(cells[0])) &&
  !/[,;\t|].*[,;\t|].*[,;\t|]/.test(textOf(cells[0]));

/** In delimited text, a cell too many or too few moves the others into the wrong columns. */
export function shapeChecker(
  { delimiter }: Sheet,
  header: Row,
  top: readonly Row[],
  { mapping }: RowReader,
): (row: Row) => string | undefined {
  if (!delimiter) return () => undefined;
  const width = header.cells.length;
  const named = header.cells.findLastIndex((cell) => !isBlank(cell)) + 1;
  const usual = top.map(({ cells }) => cells.length).sort((a, b) => a - b)[top.length >> 1] ?? width;
  const needed = Math.max(
    ...Object.entries(mapping).map(([field, at]) => (OFTEN_BLANK.includes(field) ? 0 : at + 1)),
  );
  // Where every row is as long as the header, a shorter one has lost a cell, wherever that was.
  const least = top.filter(({ cells }) => cells.length < named).length > 1 ? needed : named;
  return ({ cells }) => {
    if (cells.length === width) return undefined;
    if (cells.length < least)
      return `This row has too few cells for the ${named} headings. It may be cut short: complete it.`;
    return cells.length > Math.max(width, usual) || !cells.slice(width).every(isBlank)
      ? `This row has more cells than the ${named} headings. Put quotation marks round any value with ${quoted(delimiter)} in it.`
      : undefined;
  };
}

/** Amounts are added up as they stand, so a column of currencies must name only one. */
export function currencyChecker(reader: RowReader): () => void {
  const { headings } = reader.found;
  const at = headings.findIndex((heading) => /^(currency(code)?|ccy)$/.test(folded(heading)));
  let first = "";
  return () => {
    const value = at < 0 ? "" : textOf(reader.row.cells[at]).toUpperCase();
    if (!value || value === (first ||= value)) return;
    const message = `Earlier rows are in ${first}. Convert every amount to one currency.`;
    reader.faults.push({ heading: headings[at], value, message });
  };
}

/** A totals row is one problem, not one for each of its empty cells. */
export function reportRow(reader: RowReader, misshapen: string | undefined, report: ProblemReport): void {
  const { number, cells } = reader.row;
  const faults = reader.faults.splice(0);
  const isEmpty = (field: Field): boolean => isBlank(reader.cell(field));
  const hasOnlyAmounts =
    (["id", "product", "issueDate", "issueYear", "date", "sex"] as const).every(isEmpty) &&
    (["issueAge", "birthDate"] as const).every(isEmpty) &&
    (["sumAssured", "annualPremium", "premiums"] as const).some((field) => isNumber(reader.cell(field)));
  const first = cells.find((cell) => !isBlank(cell))!;
  const isLabelled =
    saysTotal(first) && (misshapen || faults.some(({ value }) => isBlank(value) || value === first));
  if (isLabelled || (hasOnlyAmounts && !misshapen)) report.add(number, undefined, first, TOTALS_ROW);
  else if (misshapen) report.add(number, undefined, first, misshapen);
  else for (const { heading, value, message } of faults) report.add(number, heading, value, message);
}

/** Reports the formulas with no result in the columns that are read, where one could pass for an id or a code. */
export function reportUncalculated(
  { row, found }: RowReader,
  unread: readonly string[],
  report: ProblemReport,
): boolean {
  if (!row.cells.includes(UNCALCULATED)) return false;
  const headings = found.headings.filter(
    (heading, at) => heading && row.cells[at] === UNCALCULATED && !unread.includes(heading),
  );
  for (const heading of headings) report.add(row.number, heading, "", NEVER_CALCULATED);
  return headings.length > 0;
}
