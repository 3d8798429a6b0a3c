import { serialOfDate } from "../cells/dates.js";
import { escapeXml } from "../input/xml.js";
import { writeZip, type ZipFile } from "../zip/write-zip.js";
import {
  type ColumnFormat,
  numberText,
  type Report,
  type ReportCell,
  type ReportColumn,
  type ReportSheet,
  rowBatches,
} from "./report.js";
import { sheetPath, SPREADSHEET, styleOf, STYLES, workbookParts, XML_START } from "./xlsx-parts.js";

type Rows = readonly (readonly ReportCell[])[];

/** Excel's limits. A million rows are a whole number of batches, and leave room for the header. */
const SHEET_ROWS = 1_000_000;
const CELL_CHARACTERS = 32_767;
const NAME_CHARACTERS = 31;

/** Streams a formatted workbook. A sheet with over a million rows goes on in another. */
export function writeXlsx(report: Report): AsyncGenerator<Uint8Array> {
  return writeZip(workbookFiles(report));
}

async function* workbookFiles({ title, sheets }: Report): AsyncGenerator<ZipFile> {
  const names: string[] = [];
  for (const sheet of sheets.length ? sheets : [{ name: title, columns: [], rows: [] }]) {
    const batches = rowBatches(sheet);
    const rowXml = rowWriter(sheet);
    let next = await batches.next();
    const worksheet = async function* (): AsyncGenerator<string> {
      yield sheetStart(sheet.columns, next.value ?? []);
      for (let written = 0; !next.done && written < SHEET_ROWS; next = await batches.next()) {
        yield next.value.map((row) => rowXml(row, ++written + 1)).join("");
      }
      yield "</sheetData></worksheet>";
    };
    do {
      yield { path: `xl/${sheetPath(names.length)}`, content: worksheet() };
      names.push(sheetName(sheet.name, names));
    } while (!next.done);
  }
  yield* workbookParts(title, names);
}

export function sheetName(wanted: string, taken: readonly string[]): string {
  const allowed = wanted.replace(/[\p{Cc}:\\/?*[\]']/gu, " ").trim() || "Sheet";
  for (let copy = 1; ; copy++) {
    const suffix = copy > 1 ? ` (${copy})` : "";
    const name = allowed.slice(0, NAME_CHARACTERS - suffix.length).trim() + suffix;
    if (!taken.some((other) => other.toLowerCase() === name.toLowerCase())) return name;
  }
}

export const columnLetters = (index: number): string =>
  (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));

function shownWidth(cell: ReportCell, format: ColumnFormat | undefined): number {
  if (format === "time" || cell instanceof Date) return 19;
  return typeof cell === "number"
    ? Math.max(8, Math.ceil((cell.toFixed(0).length * 4) / 3) + 5)
    : String(cell ?? "").length;
}

/** Column widths from the first rows, and a frozen header. */
function sheetStart(columns: readonly ReportColumn[], sample: Rows): string {
  const widths = columns.map(({ heading, format }, at) => {
    const width = Math.min(
      80,
      2 + Math.max(heading.length, ...sample.map((row) => shownWidth(row[at], format))),
    );
    return `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`;
  });
  const headings = columns.map(({ heading, format = "text" }, at) =>
    textXml(`${columnLetters(at)}1`, format === "text" ? STYLES.leftHeading : STYLES.rightHeading, heading),
  );
  return [
    `${XML_START}<worksheet xmlns="${SPREADSHEET}">`,
    '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>',
    widths.length ? `<cols>${widths.join("")}</cols>` : "",
    `<sheetData><row r="1">${headings.join("")}</row>`,
  ].join("");
}

/** A string cell is never a formula, whatever it starts with. */
export function textXml(reference: string, style: number, text: string): string {
  const cut = text.slice(0, CELL_CHARACTERS);
  const escaped = /^[a-z\d .,-]*$/i.test(cut)
    ? cut
    : escapeXml(cut.replace(/_(?=x[0-9A-Fa-f]{4}_)/g, "_x005F_"));
  return `<c r="${reference}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${escaped}</t></is></c>`;
}

function rowWriter({ columns, exact }: ReportSheet): (row: readonly ReportCell[], number: number) => string {
  const writers = columns.map((column, at) => cellWriter(column, at, exact));
  return (row, number) => {
    const digits = String(number);
    let xml = `<row r="${digits}">`;
    for (let at = 0; at < writers.length; at++) xml += writers[at]!(row[at], digits);
    return `${xml}</row>`;
  };
}

function cellWriter(
  { format }: ReportColumn,
  at: number,
  exact?: boolean,
): (cell: ReportCell, row: string) => string {
  const letters = columnLetters(at);
  const holdsDates = format === "date" || format === "time";
  const [numberStyle, textStyle] = [styleOf(format === "text" ? undefined : format), styleOf("text")];
  const numberXml = (row: string, style: number, value: number): string =>
    `<c r="${letters}${row}" s="${style}"><v>${numberText(value, exact)}</v></c>`;
  return (cell, row) => {
    if (typeof cell === "number") return numberXml(row, numberStyle, cell);
    if (cell == null || cell === "") return "";
    if (typeof cell === "boolean") return `<c r="${letters}${row}" t="b"><v>${Number(cell)}</v></c>`;
    if (cell instanceof Date)
      return numberXml(row, holdsDates ? numberStyle : styleOf("time"), serialOfDate(cell.toISOString()));
    const serial = holdsDates && /^\d{4}-\d\d-\d\d(T.*Z)?$/.test(cell) ? serialOfDate(cell) : NaN;
    return serial > 60 ? numberXml(row, numberStyle, serial) : textXml(letters + row, textStyle, cell);
  };
}
