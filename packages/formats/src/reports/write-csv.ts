import { numberText, rowBatches, type ColumnFormat, type ReportCell, type ReportSheet } from "./report.js";

/** A spreadsheet runs text that starts with one of these as a formula, unless an apostrophe comes first. */
const FORMULA = /^'*(\s*[=+\-@]|[\t\r])/;

/** Undoes the apostrophe that `writeCsv` adds. */
export const withoutFormulaGuard = (text: string): string =>
  text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;

function field(cell: ReportCell, format?: ColumnFormat, exact?: boolean): string {
  if (typeof cell === "number") return numberText(cell, exact);
  if (cell instanceof Date) return cell.toISOString().slice(0, format === "date" ? 10 : undefined);
  if (typeof cell !== "string") return String(cell ?? "");
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Streams a sheet as CSV. `forExcel` adds the byte-order mark without which Excel misreads accents. */
export async function* writeCsv(
  sheet: ReportSheet,
  { forExcel = false }: { readonly forExcel?: boolean } = {},
): AsyncGenerator<string> {
  const { columns, exact } = sheet;
  yield `${forExcel ? "\ufeff" : ""}${columns.map(({ heading }) => field(heading)).join(",")}\n`;
  for await (const rows of rowBatches(sheet)) {
    yield rows
      .map((row) => `${columns.map(({ format }, at) => field(row[at], format, exact)).join(",")}\n`)
      .join("");
  }
}
