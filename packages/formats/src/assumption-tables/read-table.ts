import { type AssumptionTable, columnsByName, InputError, suggestKeys, withKeys } from "@basisbook/calc";
import type { DecimalMark } from "../cells/numbers.js";
import { LIMITS } from "../input/limits.js";
import { chooseSheet, isWorkbook } from "../rows/open-file.js";
import { indexOfName, type Sheet } from "../cells/row.js";
import { workbookSheets } from "../rows/workbook.js";
import { readBytes, type Source } from "../input/source.js";
import { namedAs } from "./convert-table.js";
import { readSheetTable } from "./read-sheet-table.js";
import { readTextTable } from "./read-text-table.js";

export interface TableOptions {
  readonly sheet?: string | undefined;
  /** Default: those of `like`, else those that the file declares, else the fewest leading columns that tell its rows apart. */
  readonly keyColumns?: readonly string[] | undefined;
  readonly decimal?: DecimalMark | undefined;
  readonly encoding?: string | undefined;
  /** The table that this file is another copy or version of. It gives its keys and bounds. */
  readonly like?: AssumptionTable | undefined;
}

/** A table that is yet to be read: a text file, or one sheet of a workbook. */
interface TableInFile {
  readonly sheet: string | undefined;
  read(options?: Omit<TableOptions, "sheet">): Promise<AssumptionTable>;
}

function finished(
  place: string,
  table: AssumptionTable,
  { keyColumns, like }: TableOptions,
): AssumptionTable {
  const earlier = columnsByName(like ?? { columns: [] });
  const columns = table.columns.map((column) => {
    const { min, max } = earlier.get(column.name) ?? {};
    return { ...column, ...(min !== undefined && { min }), ...(max !== undefined && { max }) };
  });
  const keys =
    keyColumns ??
    (like?.columns.length
      ? like.keyColumns
      : table.keyColumns.length
        ? table.keyColumns
        : suggestKeys(columns));
  try {
    return withKeys({ ...table, columns }, keys);
  } catch (error) {
    throw error instanceof InputError ? InputError.at(place, error.problems[0]!.message) : error;
  }
}

const inSheet = (sheet: Sheet, at: number): TableInFile => ({
  sheet: sheet.name,
  async read(options = {}) {
    const like = options.like?.layout;
    const table = await readSheetTable(sheet, like?.hasHeadings);
    // A sheet that is downloaded and edited alone goes back to its place.
    const position = like?.format === "xlsx" ? like.position : at;
    return finished(
      sheet.place,
      { ...table, layout: { ...table.layout, ...(position ? { position } : {}) } },
      options,
    );
  },
});

async function open(source: Source): Promise<{ sheets: Sheet[] } | { text: TableInFile }> {
  const bytes = await readBytes(source, LIMITS.tableFileBytes);
  if (isWorkbook(source.name, bytes)) return { sheets: await workbookSheets(source.name, bytes) };
  if (/^\s*<[?!a-z][^,;\t\n]*>/i.test(bytes.toString("utf8", 0, 1024)))
    throw InputError.at(source.name, "This is XML or a web page. Save the table as CSV or xlsx.");
  const read: TableInFile["read"] = async (options = {}) => {
    const layout = options.like?.layout;
    const like = layout?.format === "xlsx" ? undefined : layout;
    const table = readTextTable(source.name, bytes, { ...options, like });
    return finished(source.name, namedAs(table, source.name), options);
  };
  return { text: { sheet: undefined, read } };
}

/** The one table of a text file, or one for each sheet of a workbook, in order. */
export async function tablesInFile(source: Source): Promise<TableInFile[]> {
  const file = await open(source);
  return "text" in file ? [file.text] : file.sheets.map(inSheet);
}

/** Reads a CSV, TSV or Prophet file, or one sheet of a workbook, and remembers how it was written. */
export async function readTable(source: Source, options: TableOptions = {}): Promise<AssumptionTable> {
  const file = await open(source);
  if ("text" in file) {
    if (options.sheet === undefined) return file.text.read(options);
    throw InputError.at(source.name, "This file is not a workbook, so it has no sheets. Leave sheet out.");
  }
  const layout = options.like?.layout;
  const names = file.sheets.map(({ name }) => name!);
  const last = layout?.format === "xlsx" ? names[indexOfName(names, layout.sheet)] : undefined;
  const sheet = await chooseSheet(source.name, file.sheets, options.sheet ?? last, (top) => top.length > 0);
  return inSheet(sheet, file.sheets.indexOf(sheet)).read(options);
}
