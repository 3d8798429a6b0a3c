import { InputError } from "@basisbook/calc";
import { isNumber } from "../cells/numbers.js";
import { isBlank, type Row, textOf } from "../cells/row.js";
import { letterOf } from "../grids/column-letters.js";
import { indexNameOf } from "../grids/headings.js";
import { ProblemReport } from "../input/problem-report.js";
import { listed } from "../input/question.js";
import type { Grid } from "./find-grid.js";
import type { Reading } from "./rate-options.js";

const UNDER_NO_HEADING =
  "This number is under no heading. Name its column, or put quotation marks round numbers that have commas.";

/**
 * Leaves out, with a note, numbers under no heading that cannot be part of the table. Others are refused: they may
 * be rates whose heading was lost, or half of a number that its decimal comma split. `named` were asked for.
 */
export function leaveOutStrays(
  place: string,
  { headings, rows }: Grid,
  named: readonly number[],
  { options, notes, sheet }: Reading,
): void {
  const used = new Set<number>();
  const strays = new Map<number, Row[]>();
  for (const row of rows) {
    row.cells.forEach((cell, at) => {
      if (!isBlank(cell)) used.add(at);
      // The first column may be the row numbers that pandas and R write.
      if (at && !headings[at] && isNumber(cell)) (strays.get(at) ?? strays.set(at, []).get(at)!).push(row);
    });
  }
  const last = headings.findLastIndex(Boolean);
  const maySplit = ({ cells }: Row): boolean =>
    sheet?.delimiter === "," &&
    cells.some((cell, at) => at <= last && !indexNameOf(headings[at]) && /^-?\d+$/.test(textOf(cell)));
  const report = new ProblemReport(place);
  const left: string[] = [];
  for (const [at, holding] of strays) {
    let before = at - 1;
    while (strays.has(before)) before -= 1;
    const isApart = !headings[before] && !used.has(before);
    const isChosenElsewhere =
      options.column !== undefined && (at < last || isApart || !holding.some(maySplit));
    if (isChosenElsewhere || (isApart && (holding.length === 1 || holding.length * 2 < rows.length))) {
      if (!named.includes(at))
        left.push(holding.length === 1 ? `${letterOf(at)}${holding[0]!.number}` : `column ${letterOf(at)}`);
    } else if (at < last) {
      throw InputError.at(
        place,
        `Column number ${at + 1} has numbers but no heading. Name it, or delete it.`,
      );
    } else
      for (const { number, cells } of holding) report.add(number, undefined, cells[at]!, UNDER_NO_HEADING);
  }
  report.throwIfAny();
  if (left.length) notes.push(`Left out the stray numbers under no heading, in ${listed(left, "and")}.`);
}
