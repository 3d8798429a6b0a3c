import { describe, expect, it } from "vitest";
import { csvFile, refusal, textFile } from "../input/files.fixture.js";
import { writeXtbml } from "./write-xtbml.js";
import type { RateOptions } from "./rate-options.js";
import { readRates } from "./read-rates.js";

const read = async (lines: string, options?: RateOptions) => {
  const { source, ...rates } = await readRates(csvFile(...lines.split(" / ")), options);
  return rates;
};
const ULTIMATE = { ultimate: { 80: 0.0421, 81: 0.05 } };
const SELECT = { select: { 40: [0.001, 0.002], 41: [0.0015, 0.0025] }, ultimate: { 42: 0.003, 43: 0.004 } };

describe("plain tables", () => {
  it.each<[string, object, RateOptions?]>([
    ["age,qx / 80,0.0421 / 81,0.05", ULTIMATE],
    ["Age;q (per mille) / 80;42,1 / 81;50", ULTIMATE],
    ["Deaths per 1,000 / age,rate / 80,42.1 / 81,50", ULTIMATE],
    ["age,qx / 80,4.21% / 81,5%", ULTIMATE],
    ["age,qx / 80,42.1 / 81,50", ULTIMATE, { unit: "per-mille" }],
    ["age,80,81 / qx,0.0421,0.05", ULTIMATE],
    ["80,0.0421 / 81,0.05", ULTIMATE, { expects: "mortality" }],
    ["age  qx / 80   0.0421 / 81   0.05", ULTIMATE],
    [
      "Life tables, males\tModified: 2023; v6 / Year  Age  qx / 2019  80  0.05 / 2020  80  0.0421 / 2020  81+  0.05",
      ULTIMATE,
      { where: { Year: 2020 } },
    ],
    ["age,sex,qx / 80,M,0.06 / 80,F,0.0421 / 81,F,0.05", ULTIMATE, { where: { sex: "f" } }],
    ["x,lx / 80,1000 / 81,500 / 82,0", { ultimate: { 80: 0.5, 81: 1 } }],
    ["issue age,1,2,ultimate / 40,0.001,0.002,0.003 / 41,0.0015,0.0025,0.004", SELECT],
    ["[x],q[x],q[x]+1,qx+2 / 40,0.001,0.002,0.003 / 41,0.0015,0.0025,0.004", SELECT],
    [
      "issue_age,duration,q / 40,1,0.001 / 40,2,0.002 / 40,ult,0.003 / 41,1,0.0015 / 41,2,0.0025 / 41,ult,0.004",
      SELECT,
    ],
    ["Age (years),qx / 80–81,0.0421 / 81–82,0.05", ULTIMATE],
    ["age,Rate per $1000 / 80,42.1 / 81,50", ULTIMATE],
    [
      "Mortality with improvement to 2020 / age,rate / 80,0.0421 / 81,0.05",
      ULTIMATE,
      { expects: "mortality" },
    ],
    [
      "Males,,Females / age,qx,age,qx / 80,0.06,80,0.0421 / 81,0.07,81,0.05",
      ULTIMATE,
      { column: "Females qx" },
    ],
    [
      "Exact age,Male,,Female, / ,Deaths,qx,Deaths,qx / 80,6,0.06,4,0.0421 / 81,7,0.07,5,0.05",
      ULTIMATE,
      { column: "Female qx" },
    ],
    [
      "attained age,1,ultimate / 40,0.001,0.003",
      { select: { 40: [0.001] }, ultimate: { 40: 0.003 }, selectRows: "attained-age" },
    ],
    ["policy year,lapse / 1-2,10% / 3 to 4,5% / 5+,2%", { rates: [0.1, 0.1, 0.05, 0.05, 0.02] }],
    ["policy year,Term,Life / 1,0.1,0.2", { rates: [0.1] }, { column: "Term" }],
    [
      "age,≤ 1951,1952+ / ≤ 20,0.01,0.02",
      { scale: { 20: { 1951: 0.01, 1952: 0.02 } } },
      { expects: "improvement" },
    ],
    ["Spot rates from the swap curve / term,rate / 1,0.03", { spot: { 1: 0.03 } }],
    ["policy year,lapse / 1,10% / 2,5%", { rates: [0.1, 0.05] }],
    ["term,rate / 6M,0.03 / 10Y,-0.001", { spot: { 0.5: 0.03, 10: -0.001 } }],
    ["maturity,spot (%) / 1,2.5 / 5,3", { spot: { 1: 0.025, 5: 0.03 } }],
    [
      "age,2020,2021 / 60,0.01,-0.002",
      { scale: { 60: { 2020: 0.01, 2021: -0.002 } } },
      { expects: "improvement" },
    ],
  ])("reads %s", async (lines, expected, options) => {
    expect(await read(lines, options)).toEqual(expected);
  });

  it.each<[string, RegExp, RateOptions?]>([
    ["age,qx / 80,42.1 / 81,50", /percent or per mille\? Set unit/],
    ["age,qx / 30,0.5 / 31,0.55 / 32,0.6 / 33,0.65 / 34,0.7", /very high as a fraction/],
    ["term,rate / 1,2.5", /Set unit/],
    ["age,q per 1000 / 80,0.0421", /as if they were fractions already/],
    ["age;qx / 80;1,250", /Set decimal/, { unit: "per-mille" }],
    ["age,qx / 80,4% / 81,0.05", /row 3.*Write them all alike/],
    ["age,qx / 80,0.04 / 80,0.05", /row 3.*given twice/],
    ["age,qx / 80,-0.04", /between 0 and 1/],
    ["age,qx / 80,0,04", /under no heading/],
    ["age,,2,3 / 40,0.001,0.002,0.003", /Column number 2 has numbers but no heading/],
    ["age,mx / 80,0.04", /central death rates/],
    ["age,px / 80,0.96", /survival probabilities/],
    ["term,forward rate / 1,0.03", /forward rates/],
    ["Par yield curve / term,yield / 1,0.03", /holds par rates/],
    ["Selection factors / age,1,2 / 40,0.3,0.5", /holds factors/],
    ["duration,monthly_lapse / 1,0.01", /less than a year/],
    ["Improvement scale / age,male / 40,0.01", /holds mortality improvement rates/, { expects: "mortality" }],
    ["policy year,Term,Life / 1,0.1,0.2", /Set column to Term or Life/],
    ["age,qx / 0-4,0.01 / 5-9,0.002", /row 2.*one age here/],
    ["age,age,qx / 80,81,0.05", /say the same kind of thing/, { column: "qx" }],
    ["age,lx / 80,1000 / 81,1001", /can only fall/],
    ["month,lapse / 1,0.01", /only yearly rates/],
    ["duration,lapse / 1,0.1 / 3,0.05", /no rate for duration 2/],
    ["year,rate / 1,0.03", /spot curve or lapse rates/],
    ["duration,lapse / 1,0.1", /holds lapse rates, but spot/, { expects: "spot" }],
  ])("refuses %s", async (lines, reason, options) => {
    expect(await refusal(read(lines, options))).toMatch(reason);
  });
});

