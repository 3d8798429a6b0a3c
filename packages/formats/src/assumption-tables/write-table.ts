import {
  type AssumptionTable,
  InputError,
  rowCount,
  type SheetLayout,
  type TextLayout,
} from "@basisbook/calc";
import { columnLetters, sheetName, textXml } from "../reports/write-xlsx.js";
import { sheetPath, SPREADSHEET, styleOf, STYLES, workbookParts, XML_START } from "../reports/xlsx-parts.js";
import { escapeXml } from "../input/xml.js";
import { writeZip } from "../zip/write-zip.js";
import { convertTable, fileTypeOf, type TableFileType } from "./convert-table.js";
import type { Line } from "./lines.js";
import { sheetSpelling, TAG } from "./sheet-spelling.js";
import { type Spelling, spelt, textSpelling } from "./spelling.js";
import { encodeExactly } from "./text-encoding.js";

const SHEET_ROWS = 1_048_576;
const CELL_CHARACTERS = 32_767;
const PIECE_CHARACTERS = 256 * 1024;

/** The headings and rows as they are spelt. The first line has no lead. A short row stays short while it can. */
function* linesOf(table: AssumptionTable, spelling: Spelling): Generator<Line> {
  const { columns, layout, rowLayouts } = table;
  const cut = (fields: string[], width: number | undefined): string[] => {
    while (fields.length > (width ?? Infinity) && spelling.read(fields.at(-1)!) === null) fields.pop();
    return fields;
  };
  if (layout.hasHeadings) {
    const headings = columns.map(({ name, heading }) => heading ?? spelling.write(name));
    yield { lead: "", fields: cut(headings, layout.headingWidth) };
  }
  for (let row = 0; row < rowCount(table); row++) {
    const { lead = layout.lead, width } = rowLayouts?.[row] ?? {};
    const fields = columns.map(({ cells, spellings }) => spelt(spelling, cells[row]!, spellings?.[row]));
    yield { lead: row || layout.hasHeadings ? lead : "", fields: cut(fields, width) };
  }
}

function writeText(table: AssumptionTable, layout: TextLayout): Buffer {
  const rows = rowCount(table);
  const counted = (line: string, label: string, count: string): string =>
    Number(count) === rows ? line : label + rows;
  const parts = [
    layout.format === "fac" ? layout.before.replace(/^(NUMLINES\W+)(\d+)/im, counted) : layout.before,
  ];
  for (const { lead, fields } of linesOf(table, textSpelling(layout)))
    parts.push(lead + fields.join(layout.separator));
  return encodeExactly(parts.join("") + layout.after, layout);
}

function cellXml(reference: string, field: string): string {
  const [tag, stored] = [field[0], field.slice(1)];
  const valued = (attribute: string, value: string): string =>
    `<c r="${reference}"${attribute}><v>${value}</v></c>`;
  if (!tag) return "";
  if (tag === TAG.number) return valued("", stored);
  if (tag === TAG.percent) return valued(` s="${styleOf("percent")}"`, stored);
  if (tag === TAG.date) return valued(` s="${styleOf(stored.includes(".") ? "time" : "date")}"`, stored);
  if (tag === TAG.boolean) return valued(' t="b"', stored === "TRUE" ? "1" : "0");
  if (tag === TAG.error) return valued(' t="e"', escapeXml(stored));
  if (stored.length <= CELL_CHARACTERS) return textXml(reference, STYLES.general, stored);
  throw InputError.at(`cell ${reference}`, "This text is too long for a workbook. Write the table as CSV.");
}

function* worksheet(table: AssumptionTable): Generator<string> {
  const { above, indent } = table.layout as SheetLayout;
  const rowXml = (number: number, fields: readonly string[], from: number): string =>
    `<row r="${number}">${fields.map((field, at) => cellXml(columnLetters(from + at) + number, field)).join("")}</row>`;
  let xml = `${XML_START}<worksheet xmlns="${SPREADSHEET}"><sheetData>`;
  xml += above.map((fields, at) => (fields.length ? rowXml(at + 1, fields, 0) : "")).join("");
  let number = above.length + 1;
  for (const { lead, fields } of linesOf(table, sheetSpelling)) {
    number += lead.length;
    if (number > SHEET_ROWS)
      throw InputError.at("", "This table has more rows than a sheet can. Write it as CSV.");
    if (fields.length) xml += rowXml(number, fields, indent);
    if (xml.length < PIECE_CHARACTERS) continue;
    yield xml;
    xml = "";
  }
  yield `${xml}</sheetData></worksheet>`;
}

/** A workbook with a table on each sheet, in the order given. The same tables always give the same bytes. */
export async function writeWorkbook(
  sheets: readonly { readonly name: string; readonly table: AssumptionTable }[],
): Promise<Buffer> {
  const names: string[] = [];
  for (const { name } of sheets) {
    const isAllowed = /^(?!')[^\p{Cc}:\\/?*[\]]{1,31}(?<!')$/u.test(name);
    const isFree = !names.some((other) => other.toLowerCase() === name.toLowerCase());
    names.push(isAllowed && isFree ? name : sheetName(name, names));
  }
  const files = sheets.map(({ table }, at) => ({
    path: `xl/${sheetPath(at)}`,
    content: worksheet(convertTable(table, "xlsx")),
  }));
  const pieces: Uint8Array[] = [];
  for await (const piece of writeZip([...files, ...workbookParts("", names)])) pieces.push(piece);
  return Buffer.concat(pieces);
}

/** The table's file. In its own type, that is the file that it came from, but for the cells that have changed. */
export async function writeTable(
  table: AssumptionTable,
  type: TableFileType = fileTypeOf(table),
): Promise<Buffer> {
  const converted = convertTable(table, type);
  const { layout } = converted;
  return layout.format === "xlsx"
    ? writeWorkbook([{ name: layout.sheet, table: converted }])
    : writeText(converted, layout);
}
