import { describe, expect, it } from "vitest";
import { csvFile, recordsOf, refusal, textFile } from "../input/files.fixture.js";
import { bytesSource } from "../input/source.js";
import { type PolicyOptions, readPolicies } from "./read-policies.js";

const read = async (lines: string[], options?: PolicyOptions) =>
  recordsOf((await readPolicies(csvFile(...lines), options)).policies);
const refused = (lines: string[], options?: PolicyOptions) => refusal(read(lines, options));
const warnings = async (lines: string[], options?: PolicyOptions) =>
  (await readPolicies(csvFile(...lines), options)).read.warnings.join("\n");
/** A sound file with one more column. */
const withColumn = (heading: string, ...cells: string[]) => [
  `policy_id;issue_age;sum_assured;${heading}`,
  ...cells.map((cell, row) => `P${row};40;1000;${cell}`),
];
const many = (cell: string) => Array<string>(6000).fill(cell);

describe("columns", () => {
  it("asks for a column that it cannot find, and takes the answer", async () => {
    const lines = ["Vertrag,Eintrittsalter,sum_assured", "A,40,1000"];
    expect(await refused(lines)).toMatch(/No column holds the issue age.*columns.issueAge.*Eintrittsalter/);
    expect(await read(lines, { columns: { id: "vertrag", issueAge: "Eintrittsalter" } })).toMatchObject([
      { id: "A", issueAge: 40 },
    ]);
  });

  it("prefers issue_age to age, and warns when it has only age", async () => {
    expect(await read(withColumn("age", "55"))).toMatchObject([{ issueAge: 40 }]);
    expect(await warnings(["policy_id,age,sum_assured", "A,40,1"])).toMatch(
      /Read column age as the issue age/,
    );
  });

  it.each([
    ["anual_premium", /Is column anual_premium the annual premium/],
    ["sum_assured", /Two columns are headed "sum_assured"/],
  ])("does not pass over a column headed %s", async (heading, reason) => {
    expect(await refused(withColumn(heading, "5"))).toMatch(reason);
  });

  it("does not take thousands for units", async () => {
    expect(await refused(["policy_id,issue_age,Sum assured (000s)", "A,40,250"])).toMatch(
      /No column holds the sum assured/,
    );
    expect(await read(["policy_id,issue_age,Sum assured ($)", "A,40,250"])).toMatchObject([
      { sumAssured: 250 },
    ]);
  });

  it("adds up no amounts in thousands or in different currencies", async () => {
    for (const title of ["Amounts in thousands", "In force ($000)"])
      expect(await refused([title, ...withColumn("sex", "M")])).toMatch(/row 1: .*in thousands/);
    expect(await read(["Policies over $1,000,000", ...withColumn("currency", "usd", "USD")])).toHaveLength(2);
    expect(await refused(withColumn("currency", "USD", "EUR"))).toMatch(/row 3, column currency.*are in USD/);
  });

  it("warns of ids that a spreadsheet has rounded", async () => {
    expect(await warnings(["policy_id,issue_age,sum_assured", "1.23457E+11,40,1"])).toMatch(/Row 2.*rounded/);
  });

  it("names the columns that it did not read", async () => {
    expect(await warnings(withColumn("agent;country", "7;UK"))).toMatch(/columns agent and country/);
  });
});

