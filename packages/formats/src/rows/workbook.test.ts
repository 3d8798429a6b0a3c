import { strToU8, zipSync } from "fflate";
import { expect, it } from "vitest";
import { refusal } from "../input/files.fixture.js";
import { UNCALCULATED } from "../input/problem-report.js";
import { firstRows } from "../cells/row.js";
import { workbookSheets } from "./workbook.js";

async function cells(sheetData: string, workbookProperties = "") {
  const parts = {
    "xl/_rels/workbook.xml.rels":
      '<Relationships><Relationship Id="a" Type="x/worksheet" Target="sheet.xml"/></Relationships>',
    "xl/workbook.xml": `<workbook>${workbookProperties}<sheets><sheet name="S" r:id="a"/></sheets></workbook>`,
    "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    "xl/sharedStrings.xml": "<sst><si><r><t>Non</t></r><r><t>smoker</t></r></si></sst>",
    "xl/sheet.xml": `<?xml version="1.0"?><worksheet><sheetData><row r="1"></row>${sheetData}</sheetData></worksheet>`,
  };
  const zip = zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
  const [sheet] = await workbookSheets("book.xlsx", Buffer.from(zip));
  return (await firstRows(sheet!, 9)).map((row) => row.cells);
}
const row = (xml: string) => `<row r="2">${xml}</row>`;

it.each([
  [
    "gaps and rich text",
    row('<c r="A2"><v>1.5</v></c><c r="B2" s="1"/><c r="C2" t="s"><v>0</v></c>'),
    [1.5, "", "Nonsmoker"],
  ],
  ["a formula's value", row('<c r="A2"><v>1</v></c><c r="B2"><f>A2+1</f><v>2</v></c>'), [1, 2]],
  ["a formula that was never calculated", row('<c r="A2"><f>1+1</f></c>'), ["#UNCALCULATED FORMULA"]],
  ["escapes", row('<c r="A2" t="inlineStr"><is><t>a&amp;b_x000A_</t></is></c>'), ["a&b\n"]],
  [
    "a namespace prefix and no references",
    "<x:row><x:c><x:v>1</x:v></x:c><x:c><x:v>2</x:v></x:c></x:row>",
    [1, 2],
  ],
  [
    "no row from a comment",
    `<!-- </row>${row('<c r="A2"><v>9</v></c>')} -->${row('<c r="A2"><v>1</v></c>')}`,
    [1],
  ],
])("reads %s", async (_, xml, expected) => {
  expect(await cells(xml)).toEqual([expected]);
});

it("counts days from 1904 where the workbook does", async () => {
  const date = row('<c r="A2" s="1"><v>42429.75</v></c>');
  expect([await cells(date), await cells(date, '<workbookPr date1904="1"/>')]).toEqual([
    [["2016-02-29"]],
    [["2020-03-01"]],
  ]);
});

it("names the sheet and row of a damaged cell", async () => {
  expect(await refusal(cells(row('<c r="A2" t="s"><v>7</v></c>')))).toMatch(
    /^book.xlsx, sheet S, row 2: This row is damaged/,
  );
});

const formulas = (...results: number[]) =>
  row(results.map((result) => `<c><f>X1</f><v>${result}</v></c>`).join(""));

it.each([
  ["a spreadsheet saved it", '<calcPr calcId="191029"/>', [0, 0], [0, 0]],
  ["it asks to be calculated", '<calcPr fullCalcOnLoad="1"/>', [0, 0], [UNCALCULATED, UNCALCULATED]],
  ["it is calculated by hand", '<calcPr calcMode="manual" calcOnSave="0"/>', [0], [UNCALCULATED]],
  ["other formulas have results", '<calcPr fullCalcOnLoad="1"/>', [0, 2], [0, 2]],
  [
    "XlsxWriter was given one column's",
    '<calcPr calcId="124519" fullCalcOnLoad="1"/>',
    [0, 2],
    [UNCALCULATED, 2],
  ],
])("tells a result of 0 from none where %s", async (_, calculation, stored, expected) => {
  expect(await cells(formulas(...stored), calculation)).toEqual([expected]);
});
