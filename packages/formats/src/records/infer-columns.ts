import { parseDate, withFullYear } from "../cells/dates.js";
import { isNumber } from "../cells/numbers.js";
import { type Cell, folded, isBlank, textOf } from "../cells/row.js";
import type { Field } from "./fields.js";
import type { Findings } from "./record-reading.js";
import { mayHoldStatuses } from "./statuses.js";

type Sign = (heading: string, values: readonly string[]) => boolean;

const headed =
  (pattern: RegExp, holding = /(?:)/): Sign =>
  (heading, values) =>
    pattern.test(folded(heading)) && values.every((value) => holding.test(value));

export const isMonthsHeading = (heading: string): boolean =>
  /^((policy|pol)?dur(ation)?(if|inforce)?(in)?(m|mths?|mos?|months?)|(months?|mths?)(if|inforce|elapsed|sinceissue)|(elapsed|inforce)(months|mths))$/.test(
    folded(heading),
  );

/** How administration systems and model point files mark a field that has none of its usual headings. */
const SIGNS: Partial<Record<Field, Sign>> = {
  status: mayHoldStatuses,
  monthsInForce: isMonthsHeading,
  product: headed(/^(plan|prod|product)cd$/),
  sex: headed(/^(ins|insd|insured)?(sex|gender)(cd)?$/, /^(m|f|u|male|female|)$/i),
  rating: headed(/^(tbl|table|substd|substandard)(rating|rtg)(cd|code)?$|^rating(cd|code|table)$/),
  count: headed(/^(polsif(init)?|(no|num|nbr)(of)?pols(if)?|(pol|policy)cnt)$/),
};

const cellsAt = ({ top }: Findings, at: number): Cell[] => top.map(({ cells }) => cells[at] ?? "");

/** The column that bears a field's signs. Of several statuses the first is taken, and the others are watched. */
export function inferColumn(field: Field, among: readonly number[], found: Findings): number | undefined {
  const fitting = among.filter((at) => SIGNS[field]?.(found.headings[at]!, cellsAt(found, at).map(textOf)));
  if (field !== "status") return fitting.length === 1 ? fitting[0] : undefined;
  const isPolicys = (at: number): boolean => /^(status|pol|contract)/.test(folded(found.headings[at]));
  return fitting.find(isPolicys) ?? fitting[0];
}

const isDate = (cell: Cell): boolean => {
  const date = parseDate(withFullYear(cell, 2099));
  return !!(date?.["day-first"] ?? date?.["month-first"]);
};
const within =
  (least: number, most: number) =>
  (cell: Cell): boolean =>
    Number(cell) >= least && Number(cell) <= most;

const HOLDS: Partial<Record<Field, (cell: Cell) => boolean>> = {
  issueDate: isDate,
  termDate: isDate,
  date: isDate,
  issueAge: within(0, 150),
  issueYear: within(1800, 2200),
  sumAssured: isNumber,
  annualPremium: isNumber,
  premiums: isNumber,
  benefits: isNumber,
};

/** Whether most of a column's first cells would read as this field, so that it is fit to suggest. */
export function couldHold(field: Field, at: number, found: Findings): boolean {
  const filled = cellsAt(found, at).filter((cell) => !isBlank(cell));
  if (!filled.length) return field === "termDate" || !found.top.length;
  return 2 * filled.filter(HOLDS[field] ?? (() => true)).length >= filled.length;
}
