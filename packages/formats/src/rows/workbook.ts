import { posix } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { InputError } from "@basisbook/calc";
import { LIMITS, tooLarge } from "../input/limits.js";
import { xmlParser, type Attributes, type XmlHandlers } from "../input/xml.js";
import { zipEntries } from "../zip/read-zip.js";
import type { Sheet } from "../cells/row.js";
import { columnsWithResults, unescapeCellText, worksheetRows, type NumberStyle } from "./worksheet.js";

/** The `calcId` of every workbook that XlsxWriter makes. */
const XLSXWRITER = "124519";
const isOn = (flag: string | undefined): boolean => flag === "1" || flag === "true";

/**
 * The sheets of an xlsx workbook. They are streamed, so that a large one needs little memory and its top rows
 * come at once, which is why this does not use a library that reads workbooks whole.
 */
export async function workbookSheets(
  fileName: string,
  bytes: Buffer,
  asFirstRelease = false,
): Promise<Sheet[]> {
  const entries = zipEntries(fileName, bytes);
  const parse = async (path: string, handlers: XmlHandlers): Promise<void> => {
    const entry = entries.get(path);
    if (!entry) return;
    if (entry.size > LIMITS.workbookPartBytes)
      throw tooLarge(fileName, "Unzipped, a part of this workbook", LIMITS.workbookPartBytes);
    const parser = xmlParser(fileName, handlers);
    const decoder = new StringDecoder();
    for await (const piece of entry.open()) parser.write(decoder.write(piece));
    parser.close();
  };

  const targets = new Map<string | undefined, string>();
  await parse("xl/_rels/workbook.xml.rels", {
    open(name, { Id, Type = "", Target = "" }) {
      if (name !== "Relationship") return;
      const path = posix.resolve("/xl", Target).slice(1);
      targets.set(Type.endsWith("/worksheet") ? Id : posix.basename(Type), path);
    },
  });

  const listed: { name: string; hidden: boolean; path: string }[] = [];
  let from1904 = false;
  let calculation: Attributes = {};
  await parse("xl/workbook.xml", {
    open(name, attributes) {
      if (name === "workbookPr") from1904 ||= isOn(attributes.date1904);
      if (name === "calcPr") calculation = attributes;
      if (name !== "sheet") return;
      const path = targets.get(Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1]);
      if (path)
        listed.push({
          name: attributes.name?.trim() ?? "",
          hidden: /hidden/i.test(attributes.state ?? ""),
          path,
        });
    },
  });
  if (!listed.length) {
    throw InputError.at(
      fileName,
      "This zip file is not an xlsx workbook. Unzip it, or save it as .xlsx or CSV.",
    );
  }

  const strings: string[] = [];
  const styles: NumberStyle[] = [];
  await parse(targets.get("sharedStrings") ?? "xl/sharedStrings.xml", sharedStrings(strings));
  await parse(targets.get("styles") ?? "xl/styles.xml", numberStyles(styles));

  const { fullCalcOnLoad, calcOnSave = "1", calcCompleted = "1", calcId } = calculation;
  const mayBeUncalculated =
    !asFirstRelease && (isOn(fullCalcOnLoad) || !isOn(calcOnSave) || !isOn(calcCompleted));
  // XlsxWriter calculates nothing, so a result given to it for one column says nothing of the next.
  const byColumn = calcId === XLSXWRITER && isOn(fullCalcOnLoad);

  return listed.map(({ name, hidden, path }) => {
    const place = `${fileName}, sheet ${name}`;
    let withResults: Promise<Set<number>> | undefined;
    return {
      place,
      name,
      hidden,
      from1904: from1904 && !asFirstRelease,
      batches(onProgress) {
        const entry = entries.get(path);
        if (!entry)
          throw InputError.at(place, "This sheet is missing from the workbook. Save the workbook again.");
        if (entry.size > LIMITS.sheetBytes) throw tooLarge(place, "Unzipped, this sheet", LIMITS.sheetBytes);
        const calculatedColumns = async (): Promise<(column: number) => boolean> => {
          const columns = await (withResults ??= columnsWithResults(place, entry));
          return (column) => (byColumn ? columns.has(column) : columns.size > 0);
        };
        const workbook = { strings, styles, from1904, ...(mayBeUncalculated && { calculatedColumns }) };
        return worksheetRows(place, entry, workbook, onProgress);
      },
    };
  });
}

function sharedStrings(strings: string[]): XmlHandlers {
  let current = "";
  let inPronunciation = false;
  return {
    open(name) {
      if (name === "si") current = "";
      if (name === "rPh") inPronunciation = true;
    },
    close(name, text) {
      if (name === "t" && !inPronunciation) current += text;
      if (name === "rPh") inPronunciation = false;
      if (name === "si") strings.push(unescapeCellText(current));
    },
  };
}

/** The built-in formats of ECMA-376 part 1, section 18.8.30, that show a date. */
const isBuiltInDate = (id: number): boolean =>
  (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);

function numberStyles(styles: NumberStyle[]): XmlHandlers {
  const codes = new Map<number, string>();
  let inCellStyles = false;
  return {
    open(name, { numFmtId, formatCode = "" }) {
      const id = Number(numFmtId);
      if (name === "numFmt") codes.set(id, formatCode.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ""));
      if (name === "cellXfs") inCellStyles = true;
      if (name !== "xf" || !inCellStyles) return;
      const code = codes.get(id);
      if (code === undefined ? isBuiltInDate(id) : /yy|dd|d\W|mmm/i.test(code)) styles.push("date");
      else
        styles.push((code === undefined ? id === 9 || id === 10 : code.includes("%")) ? "percent" : "plain");
    },
    close(name) {
      if (name === "cellXfs") inCellStyles = false;
    },
  };
}
