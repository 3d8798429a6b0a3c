import { InputError } from "@basisbook/calc";
import { LIMITS } from "../input/limits.js";
import { ask, choicesOf, listed, quoted } from "../input/question.js";
import { firstPiece, readBytes, type Source } from "../input/source.js";
import { markedEncoding, TextReader, type TextOptions } from "./decode-text.js";
import { delimitedSheet } from "./delimited-sheet.js";
import { declaredDateOrder, isProphet, prophetSheet } from "./prophet-sheet.js";
import { firstRows, indexOfName, type Row, type Sheet } from "../cells/row.js";
import { workbookSheets } from "./workbook.js";

export type OpenFile =
  | { readonly format: "xml" }
  | {
      readonly format: "csv" | "xlsx" | "prophet";
      readonly sheets: readonly Sheet[];
      readonly dateOrder?: "day-first" | "month-first" | undefined;
    };

/** A header is looked for this far down. */
export const TOP_ROWS = 60;

const NOT_READ: readonly (readonly [signature: string, message: string])[] = [
  [
    "\xd0\xcf\x11\xe0",
    "This is an old .xls workbook, or one with a password. Save it as .xlsx with no password, or as CSV.",
  ],
  ["%PDF", "This is a PDF. Use the publisher's CSV or workbook."],
  ["\x1f\x8b", "This file is compressed with gzip. Unpack it first."],
  ["PAR1", "This is a Parquet file. Export it as CSV."],
];

/** Whether a file is a workbook or text, by its first bytes. Anything else is refused. */
export function isWorkbook(name: string, bytes: Buffer): boolean {
  const signature = bytes.toString("latin1", 0, 4);
  if (signature === "PK\x03\x04") return true;
  const refusal = NOT_READ.find(([start]) => signature.startsWith(start))?.[1];
  if (refusal) throw InputError.at(name, refusal);
  if (!markedEncoding(bytes) && bytes.subarray(0, 1024).filter((byte) => byte < 9).length > 16) {
    throw InputError.at(name, "This is not a text file or an xlsx workbook. Export it as CSV.");
  }
  return false;
}

/** Tells a file's format from its content. */
export async function openFile(
  source: Source,
  options: TextOptions & { readonly asFirstRelease?: boolean | undefined },
): Promise<OpenFile> {
  const bytes = await firstPiece(source);
  if (isWorkbook(source.name, bytes)) {
    return {
      format: "xlsx",
      sheets: await workbookSheets(
        source.name,
        await readBytes(source, LIMITS.workbookBytes),
        options.asFirstRelease,
      ),
    };
  }
  let start = "";
  for await (start of new TextReader(source, options)) break;
  if (!start.trim() && source.size <= bytes.length)
    throw InputError.at(source.name, "This file is empty. Export it again.");
  if (/^\s*<[?!a-z]/i.test(start)) return { format: "xml" };
  const sheet = delimitedSheet(source, start, options);
  const top = await firstRows(sheet, TOP_ROWS);
  return isProphet(top)
    ? { format: "prophet", sheets: [prophetSheet(sheet)], dateOrder: declaredDateOrder(top) }
    : { format: "csv", sheets: [sheet] };
}

/** The sheet that was named or, failing that, the only visible one whose top rows hold what is wanted. */
export async function chooseSheet(
  fileName: string,
  sheets: readonly Sheet[],
  wanted: string | undefined,
  holdsData: (top: readonly Row[], name: string | undefined) => boolean,
): Promise<Sheet> {
  const names = sheets.flatMap(({ name }) => name ?? []);
  const which = (message: string, among: readonly string[]): InputError =>
    ask(fileName, {
      option: "sheet",
      message: `${message} Set sheet to ${listed(among)}.`,
      choices: choicesOf(among),
    });
  if (wanted !== undefined) {
    if (!names.length)
      throw InputError.at(fileName, "This file is not a workbook, so it has no sheets. Leave sheet out.");
    const sheet = sheets[indexOfName(names, wanted)];
    if (!sheet) throw which(`There is no sheet ${quoted(wanted)}.`, names);
    return sheet;
  }
  if (sheets.length === 1) return sheets[0]!;
  const filled: Sheet[] = [];
  const likely: Sheet[] = [];
  for (const sheet of sheets.filter(({ hidden }) => !hidden)) {
    const top = await firstRows(sheet, TOP_ROWS);
    if (top.length) filled.push(sheet);
    if (holdsData(top, sheet.name)) likely.push(sheet);
  }
  const candidates = [likely, filled, sheets].find(({ length }) => length)!;
  if (candidates.length === 1) return candidates[0]!;
  throw which(
    "This workbook has several sheets.",
    candidates.map(({ name }) => name!),
  );
}
