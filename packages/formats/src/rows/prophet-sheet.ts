import { InputError } from "@basisbook/calc";
import { folded, textOf, type Row, type Sheet } from "../cells/row.js";

/** Prophet marks its header with "!" (in a table, followed by a count of key columns) and each data row with "*". */
const HEADER_MARK = /^!\d*$/;
const markOf = (row: Row): string => textOf(row.cells[0]);

export const isProphet = (top: readonly Row[]): boolean =>
  top.some((row) => HEADER_MARK.test(markOf(row))) && top.some((row) => markOf(row) === "*");

/** The order of day and month that a model point file declares in its VARIABLE_TYPES line. */
export function declaredDateOrder(top: readonly Row[]): "day-first" | "month-first" | undefined {
  const types = top.find((row) => folded(row.cells[0]) === "variabletypes")?.cells.map(textOf) ?? [];
  if (types.some((type) => /^Dd/.test(type))) return "day-first";
  return types.some((type) => /^Dm/.test(type)) ? "month-first" : undefined;
}

/** The header and data rows of a Prophet table or model point file, without their marks. */
export function prophetSheet(sheet: Sheet): Sheet {
  return {
    ...sheet,
    async *batches(onProgress) {
      let width = 0;
      let promised: number | undefined;
      let found = 0;
      let endedAt: number | undefined;
      for await (const batch of sheet.batches(onProgress)) {
        const rows: Row[] = [];
        for (const row of batch) {
          const mark = markOf(row);
          if (!width) {
            if (folded(mark) === "numlines") promised = Number(row.cells[1]);
            if (!HEADER_MARK.test(mark)) continue;
            width = row.cells.length;
          } else if (mark !== "*") {
            if (found) endedAt ??= row.number;
            continue;
          } else if (endedAt) {
            // Prophet ignores what follows a table. A row that would fit it, though, may be one that was meant.
            if (row.cells.length !== width) continue;
            throw InputError.at(
              `${sheet.place}, row ${endedAt}`,
              `This line has no *, so it ends the data, but more data follows in row ${row.number}. Fix the line, or delete it.`,
            );
          } else found += 1;
          rows.push({ number: row.number, cells: row.cells.slice(1) });
        }
        yield rows;
      }
      if (promised !== undefined && promised !== found) {
        throw InputError.at(
          sheet.place,
          `NUMLINES promises ${promised} rows, but the file has ${found}. Export it again, or correct NUMLINES.`,
        );
      }
    },
  };
}
