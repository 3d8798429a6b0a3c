import { expect, it } from "vitest";
import { csvFile, refusal } from "../input/files.fixture.js";
import { readActuals } from "./read-actuals.js";

const read = (...rows: string[]) =>
  readActuals(csvFile("product,issue_year,date,premiums,benefits,in_force", ...rows), { products: ["TERM"] });

it("reads a cohort's amounts, with the amount in force where it is given", async () => {
  expect(
    (await read("term,2020,2020-07-01,100,20,", "TERM,2020,2021-07-01,90,30,5000")).actuals,
  ).toStrictEqual([
    { product: "TERM", issueYear: 2020, date: "2020-07-01", premiums: 100, benefits: 20 },
    { product: "TERM", issueYear: 2020, date: "2021-07-01", premiums: 90, benefits: 30, inForce: 5000 },
  ]);
});

it("takes a refund or a repeated row with a warning", async () => {
  const row = "TERM,2020,2020-07-01,100,20,";
  expect((await read(row, row, "TERM,2020,2021-07-01,-5,0,")).read.warnings).toEqual([
    expect.stringMatching(/^Row 3: this repeats an earlier row/),
    expect.stringMatching(/^Row 4: the premiums are negative/),
  ]);
});

it.each([
  ["TERM,2020,2020-07-01,100,(20),", /benefits add up to less than 0/],
  ["TERM,2020,2019-07-01,100,20,", /before the cohort's issue year/],
  ["TERM,2020,2020-07-01,,20,", /No value is given for the premiums/],
  ["WL,2020,2020-07-01,100,20,", /not a known product/],
  ["Total,,,100,20,", /totals row/],
])("refuses %s", async (row, reason) => {
  expect(await refusal(read(row))).toMatch(reason);
});