describe("formats, decided for a whole column", () => {
  it("asks about dates that stay ambiguous", async () => {
    const lines = withColumn("issue_date", "01/02/2020", "03/04/2020");
    expect(await refused(lines)).toMatch(/"01\/02\/2020" \(row 2\) is ambiguous.*dateOrder/);
    expect((await read(lines, { dateOrder: "month-first" }))[0]!.issueDate).toBe("2020-01-02");
  });

  it("settles the first row by the last, however far down", async () => {
    expect((await read(withColumn("issue_date", ...many("01/02/2020"), "02/13/2020")))[0]!.issueDate).toBe(
      "2020-01-02",
    );
    expect(
      (await read(withColumn("annual_premium", ...many("7"), ...many("1.250"), "2,5"))).at(-2)!.annualPremium,
    ).toBe(1250);
  });

  it("asks about 1.250 unless another column shows the mark", async () => {
    expect(await refused(withColumn("annual_premium", "1.250"))).toMatch(/may be 1.25 or 1250.*Set decimal/);
    const lines = withColumn("annual_premium;rating", "1.250;1,5");
    expect(await read(lines)).toMatchObject([{ annualPremium: 1250, rating: 1.5 }]);
    expect(await warnings(lines)).toMatch(/Decimal comma: 1250/);
  });

  it.each([
    ["issue_date", ["13/02/2020", "14/02/2020", "02/15/2020"], /row 4.*read day-first/],
    ["issue_date", ["2020-02-01", "13/02/2020"], /row 3.*another form/],
    ["issue_date", ["13/02/2020", "2020-02-01"], /row 3.*another form/],
    ["annual_premium", ["1.5", "2.5", "3,5"], /row 4.*decimal point/],
    ["annual_premium", ["$5", "€5"], /row 3.*one currency/],
  ])("refuses a mixed column of %s: %j", async (heading, cells, reason) => {
    expect(await refused(withColumn(heading, ...cells))).toMatch(reason);
  });

  it.each(["2021-02-29", "2020-04-31", "2020-13-01", "2020-00-10", "2020-01-00", "1799-12-01"])(
    "refuses %s under a sound date of the same form",
    async (date) => {
      expect(await refused(withColumn("issue_date", "2020-02-01", date))).toMatch(/row 3.*not a date/);
    },
  );

  it("asks for the century of a two-digit year", async () => {
    const lines = withColumn("issue_date", "29-Feb-16", "1-Mar-98");
    expect(await refused(lines)).toMatch(/two-digit year.*latestYear/);
    expect(await read(lines, { latestYear: 2026 })).toMatchObject([
      { issueDate: "2016-02-29" },
      { issueDate: "1998-03-01" },
    ]);
  });

  it("asks for a code page that it cannot tell", async () => {
    const source = bytesSource(
      "file.csv",
      Buffer.from("policy_id,issue_age,sum_assured\n\xcf\xee\xeb\xe8\xf1,40,1\n", "latin1"),
    );
    expect(await refusal(readPolicies(source))).toMatch(/set encoding/);
    expect(recordsOf((await readPolicies(source, { encoding: "windows-1251" })).policies)[0]!.id).toBe(
      "Полис",
    );
  });
});

describe("values", () => {
  it("works out ages from birth dates on the basis that it is told", async () => {
    const lines = [
      "policy_id,dob,issue_date,sum_assured",
      "A,1980-03-15,2020-09-14,1",
      "B,1980-03-15,2020-09-15,1",
      "C,1980-02-29,2021-02-28,1",
    ];
    const ages = async (ageBasis: PolicyOptions["ageBasis"]) =>
      (await read(lines, { ageBasis })).map(({ issueAge }) => issueAge);
    expect(await refused(lines)).toMatch(/Set ageBasis/);
    expect(await ages("last-birthday")).toEqual([40, 40, 41]);
    expect(await ages("nearest-birthday")).toEqual([40, 41, 41]);
  });

  it("points to birth dates when there is no age, even after they were given as the age", async () => {
    const lines = ["policy_id,geboren,issue_date,sum_assured", "A,1980-03-15,2020-09-14,1"];
    expect(await refused(lines)).toMatch(/If there is a birth date instead, set columns.birthDate/);
    const columns = { issueAge: "geboren", birthDate: "geboren" };
    expect(await read(lines, { columns, ageBasis: "last-birthday" })).toMatchObject([{ issueAge: 40 }]);
  });

  it("guesses no sex from a digit, and takes the file's own codes", async () => {
    const lines = withColumn("sex", "1", "2");
    expect(await refused(lines)).toMatch(/"1": This is not a known sex.*codes.sex/);
    expect(await read(lines, { codes: { sex: { 1: "F", 2: "M" } } })).toMatchObject([
      { sex: "F" },
      { sex: "M" },
    ]);
  });

  it("spells risk classes as the rules do, and warns of one that no rule names", async () => {
    const options = { riskClasses: ["NonSmoker", "smoker", "preferred", "preferred+"] };
    const lines = withColumn("risk_class", "NS", "non smoker", "Preferred+", "PREFERRED", "Smokr");
    expect((await read(lines, options)).map(({ riskClass }) => riskClass)).toEqual([
      "NonSmoker",
      "NonSmoker",
      "preferred+",
      "preferred",
      "smokr",
    ]);
    expect(await warnings(lines, options)).toMatch(/^Row 6: no rule names the risk class "Smokr"/);
    expect(await read(withColumn("smoker", "Y", "0"))).toMatchObject([
      { riskClass: "smoker" },
      { riskClass: "nonsmoker" },
    ]);
  });

  it("gives the default product to rows that name none, and asks when there is none", async () => {
    const products = ["TERM", "WL"];
    expect(await read(withColumn("product", "wl", ""), { products, product: "TERM" })).toMatchObject([
      { product: "WL" },
      { product: "TERM" },
    ]);
    expect(await refused(withColumn("sex", "M"), { products })).toMatch(/set product to TERM or WL/);
  });

  it.each([
    ["rating", "150", /multiple of mortality/],
    ["annual_premium", "5%", /no percent sign/],
    ["annual_premium", "(5)", /cannot be negative/],
    ["annual_premium", "#N/A", /not a number/],
    ["term_years", "10.5", /whole number/],
    ["premium_frequency", "S", /not a known premium frequency/],
    ["issue_date", "2021-02-29", /not a date/],
    ["issue_date;claim_date", "2020-01-01;2019-12-31", /claim date is before the issue date/],
    ["issue_date;issue_year", "2020-01-01;2019", /not the year of the issue date/],
    ["count", "", /No value is given for the count/],
  ])("refuses %s of %s", async (heading, cell, reason) => {
    expect(await refused(withColumn(heading, cell))).toMatch(reason);
  });
});

