import { decimalEvidence, parseNumber, type DecimalMark } from "../cells/numbers.js";
import { whichDecimalMark } from "../cells/questions.js";
import { ProblemReport } from "../input/problem-report.js";
import { ask } from "../input/question.js";
import { isBlank, textOf, type Cell } from "../cells/row.js";
import type { Point } from "./axes.js";

/** How statistical offices and R write that there is no value. */
const MISSING = /^(\.{1,3}|n\/?a|nd)$/i;

export interface RateCell {
  readonly cell: Cell | undefined;
  readonly heading: string;
  /** A workbook shows this number as a percentage, so it is a fraction already. */
  readonly isPercentage?: boolean;
}

/** Reads the cells of a table under one decimal mark. `areFractions` is true if signs on the cells gave their unit. */
export function readNumbers(
  place: string,
  cells: readonly Point<RateCell>[],
  given: DecimalMark | undefined,
  pointIsUsual: boolean,
): { points: Point[]; areFractions: boolean } {
  const mark = given ?? decimalMarkOf(place, cells, pointIsUsual);
  const report = new ProblemReport(place);
  const bare: Point<RateCell>[] = [];
  let areFractions = false;
  const points = cells.map((point) => {
    const { cell, heading, isPercentage = false } = point.value;
    if (isBlank(cell) || MISSING.test(textOf(cell))) return { ...point, value: null };
    const number =
      typeof cell === "string"
        ? parseNumber(cell, mark)
        : { value: cell!, hasRateSign: isPercentage, currency: undefined };
    if (!number || number.currency) {
      const fault = number
        ? "This is an amount of money, not a rate."
        : `This is not a number with a decimal ${mark === "." ? "point" : "comma"}. Correct it.`;
      report.add(point.row!, heading, cell!, fault);
    } else if (number.hasRateSign) areFractions = true;
    else if (number.value) bare.push(point);
    return { ...point, value: number?.value ?? null };
  });
  for (const { row, value } of areFractions ? bare : []) {
    report.add(
      row!,
      value.heading,
      value.cell!,
      "Other rates here have a % or ‰ sign, and this has none. Write them all alike.",
    );
  }
  report.throwIfAny();
  return { points, areFractions };
}

function decimalMarkOf(place: string, cells: readonly Point<RateCell>[], pointIsUsual: boolean): DecimalMark {
  const votes = { ".": 0, ",": 0 };
  let ambiguous: Point<RateCell> | undefined;
  for (const point of cells) {
    const evidence = decimalEvidence(point.value.cell);
    if (evidence === "either") ambiguous ??= point;
    else if (evidence) votes[evidence] += 1;
  }
  if (ambiguous && !votes["."] && !votes[","] && !pointIsUsual) {
    throw ask(place, whichDecimalMark(ambiguous.value.heading, ambiguous.row!, ambiguous.value.cell!));
  }
  return votes[","] > votes["."] ? "," : ".";
}
