import { readdirSync, readFileSync } from "node:fs";
import { discountFactor } from "@basisbook/calc";
import { expect, it } from "vitest";
import { describeWith, reference } from "../../../test/support/prerequisites.js";
import { bytesOf, recordsOf, refusal, textFile } from "./input/files.fixture.js";
import {
  bytesSource,
  fileSource,
  type RateOptions,
  ratesSheet,
  readCensus,
  readPolicies,
  readRates,
  writeCsv,
  writeXtbml,
} from "./index.js";

const file = (path: string) => fileSource(reference(path));
const rates = async (path: string, options?: RateOptions): Promise<any> => readRates(file(path), options);
const EIOPA = "files/EIOPA_RFR_20250331_Term_Structures.xlsx";
const TREASURY = "files/daily-treasury-rates-2023.csv";

/** Every other file reads as rates with no option. */
const REFUSED: Record<string, RegExp> = {
  "tables/t49.xml": /holds selection factors/,
  "tables/t1479.xml": /holds 2 tables. Set part/,
  "tables/t1525.xml": /holds 2 tables. Set part/,
  [EIOPA]: /Set sheet to RFR_spot_no_VA/,
  [TREASURY]: /more than one Date/,
  "files/PerLifeTables_M_Hist_TR2020.csv": /more than one Year/,
  "files/mpfi-my_table.fac": /more than one sex/,
  "files/mpfi-C123456.PRO": /holds policies/,
  "files/mpfi-C123456.rpt": /holds policies/,
  "files/actxps-census.csv": /holds policies/,
  "files/lifelib-BasicTermASL-model_points.xlsx": /holds policies/,
  "lifelib/model_point_table.csv": /holds policies/,
  "lifelib/model_point_table.xlsx": /holds policies/,
  "lifelib/expected_per_policy.csv": /holds policies or their results/,
  "lifelib/expected_cashflows_by_month.csv": /holds counts or amounts/,
  "lifelib/LICENSE.txt": /No table of rates/,
};

