import { escapeXml } from "../input/xml.js";
import type { ZipFile } from "../zip/write-zip.js";
import type { ColumnFormat } from "./report.js";

export const XML_START = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const SPREADSHEET = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const CONTENT = "application/vnd.openxmlformats-officedocument.spreadsheetml";

const NUMBER_FORMATS: Readonly<Record<ColumnFormat, string>> = {
  text: "@",
  integer: "#,##0",
  year: "0",
  number: "#,##0.0###",
  money: "#,##0.00",
  rate: "0.000000",
  percent: "0.00%",
  date: "yyyy-mm-dd",
  time: "yyyy-mm-dd hh:mm:ss",
};
const FORMATS = Object.keys(NUMBER_FORMATS);
/** Lower ids are the built-in formats. */
const FIRST_FORMAT_ID = 164;

export const STYLES = { general: 0, leftHeading: 1, rightHeading: 2 };
export const styleOf = (format: ColumnFormat | undefined): number =>
  format ? 3 + FORMATS.indexOf(format) : STYLES.general;

function styles(): string {
  const counted = (tag: string, items: readonly string[]): string =>
    `<${tag} count="${items.length}">${items.join("")}</${tag}>`;
  const font = (bold: string): string => `<font>${bold}<sz val="11"/><name val="Calibri"/></font>`;
  const fill = (type: string, colour = ""): string =>
    `<fill><patternFill patternType="${type}">${colour}</patternFill></fill>`;
  const general = '<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>';
  const heading = (side: string): string =>
    `<xf numFmtId="0" fontId="1" fillId="2" borderId="0" applyFont="1" applyFill="1" applyAlignment="1"><alignment horizontal="${side}"/></xf>`;
  return `<styleSheet xmlns="${SPREADSHEET}">${[
    counted(
      "numFmts",
      Object.values(NUMBER_FORMATS).map(
        (code, at) => `<numFmt numFmtId="${FIRST_FORMAT_ID + at}" formatCode="${code}"/>`,
      ),
    ),
    counted("fonts", [font(""), font("<b/>")]),
    counted("fills", [fill("none"), fill("gray125"), fill("solid", '<fgColor rgb="FFE9ECEF"/>')]),
    counted("borders", ["<border><left/><right/><top/><bottom/><diagonal/></border>"]),
    counted("cellStyleXfs", [general]),
    counted("cellXfs", [
      general,
      heading("left"),
      heading("right"),
      ...FORMATS.map(
        (_, at) =>
          `<xf numFmtId="${FIRST_FORMAT_ID + at}" fontId="0" fillId="0" borderId="0" applyNumberFormat="1"/>`,
      ),
    ]),
    counted("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
  ].join("")}</styleSheet>`;
}

function relationships(targets: readonly (readonly [type: string, target: string])[]): string {
  const each = targets.map(
    ([type, target], at) => `<Relationship Id="rId${at + 1}" Type="${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${each.join("")}</Relationships>`;
}

export const sheetPath = (index: number): string => `worksheets/sheet${index + 1}.xml`;

/** Everything in a workbook but its sheets. */
export function workbookParts(title: string, sheetNames: readonly string[]): ZipFile[] {
  const override = (part: string, type: string): string =>
    `<Override PartName="/${part}" ContentType="${type}+xml"/>`;
  const parts = {
    "[Content_Types].xml": `<Types xmlns="${PACKAGE}/content-types">${[
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
      '<Default Extension="xml" ContentType="application/xml"/>',
      override("xl/workbook.xml", `${CONTENT}.sheet.main`),
      override("xl/styles.xml", `${CONTENT}.styles`),
      override("docProps/core.xml", "application/vnd.openxmlformats-package.core-properties"),
      ...sheetNames.map((_, at) => override(`xl/${sheetPath(at)}`, `${CONTENT}.worksheet`)),
    ].join("")}</Types>`,
    "_rels/.rels": relationships([
      [`${RELATIONSHIPS}/officeDocument`, "xl/workbook.xml"],
      [`${PACKAGE}/relationships/metadata/core-properties`, "docProps/core.xml"],
    ]),
    "docProps/core.xml": `<cp:coreProperties xmlns:cp="${PACKAGE}/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>${escapeXml(title)}</dc:title></cp:coreProperties>`,
    "xl/workbook.xml": `<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATIONSHIPS}"><sheets>${sheetNames
      .map((name, at) => `<sheet name="${escapeXml(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`)
      .join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships([
      ...sheetNames.map((_, at) => [`${RELATIONSHIPS}/worksheet`, sheetPath(at)] as const),
      [`${RELATIONSHIPS}/styles`, "styles.xml"],
    ]),
    "xl/styles.xml": styles(),
  };
  return Object.entries(parts).map(([path, xml]) => ({ path, content: XML_START + xml }));
}
