import fc from "fast-check";
import readExcelFile, { readSheet } from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import { bytesOf, recordsOf, textFile } from "./input/files.fixture.js";
import type { Rates } from "./rates/rate-options.js";
import { readRates } from "./rates/read-rates.js";
import { readPolicies } from "./records/read-policies.js";
import { bytesSource } from "./input/source.js";
import { ratesSheet } from "./rates/rates-sheet.js";
import type { ReportSheet } from "./reports/report.js";
import { writeCsv } from "./reports/write-csv.js";
import { writeXlsx } from "./reports/write-xlsx.js";
import { writeXtbml } from "./rates/write-xtbml.js";

const RUNS = { seed: 6, numRuns: 40 };
const bothWays = async (sheet: ReportSheet) =>
  [
    await bytesOf(writeCsv(sheet, { forExcel: true })),
    await bytesOf(writeXlsx({ title: "Test", sheets: [sheet] })),
  ].map((bytes) => bytesSource("written", bytes));

const small = fc.double({ min: 1e-9, max: 0.04, noNaN: true });
const from = <Value>(first: number, value: fc.Arbitrary<Value>, length = 4) =>
  fc
    .array(value, { minLength: length, maxLength: length })
    .map((values) => Object.fromEntries(values.map((one, at) => [first + at, one])));

describe("what is written reads back the same", () => {
  it("for rates", async () => {
    const rates = fc.oneof(
      fc.record({ ultimate: from(0, small) }),
      fc.record({ ultimate: from(42, small, 6), select: from(40, fc.tuple(fc.option(small), small)) }),
      fc.record({ select: from(40, fc.tuple(small, small, small)) }),
      fc.record({ rates: fc.array(fc.oneof(small, fc.constantFrom(0, 1)), { minLength: 1 }) }),
      fc.record({
        spot: from(
          0.5,
          small.map((rate) => rate - 0.01),
        ),
      }),
      fc.record({ scale: from(60, small) }),
      fc.record({ scale: from(60, from(2020, small)) }),
    ) as fc.Arbitrary<Rates>;
    await fc.assert(
      fc.asyncProperty(rates, async (written) => {
        for (const source of [...(await bothWays(ratesSheet(written))), textFile(writeXtbml(written))]) {
          expect(await readRates(source)).toEqual({ ...written, source: expect.anything() });
        }
      }),
      RUNS,
    );
  });

  it("for policies", async () => {
    const policy = fc.record({
      id: fc
        .string({ unit: fc.constantFrom(...'=+-@,;"<&é漢😀7a '), maxLength: 8 })
        .map((id) => `${id}.`.trim()),
      issueDate: fc
        .integer({ min: -9000, max: 25_000 })
        .map((day) => new Date(day * 86_400_000).toISOString().slice(0, 10)),
      issueAge: fc.nat(120),
      sumAssured: fc
        .double({ min: 1e-3, max: 1e12, noNaN: true })
        .filter((amount) => !/^\d{1,3}\.\d{3}$/.test(String(amount))),
    });
    const columns = [
      { heading: "policy_id" },
      { heading: "issue_date", format: "date" as const },
      { heading: "issue_age" },
      { heading: "sum_assured" },
    ];
    await fc.assert(
      fc.asyncProperty(
        fc.uniqueArray(policy, { minLength: 1, selector: ({ id }) => id }),
        async (written) => {
          for (const source of await bothWays({
            name: "Policies",
            exact: true,
            columns,
            rows: written.map(Object.values),
          })) {
            expect(recordsOf((await readPolicies(source)).policies)).toMatchObject(written);
          }
        },
      ),
      RUNS,
    );
  });
});

describe("cells that look like formulas", () => {
  const rows = [["=1+1"], ["+1"], ["-1"], ["@SUM(A1)"], [-1]];
  const sheet = { name: "a/b", columns: [{ heading: "=heading" }], rows };

  it("get an apostrophe in CSV, but for real numbers", async () => {
    expect(String(await bytesOf(writeCsv(sheet)))).toBe("'=heading\n'=1+1\n'+1\n'-1\n'@SUM(A1)\n-1\n");
  });

  it("are text to another reader of workbooks", async () => {
    expect(await readExcelFile(await bytesOf(writeXlsx({ title: "Test", sheets: [sheet] })))).toEqual([
      { sheet: "a b", data: [["=heading"], ...rows] },
    ]);
  });
});

it("goes on in another sheet after a million rows", async () => {
  const rows = Array.from({ length: 1_000_001 }, (_, row) => (row < 1_000_000 ? [] : ["last"]));
  const bytes = await bytesOf(
    writeXlsx({ title: "Test", sheets: [{ name: "P", columns: [{ heading: "id" }], rows }] }),
  );
  expect(await readSheet(bytes, "P (2)")).toEqual([["id"], ["last"]]);
});

it("refuses to write a figure that is not finite", async () => {
  await expect(bothWays({ name: "S", columns: [{ heading: "x" }], rows: [[NaN]] })).rejects.toThrow(
    /cannot hold NaN/,
  );
});
