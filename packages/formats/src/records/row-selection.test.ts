import { describe, expect, it } from "vitest";
import { csvFile, recordsOf, refusal } from "../input/files.fixture.js";
import { issuedMonthsBefore } from "./months-in-force.js";
import { readActuals } from "./read-actuals.js";
import { type PolicyOptions, readPolicies } from "./read-policies.js";

/** A sound file with more columns. */
const read = (heading: string, cells: string[], options?: PolicyOptions) =>
  readPolicies(
    csvFile(
      `policy_id;issue_age;sum_assured;${heading}`,
      ...cells.map((cell, row) => `P${row};40;1000;${cell}`),
    ),
    options,
  );
const policies = async (...given: Parameters<typeof read>) => recordsOf((await read(...given)).policies);
const ids = async (...given: Parameters<typeof read>) => (await policies(...given)).map(({ id }) => id);
const warnings = async (...given: Parameters<typeof read>) => (await read(...given)).read.warnings.join("\n");

describe("statuses", () => {
  it.each([
    ["status", "Active", "Lapsed"],
    ["POL_STAT_CD", "22", "44"],
    ["Contract Status", "A", "I"],
    ["COV_STS", "IF", "TM"],
    ["in_force", "Y", "N"],
    ["Zustand", "Running", "Surrendered"],
  ])("asks which are in force in a column %s of %s and %s", async (heading, inForce, ended) => {
    expect(await refusal(read(heading, [inForce, ended]))).toMatch(/Which statuses.*\(1 row\).*Set inForce/);
    expect(await ids(heading, [inForce, ended], { inForce: [inForce.toLowerCase()] })).toEqual(["P0"]);
  });

  it.each([
    ["status", ["In force", "ACTIVE", "PP", "WP"]],
    ["status", ["1", "1"]],
    ["status", ["", ""]],
    ["marital_status", ["M", "D"]],
    ["status_date", ["2020-01-01", "2021-01-01"]],
    ["state", ["LA", "DC"]],
    ["in_force", ["1000", "2000"]],
  ])("asks nothing of a column %s of %j", async (heading, cells) => {
    expect(await ids(heading, cells)).toHaveLength(cells.length);
  });

  it("asks about a file in which every policy has ended, and about one that ends far down", async () => {
    expect(await refusal(read("status", ["LA", "LA"]))).toMatch(/Set inForce/);
    expect(await refusal(read("status", [...Array<string>(6000).fill("A"), "D"]))).toMatch(/D \(1 row\)/);
  });

  it("neither values nor drops a row with no status until it is told which", async () => {
    const cells = ["A", "", "L"];
    expect(await refusal(read("status", cells, { inForce: ["A"] }))).toMatch(/gives no status in 1 row/);
    expect(await ids("status", cells, { inForce: ["A", ""] })).toEqual(["P0", "P1"]);
    expect(await ids("status", cells, { inForce: ["A"], exclude: { status: [""] } })).toEqual(["P0"]);
  });

  it("asks when a second status says that a policy has ended", async () => {
    const file = ["pol_status;cov_status", ["Active;Active", "Active;Terminated"]] as [string, string[]];
    expect(await refusal(read(...file))).toMatch(/set exclude.cov_status to \["Terminated"\]/);
    expect(await ids(...file, { exclude: { cov_status: [] } })).toHaveLength(2);
  });

  it("asks when a flag says that a policy has ended, and only then", async () => {
    expect(await refusal(read("LAPSED", ["N", "Y"]))).toMatch(/set exclude.LAPSED to \["Y"\]/);
    expect(await ids("death_ind", ["0", "1"], { exclude: { death_ind: 1 } })).toEqual(["P0"]);
    expect(await ids("death_ind", ["0", "0"])).toHaveLength(2);
  });

  it("points out a status that was left out and may be in force", async () => {
    expect(await warnings("status", ["PP", "GR", "LA"], { inForce: "PP" })).toMatch(
      /whose status is GR have ended/,
    );
  });

  it("refuses statuses in force that it cannot apply", async () => {
    expect(await refusal(read("sex", ["M"], { inForce: ["A"] }))).toMatch(/no column holds the status/);
    expect(await refusal(read("status", ["B"], { inForce: ["A"] }))).toMatch(/Every row was left out/);
  });
});

