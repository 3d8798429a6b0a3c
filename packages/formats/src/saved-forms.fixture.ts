import iconv from "iconv-lite";
import writeExcelFile from "write-excel-file/node";

type Rows = string[][];
interface Form {
  readonly cell?: (cell: string, heading: string) => string;
  readonly heading?: (heading: string) => string;
  readonly rows?: (rows: Rows) => Rows;
  readonly delimiter?: string;
  readonly lineEnd?: string;
  readonly start?: string;
  readonly encoding?: string;
  readonly quoteAll?: boolean;
  readonly workbook?: boolean;
}

const DATE = /^(\d{4})-(\d\d)-(\d\d)$/;
const NUMBER = /^\d+(\.\d+)?$/;
const MONEY = /sum_assured|premiums?$|benefits|in_force/;
const WORDS: Record<string, string> = { M: "Male", F: "female", nonsmoker: "Non-Smoker", smoker: "SMOKER" };
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

const dates = (pattern: string): Form => ({ cell: (cell) => cell.replace(DATE, pattern) });
const decimalComma = (cell: string) => (NUMBER.test(cell) ? cell.replace(".", ",") : cell);
const money = (locale: string, currency?: string) => (cell: string, heading: string) =>
  MONEY.test(heading)
    ? Number(cell).toLocaleString(locale, {
        minimumFractionDigits: 2,
        ...(currency && { style: "currency", currency }),
      })
    : locale === "en-US" || locale === "de-CH"
      ? cell
      : decimalComma(cell);
const titled = (rows: Rows) => [["Société d’assurance – extract"], ["Run on", "31/12/2025"], [], ...rows];

/** The ways in which people's programs save one and the same table. */
export const SAVED_FORMS: Record<string, Form> = {
  "UTF-8 with a mark, and Windows line ends": { start: "\ufeff", lineEnd: "\r\n" },
  "old Mac line ends": { lineEnd: "\r" },
  "UTF-16 with tabs": { start: "\ufeff", encoding: "utf-16le", delimiter: "\t" },
  "big-endian UTF-16": { start: "\ufeff", encoding: "utf-16be" },
  "Windows-1252 with a title": { encoding: "windows-1252", rows: titled },
  "semicolons and decimal commas": { delimiter: ";", cell: decimalComma },
  "a sep= line": { start: "sep=;\n", delimiter: ";" },
  "quoted decimal commas": { cell: decimalComma },
  "every cell quoted": { quoteAll: true },
  dollars: { cell: money("en-US", "USD") },
  "German euros": { delimiter: ";", encoding: "windows-1252", cell: money("de-DE", "EUR") },
  "French thousands": { delimiter: ";", cell: money("fr-FR") },
  "Swiss thousands": { delimiter: ";", cell: money("de-CH") },
  "percent signs": {
    cell: (cell, heading) => (/^(rating|qx)$/.test(heading) ? `${Number(`${cell}e2`)}%` : cell),
  },
  "day-first dates": dates("$3/$2/$1"),
  "month-first dates": dates("$2/$3/$1"),
  "dates with points": dates("$3.$2.$1"),
  "compact dates": dates("$1$2$3"),
  "dates with a time": dates("$1-$2-$3 00:00:00"),
  "month names": {
    cell: (cell) => cell.replace(DATE, (_, year, month, day) => `${day}-${MONTHS[month - 1]}-${year}`),
  },
  "serial dates": {
    cell: (cell) => (DATE.test(cell) ? String(Date.parse(cell) / 86_400_000 + 25_569) : cell),
  },
  "any case, with stray spaces": {
    heading: (heading) => ` ${heading.toUpperCase().replaceAll("_", " ")} `,
    cell: (cell, heading) => ` ${WORDS[cell] ?? (heading === "product" ? cell.toLowerCase() : cell)}\u00a0`,
  },
  "empty rows and columns": {
    rows: (rows) => rows.flatMap((row) => [["", ...row, ""], [], row.map(() => "")]),
  },
  "columns in another order": { rows: (rows) => rows.map((row) => row.toReversed()) },
  "a workbook from another writer": { workbook: true, rows: titled },
};

export async function savedAs(form: Form, csv: string): Promise<Buffer> {
  const { cell = (text) => text, heading = (text) => text, rows = (all) => all, delimiter = "," } = form;
  const [header = [], ...body] = csv
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const table = rows([
    header.map(heading),
    ...body.map((row) => row.map((text, at) => text && cell(text, header[at]!))),
  ]);
  if (form.workbook) {
    const typed = (text: string) =>
      DATE.test(text)
        ? { value: new Date(text), format: "dd/mm/yyyy" }
        : NUMBER.test(text)
          ? Number(text)
          : text || null;
    return writeExcelFile(table.map((row) => row.map(typed))).toBuffer();
  }
  const field = (text: string) => (form.quoteAll || text.includes(delimiter) ? `"${text}"` : text);
  const lines = table.map((row) => row.map(field).join(delimiter) + (form.lineEnd ?? "\n"));
  return iconv.encode((form.start ?? "") + lines.join(""), form.encoding ?? "utf-8");
}
