import { describe, expect, it } from "vitest";
import { listOfSheet, type SheetShape, writeInto } from "./sheet";

const ages: SheetShape = {
  rows: Array.from({ length: 131 }, (_, age) => age),
  wide: false,
  unit: "per-mille",
  labels: { least: 0, most: 150, whole: true },
};
const years: SheetShape = {
  rows: [1, 2, 3],
  wide: false,
  unit: "percent",
  labels: { least: 1, most: 150, whole: true },
};
const select = { ...ages, wide: true };
const paste = (shape: SheetShape, text: string, row = 0, sheet = {}) =>
  writeInto(sheet, shape, { row, column: 0 }, text);

describe("a paste from a spreadsheet", () => {
  it("fills down from the chosen cell, in the unit on show, and keeps the other rates", () => {
    expect(paste(ages, "1.1\r\n1.25\r\n", 40, { 39: [0.001] })).toMatchObject({
      sheet: { 39: [0.001], 40: [0.0011], 41: [0.00125] },
      count: 2,
    });
  });

  it("goes where its own ages say, under its headings", () => {
    expect(paste(ages, "Age\tqx\n60\t8,5\n61\t9,25")).toEqual({
      sheet: { 60: [0.0085], 61: [0.00925] },
      count: 2,
      from: 60,
      to: 61,
      first: 0.0085,
    });
  });

  it("takes a list that runs across, with or without its years, and past the rows on show", () => {
    const sheet = { 1: [0.1], 2: [0.07], 3: [0.05], 4: [0.04] };
    expect(paste(years, "10%\t7%\t5%\t4%")).toMatchObject({ sheet });
    expect(paste(years, "1\t2\t3\t4\n10\t7\t5\t4", 2)).toMatchObject({ sheet });
  });

  it("places a select table by its issue ages and policy years, with its blanks", () => {
    expect(paste(select, "\t1\t2\t3\n30\t0.3\t\t0.5\n31\t0.4\t0.5\t")).toMatchObject({
      sheet: { 30: [0.0003, null, 0.0005], 31: [0.0004, 0.0005] },
    });
  });

  it("takes terms with fractions", () => {
    const terms = { ...years, labels: { least: 0, most: 200, whole: false } };
    expect(paste(terms, "0.5\t3.1\n10\t4.4")).toMatchObject({ sheet: { 0.5: [0.031], 10: [0.044] } });
  });

  it.each([
    [ages, "1.1\n#N/A\n1.3", /"#N\/A" in row 2/],
    [ages, "1,250\n1,300", /decimal comma or a thousands separator/],
    [ages, "60\t1.1\t1.2\n61\t1.2\t1.3\n62\t1.3\t1.4", /one column of rates/],
    [ages, "150\t1.1\n151\t1.2", /would write to 151/],
    [select, "Age\t1\t2\tUlt\n30\t0.3\t0.4\t0.9\n31\t0.4\t0.5\t1.0", /"Ult" is not the next policy year/],
  ])("is refused whole where it could be misread (%#)", (shape, text, refusal) => {
    expect(paste(shape, text)).toEqual({ refusal: expect.stringMatching(refusal) });
  });
});

it("carries a rate through the years left blank after it", () => {
  expect(listOfSheet({ 1: [0.1], 4: [0.02] })).toEqual([0.1, 0.1, 0.1, 0.02]);
});