it("names a table by its title or else its file, with whatever was chosen", async () => {
  const nameOf = async (text: string, options?: RateOptions) =>
    (await readRates(textFile(text, "tables/ours.csv"), options)).source.name;
  expect(await nameOf("age,q\n80,0.04")).toBe("ours.csv");
  expect(await nameOf("age,male,female\n80,0.04,0.03", { column: "MALE" })).toBe("ours.csv, male");
  expect(await nameOf("Our table\nage,sex,q\n80,F,0.04", { where: { sex: "F" } })).toBe("Our table, sex F");
});

it("marks a select table that does not say what its rows' ages are", async () => {
  const sourceOf = async (age: string) => (await readRates(csvFile(`${age},1,2`, "40,0.001,0.002"))).source;
  expect(await sourceOf("age")).toHaveProperty("selectRowsInDoubt", true);
  expect(await sourceOf("issue age")).not.toHaveProperty("selectRowsInDoubt");
});

it("reads the two-digit years of the Treasury's archives", async () => {
  const archive = csvFile("Date,3 Mo,6 Mo,1 Yr", "01/02/90,8,8,8", "01/02/20,2,2,2");
  expect(await readRates(archive, { where: { Date: "1990-01-02" } })).toMatchObject({
    spot: { 1: expect.closeTo(1.04 ** 2 - 1, 12) },
  });
});