describeWith(["reference data"], "public files", () => {
  const paths = ["tables", "files", "lifelib"].flatMap((folder) =>
    readdirSync(reference(folder)).map((name) => `${folder}/${name}`),
  );

  it.each(Object.entries(REFUSED))("refuses %s as rates, with the true reason", async (path, reason) => {
    expect(await refusal(rates(path))).toMatch(reason);
  });

  it.each(paths.filter((path) => !REFUSED[path]))(
    "reads %s, and reads it back from CSV and XTbML",
    async (path) => {
      const { source, ...read } = await rates(path);
      const csv = bytesSource("out.csv", await bytesOf(writeCsv(ratesSheet(read))));
      for (const written of [csv, textFile(writeXtbml(read))]) {
        expect(await readRates(written)).toEqual({ ...read, source: expect.anything() });
      }
    },
  );

  it("reads the SOA's CSV form as it reads the XTbML, with the table's name and provider", async () => {
    const [xml, csv] = [await rates("tables/t1076.xml"), await rates("files/t1076.csv")];
    expect(csv).toEqual({
      ...xml,
      source: { ...xml.source, fileHash: expect.stringMatching(/^[\da-f]{64}$/) },
    });
    expect(xml.select[0].slice(15, 17)).toEqual([null, 0.00041]);
    expect((await rates("files/t17.csv")).source.name).toBe("1980 CSO Basic Table – Female, ANB");
  });

  it("leaves out the zeros that pad a table", async () => {
    const { select, ultimate } = await rates("tables/t366.xml");
    expect([Object.values(select), Object.values(ultimate)].flat(2)).not.toContain(0);
  });

  it("finds the same rates in a life table's lx as in its qx", async () => {
    const [lx, qx] = [await rates("tables/illustrative-lx.csv"), await rates("tables/illustrative-qx.csv")];
    for (const age of [20, 50, 80]) expect(lx.ultimate[age]).toBeCloseTo(qx.ultimate[age], 5);
  });

  it.each<[string, RateOptions, object]>([
    ["tables/t1525.xml", { part: 2 }, { rates: expect.arrayContaining([0.052]) }],
    ["files/PerLifeTables_M_Hist_TR2020.csv", { where: { year: 2017 } }, { ultimate: { 40: 0.002482 } }],
    ["files/mpfi-my_table.fac", { where: { sex: "Female" } }, { ultimate: { 10: 0.11 } }],
    [EIOPA, { sheet: "RFR_spot_no_VA", column: "euro" }, { spot: { 1: 0.02144, 150: 0.03153 } }],
  ])("reads %s once it is told %j", async (path, options, expected) => {
    expect(await rates(path, options)).toMatchObject(expected);
  });

  it.each<[string, RateOptions, RegExp]>([
    ["tables/t750.xml", { expects: "mortality" }, /holds lapse rates, but mortality rates are needed/],
    ["tables/t2583.xml", { expects: "mortality" }, /holds mortality improvement rates/],
    [EIOPA, { sheet: "VA", column: "Euro" }, /volatility adjustments, not a curve/],
    [TREASURY, { expects: "lapse" }, /holds interest rates/],
  ])("refuses %s for %j", async (path, options, reason) => {
    expect(await refusal(rates(path, options))).toMatch(reason);
  });

  it("bootstraps Treasury spot rates that reprice each par bond to 100", async () => {
    const [header = [], ...days] = readFileSync(reference(TREASURY), "utf8")
      .trim()
      .split(/\r?\n/)
      .map((line) => line.replaceAll('"', "").split(","));
    for (const day of days.filter((_, index) => index % 12 === 0)) {
      const { spot } = await rates(TREASURY, { where: { Date: day[0]! } });
      for (const years of [1, 2, 3, 5, 7, 10, 20, 30]) {
        const coupon = Number(day[header.indexOf(`${years} Yr`)]) / 2;
        const discounts = Array.from({ length: 2 * years }, (_, half) =>
          discountFactor({ spot }, (half + 1) / 2),
        );
        expect(
          discounts.reduce((price, discount) => price + coupon * discount, 100 * discounts.at(-1)!),
        ).toBeCloseTo(100, 9);
      }
    }
  });

  it("reads lifelib's model points alike from CSV and xlsx", async () => {
    const { policies } = await readPolicies(file("lifelib/model_point_table.csv"));
    expect(policies.length).toBe(10_000);
    expect(recordsOf((await readPolicies(file("lifelib/model_point_table.xlsx"))).policies)).toEqual(
      recordsOf(policies),
    );
    const dated = await readPolicies(file("files/lifelib-BasicTermASL-model_points.xlsx"), { dated: true });
    expect(recordsOf(dated.policies)[0]).toMatchObject({
      issueDate: "2021-12-15",
      count: 86,
      termYears: 10,
      premiumYears: 5,
    });
  });

  it.each(["PRO", "rpt"])("reads a Prophet .%s file", async (extension) => {
    const { policies } = await readPolicies(file(`files/mpfi-C123456.${extension}`), { dated: true });
    expect(policies.length).toBe(3);
    expect(recordsOf(policies)[0]).toMatchObject({
      id: "B1198777",
      product: "XYZ123",
      issueDate: "2013-03-11",
      issueAge: 49,
      riskClass: "smoker",
      premiumYears: 21,
      sumAssured: 540_000,
    });
  });

  it("reads actxps's census", async () => {
    const { census } = await readCensus(file("files/actxps-census.csv"), {
      statuses: ["Death"],
      needsAge: true,
    });
    expect(census.policies.length).toBe(20_000);
    expect(census.termDate.filter(Boolean).length).toBe(1816 + 2972);
  });

  it("says that a table of rates is not a policy file", async () => {
    expect(await refusal(readPolicies(file("lifelib/mort_table.csv")))).toMatch(
      /holds a table of rates, not policies/,
    );
  });
});