describe("bad rows", () => {
  const header = "policy_id,product,issue_age,sum_assured,annual_premium";

  it("gives every problem in one report, with its row, column, value and fix", async () => {
    const lines = [
      header,
      "A,TERM,40,1000,5",
      "",
      "B,TREM,forty,1000,5",
      "B,TERM,40,1000,5",
      "Total,,,3000,15",
    ];
    expect((await refused(lines, { products: ["TERM", "WL"] })).split("\n")).toEqual([
      'file.csv, row 4, column product: "TREM": This is not a known product. Did you mean TERM? Write TERM or WL, or say what this stands for in codes.product. To leave its rows out, set exclude.',
      'file.csv, row 4, column issue_age: "forty": This is not a number. Correct it.',
      'file.csv, row 6: "Total": This looks like a totals row. Delete it.',
      'file.csv, row 5, column policy_id: "B" (first in row 4): This policy id is a duplicate. Give each policy its own, or delete the row.',
    ]);
  });

  it("makes a short list of many bad rows", async () => {
    const rows = Array.from({ length: 20_000 }, (_, row) => `P${row},X${row},40,-${row + 1},5`);
    const message = await refused([header, ...rows], { products: ["TERM"] });
    expect(message).toMatch(/19,995 more.*\n.*19,995 more/);
    expect(message.length).toBeLessThan(1000);
  });

  it.each([
    ["an unlabelled totals row", ",,,2000,10", /totals row/],
    ["a totals row with every column summed", "TOTAL,TERM,80,2000,10", /totals row/],
    ["unquoted thousands", "B,TERM,40,1,000,5", /more cells than the 5 headings/],
    ["a row cut short", "B,TERM,40,10", /too few cells/],
    ["a quotation mark that never closes", 'B,"TERM,40,10,5', /never closes/],
    ["text between the rows", "Page 1 of 2\nB,TERM,40,10,5", /text stands among the rows/],
  ])("catches %s", async (_, line, reason) => {
    const message = await refused([header, "A,TERM,40,1000,5", line]);
    expect(message).toMatch(/^file.csv, row 3/);
    expect(message).toMatch(reason);
  });

  it("passes over a repeated header, and names the text under the last row", async () => {
    const lines = [header, "A,TERM,40,1000,5", header, "B,TERM,40,1000,5", "(2 rows affected)"];
    expect(await read(lines)).toHaveLength(2);
    expect(await warnings(lines)).toMatch(/2 rows affected/);
  });

  it("refuses model points that are fewer than promised", async () => {
    expect(await refused(["NUMLINES,2", "!,AGE_AT_ENTRY,SUM_ASSURED", "*,40,1000"])).toMatch(
      /promises 2 rows, but the file has 1/,
    );
  });

  it("refuses a file past the size limit without opening it", async () => {
    const huge = { name: "huge.csv", size: 5e9, open: () => expect.unreachable() };
    expect(await refusal(readPolicies(huge))).toMatch(/over the limit of 4,096 MB/);
  });

  it.each([
    ["", /empty/],
    [`${header}\n`, /no policies under the header/],
    ["A,40,1000\nB,50,1000\n", /No header was found/],
    ["%PDF-1.7", /a PDF/],
  ])("refuses %j", async (text, reason) => {
    expect(await refusal(readPolicies(textFile(text)))).toMatch(reason);
  });
});

it("reports its progress up to the whole", async () => {
  const fractions: number[] = [];
  await read(withColumn("sex", ...many("female")), { onProgress: (fraction) => fractions.push(fraction) });
  expect([...new Set(fractions)]).toEqual([expect.closeTo(0.5, 0), 1]);
});