describe("XTbML", () => {
  const xml = writeXtbml(ULTIMATE);
  const [start, end] = [xml.slice(0, xml.indexOf("<Table>")), "</XTbML>"];
  const holding = (...tables: Parameters<typeof writeXtbml>[0][]) =>
    start + tables.map((table) => /<Table>.*<\/Table>/s.exec(writeXtbml(table))![0]).join("") + end;
  const INFANTS = { ultimate: { 0: 0.007, 1: 0.004 } };
  const FIFTH_AGES = { ultimate: { 5: 0.001, 10: 0.002 } };

  it("joins a table that is split where its ages change step, unless a part is asked for", async () => {
    const split = textFile(holding(INFANTS, FIFTH_AGES));
    expect(await readRates(split)).toMatchObject({
      ultimate: { ...INFANTS.ultimate, ...FIFTH_AGES.ultimate },
    });
    expect(await readRates(split, { part: 2 })).toEqual({ ...FIFTH_AGES, source: expect.anything() });
    const select = { 0: [0.001, 0.002], 1: [0.001, 0.002], 2: [0.002, 0.003], 7: [0.003, 0.004] };
    const pieces = [
      { 0: select[0], 1: select[1] },
      { 2: select[2], 7: select[7] },
    ] as Record<string, number[]>[];
    const threeTables = holding(...pieces.map((piece) => ({ select: piece })), ULTIMATE);
    expect(await readRates(textFile(threeTables))).toMatchObject({ select, ...ULTIMATE });
    expect(await refusal(readRates(textFile(holding(INFANTS, ULTIMATE))))).toMatch(/Set part/);
  });

  it("does not take an abridged life table's five-year rates for yearly ones", async () => {
    const abridged = holding(INFANTS, FIFTH_AGES).replace("<TableName>", "<TableName>Abridged Life Tables ");
    expect(await refusal(readRates(textFile(abridged), { expects: "mortality" }))).toMatch(
      /not a yearly rate/,
    );
  });

  it("keeps select rows that go by attained age so", async () => {
    const table = { ...SELECT, selectRows: "attained-age" } as const;
    expect(await readRates(textFile(writeXtbml(table)))).toMatchObject(table);
  });

  it("applies a scaling factor", async () => {
    const scaled = xml
      .replace("<ScalingFactor>0", "<ScalingFactor>3")
      .replace("0.0421", "42.1")
      .replace("0.05", "50");
    expect(await readRates(textFile(scaled))).toMatchObject(ULTIMATE);
  });

  it.each([
    ["claim costs", xml.replace("Insured Lives Mortality", "Claim Cost (in Disability)"), /holds claim cost/],
    ["weekly rates", xml.replace("<AxisName>Age", "<AxisName>Week"), /by Week/],
    ["a download cut short", xml.slice(0, -60), /damaged or cut short/],
    ["entities", xml.replace("<XTbML>", '<!DOCTYPE XTbML [<!ENTITY a "0.5">]><XTbML>'), /never expanded/],
    ["deep nesting", `<XTbML>${"<a>".repeat(100)}`, /nested over the limit/],
    ["a web page", "<!DOCTYPE html><html></html>", /a web page/],
  ])("refuses %s by name", async (_, text, reason) => {
    expect(await refusal(readRates(textFile(text)))).toMatch(reason);
  });
});