describe("exclude", () => {
  it("counts each row once, multiplies by its count, and finds no fault in it", async () => {
    const { policies: kept, read: reading } = await read(
      "status;plan;count;annual_premium;sex",
      ["A;T;1;5;M", "L;UL;2;7;?", "A;ul;3;10;?", "A;UL;1;;?"],
      { inForce: ["A"], exclude: { product: ["UL"] }, products: ["T"] },
    );
    expect([kept.length, reading.rows]).toEqual([1, 4]);
    expect(reading.leftOut.map(Object.values)).toEqual([
      ["not-in-force", "status", "L", 1, 2, 2000, 14],
      ["excluded", "plan", "ul", 2, 4, 4000, 30],
    ]);
  });

  it("matches 01 with 1 but not A+ with A, and says when a value matches nothing", async () => {
    expect(await ids("co", ["01", "A+", "A"], { exclude: { co: [1, "A"] } })).toEqual(["P1"]);
    expect(await warnings("co", ["A"], { exclude: { co: "B" } })).toMatch(
      /No row was left out for having "B"/,
    );
    expect(await refusal(read("co", ["A"], { exclude: { joint: "S" } }))).toMatch(/no such column/);
  });

  it("leaves out actuals too", async () => {
    const file = csvFile(
      "product,issue_year,date,premiums,benefits",
      "T,2020,2021-01-01,1,1",
      "UL,2020,2021-01-01,1,1",
    );
    expect((await readActuals(file, { products: ["T"], exclude: { product: "UL" } })).actuals).toHaveLength(
      1,
    );
  });
});

describe("ratings", () => {
  const ratings = async (...given: Parameters<typeof read>) =>
    (await policies(...given)).map(({ rating = 1 }) => rating);

  it("maps codes, and assumes none", async () => {
    const cells = ["B", "Table 4", "STD", "", "1.25"];
    expect(await refusal(read("rating", cells))).toMatch(/"B".*codes.rating/);
    const codes = { rating: { b: 1.5, "table 4": "200%" } };
    expect(await ratings("rating", cells, { codes })).toEqual([1.5, 2, 1, 1, 1.25]);
    expect(await refusal(read("rating", ["B"], { codes: { rating: { B: 150 } } }))).toMatch(
      /stand for "150"/,
    );
  });

  it("does not take a table's number for a multiple", async () => {
    expect(await refusal(read("TBL_RATING", ["0", "1", "4"]))).toMatch(
      /"1": This may be the number of a table.*"4"/,
    );
    expect(await ratings("TBL_RATING", ["00", "04"], { codes: { rating: { 4: 2 } } })).toEqual([1, 2]);
    expect(await ratings("TBL_RATING", ["1", "1.5", "2"])).toEqual([1, 1.5, 2]);
    expect(await ratings("rating", ["1", "4"])).toEqual([1, 4]);
    const stored = { columns: { rating: "TBL_RATING" }, asFirstRelease: true };
    expect(await ratings("TBL_RATING", ["4"], stored)).toEqual([4]);
  });
});

describe("months in force", () => {
  it.each([
    ["2025-12-31", 1, "2025-12-01"],
    ["2025-12-31", 75, "2019-10-01"],
    ["2025-06-15", 12, "2024-06-16"],
    ["2025-03-29", 1, "2025-03-01"],
  ])("at %s, %i months give %s", (date, months, issued) => {
    expect(issuedMonthsBefore(date, months)).toBe(issued);
  });

  it("yield to an issue date, and are not offered as one", async () => {
    const options = { dated: true, valuationDate: "2025-12-31" };
    expect(await policies("DURATIONIF_M;issue_date", ["3;2020-01-05"], options)).toMatchObject([
      { issueDate: "2020-01-05" },
    ]);
    const message = await refusal(read("elapsed;begun", ["3;2020-01-05"], options));
    expect(message).toMatch(/to its heading: begun\. .*set columns.monthsInForce/);
    expect(
      await policies("elapsed", ["3"], { ...options, columns: { monthsInForce: "elapsed" } }),
    ).toMatchObject([{ issueDate: "2025-10-01" }]);
  });
});

it("lists first the unread columns that may change a reserve", async () => {
  const { read: reading } = await read("country;MODAL_PREM;account_no;FLAT_EXTRA;INS2_AGE", ["UK;1;2;3;4"]);
  expect(reading.ignored).toEqual(["INS2_AGE", "FLAT_EXTRA", "MODAL_PREM", "country", "account_no"]);
});
