import { type Cell, isBlank, type Row, textOf } from "../cells/row.js";
import { TOP_ROWS } from "../rows/open-file.js";
import { indexNameOf, kindNamedIn, parseBand, parseIndex, parseTenor } from "./headings.js";

export const isIndex = (cell: Cell | undefined): boolean =>
  (parseIndex(cell) ?? parseTenor(cell) ?? parseBand(cell)) !== undefined;
export const filled = ({ cells }: Row): Cell[] => cells.filter((cell) => !isBlank(cell));

/** The first row that names an age, duration or term column, and has such values under it. */
export function findHeader(rows: readonly Row[]): number {
  return rows.slice(0, TOP_ROWS).findIndex(
    (row, at) =>
      filled(row).length > 1 &&
      row.cells.some((cell, column) => {
        if (!indexNameOf(cell)) return false;
        const under = rows.slice(at + 1, at + 5);
        const first = under.findIndex(({ cells }) => isIndex(cells[column]));
        // Only more headings may come between: past one row, they leave this column blank.
        const between = under.slice(0, first).map(({ cells }) => cells[column]);
        return first >= 0 && !between.some(indexNameOf) && (first < 2 || between.every(isBlank));
      }),
  );
}

/** Whether these are plainly rates: under an age or a term, a column that is named as rates or by a duration. */
export function holdsRates(rows: readonly Row[]): boolean {
  const headings = rows[findHeader(rows)]?.cells.map(textOf) ?? [];
  return headings.some(
    (heading) => /^([ql]\(?x\)?|rates?|\d+)$/i.test(heading) || kindNamedIn(heading) === "spot",
  );
}
