import { describe, expect, it } from "vitest";
import { csvFile, refusal, textFile } from "../input/files.fixture.js";
import { inspectFile } from "../inspect-file.js";
import type { RateOptions } from "./rate-options.js";
import { readRates } from "./read-rates.js";
import { writeXtbml } from "./write-xtbml.js";

const fileOf = (lines: string) => csvFile(...lines.split(" / "));
const read = async (lines: string, options?: RateOptions) => {
  const { source, ...rates } = await readRates(fileOf(lines), options);
  return rates;
};
const near = (value: number) => expect.closeTo(value, 12);
const Q = { ultimate: { 60: 0.01, 61: 0.02 } };
const CONTINUOUS = near(0.05127109637602404);
const SIDE_BY_SIDE = ",Male,,Female, / issue age,1,ultimate,1,ultimate / 60,0.3,0.4,0.01,0.02";
const BANK = "Maturity / years:,0.5,1,10 / ,Refresh / 01/12/2025,5,5,5 / 02/12/2025,,,";
const ECB =
  "KEY,DATA_TYPE_FM,TIME_PERIOD,OBS_VALUE / YC.G_N_A.SV_C_YM.SR_1Y6M,x,2025-01-02,5 / YC.G_N_A.SV_C_YM.IF_2Y,x,2025-01-02,9";

describe("publishers' sheets", () => {
  it.each<[string, object, RateOptions?]>([
    ["age,qx / 60,0.01 / 61 years or over,0.02", Q],
    ["age,qx / 60,0.01 / 61\u00a0and\u00a0over,0.02", Q],
    ["age,qx / Under 1,0.01 / ≥ 1,0.02", { ultimate: { 0: 0.01, 1: 0.02 } }],
    [
      "Scale / ,2020,2021 and later / 20 and under,0.01,0.02",
      { scale: { 20: { 2020: 0.01, 2021: 0.02 } } },
      { expects: "improvement" },
    ],
    [
      "Age,Men,,Women, / ,Base,Loaded,Base,Loaded / ,qx,qx,qx,qx / 60,0.1,0.2,0.3,0.01 / 61,0.1,0.2,0.3,0.02",
      Q,
      { column: "Women Loaded" },
    ],
    ["age,qx,,age,qx / 20,0.1,,60,0.01 / 21,0.1,,61,0.02 / 22,0.1,,,", Q, { column: "E" }],
    ["age,adult,,,child / 20,0.1,,60,0.01 / 21,0.1,,61,0.02", Q, { column: "child" }],
    ["age,a, / 60,0.1,0.01 / 61,0.1,0.02", Q, { column: "C" }],
    ["n,Ika,q / 1,60,0.01 / 2,61,0.02", Q, { ageColumn: "B", column: "q" }],
    ["Jahr,lapse / 1,0.1", { rates: [0.1] }, { ageColumn: "Jahr" }],
    ["Annual rates / age,qx / 60,0.01 / 61,0.02 / Monthly rates are a twelfth", Q],
    ["age,qx / 60,0.01 / 61,0.02 / Source: quarterly mortality report", Q],
    ["Mortality for cost of insurance / age of insured,male / Up to 60,0.01 / 61*,0.02", Q],
    ["age,q,,Interest,0.04 / 60,0.01,,Radix,1000 / 61,0.02,,,", Q],
    [
      "Lapse rates for policies paid monthly / policy year,lapse / Year 1,0.1 / Year 2+,0.05",
      { rates: [0.1, 0.05] },
    ],
    ["term,spot,compounding / 1,0.05,continuous", { spot: { 1: CONTINUOUS } }],
    ["Compounded quarterly / term,spot / 1,0.04", { spot: { 1: near(0.04060401) } }],
    ["age,Contingent Survivor / 60,0.01 / 61,0.02", Q],
    ["age,lx,Lx / 60,100,99 / 61,50,49", { ultimate: { 60: 0.5 } }],
    [SIDE_BY_SIDE, { select: { 60: [0.01] }, ultimate: { 61: 0.02 } }, { column: "Female" }],
    ["Lapse rates, monthly premium mode / duration,lapse / 1,0.1", { rates: [0.1] }],
    [
      "Annual and monthly lapse rates / duration,annual,monthly / 1,0.1,0.01",
      { rates: [0.1] },
      { column: "annual" },
    ],
    ["duration,lapse / 1,0.1 / 2, / 3,0.05", { rates: [0.1, 0.1, 0.05] }, { blanks: "previous" }],
    ["duration,lapse / 1,0.1 / 2,", { rates: [0.1, 0] }, { blanks: "zero" }],
    ["duration,ten,twenty / 1,0.1,0.2 / 2,,0.1", { rates: [0.1] }, { column: "ten" }],
    ["term,spot / 1,0.01 / 2,NA / 3,0.03", { spot: { 1: 0.01, 3: 0.03 } }, { blanks: "skip" }],
    ["age,improvement / 60,-0.02 / 61,0", { scale: { 60: 0.02, 61: 0 } }, { improvementSign: "negative" }],
    ["age,improvement / 60,-0.02", { scale: { 60: -0.02 } }, { improvementSign: "positive" }],
    ["Continuously compounded / term,spot / 1,0.05", { spot: { 1: CONTINUOUS } }],
    ["term,spot / 1,0.04", { spot: { 1: near(0.0404) } }, { compounding: "semiannual" }],
    [
      `UK nominal spot curve / ${BANK}`,
      { spot: { 0.5: CONTINUOUS, 1: CONTINUOUS, 10: CONTINUOUS } },
      { where: { Date: "2025-12-01" } },
    ],
    [ECB, { spot: { 1.5: CONTINUOUS } }],
    ["Date,BETA0,SVENY01,SVENY02,SVENY03 / 2025-01-02,1,5,5,NA", { spot: { 1: CONTINUOUS, 2: CONTINUOUS } }],
    [
      "DATE,DGS3MO,DGS6MO,DGS1 / 2025-01-01,.,.,. / 2025-01-02,.,4,4",
      { spot: { 0.5: near(0.0404), 1: near(0.0404) } },
    ],
    [
      "age,1,ultimate / 60,0.01,0.02",
      { select: { 60: [0.01] }, ultimate: { 61: 0.02 } },
      { ultimateAges: "issue-age" },
    ],
  ])("reads %s", async (lines, expected, options) => {
    expect(await read(lines, options)).toEqual(expected);
  });

  it.each<[string, RegExp, RateOptions?]>([
    ["Spain, Death rates (period 1x1) / Age,Male / 60,0.01", /central death rates/],
    ["Central death rates / age,death rate / 60,0.01", /central death rates/],
    [",mx,,qx, / age,Men,Women,Men,Women / 60,0.1,0.1,0.2,0.2", /central death rates/, { column: "C" }],
    ["age,measure,value / 60,mx,0.01 / 60,qx,0.02", /central death rates/, { where: { measure: "mx" } }],
    ["age,rate / 60,0.01 / Note: these are central rates of mortality", /central death rates/],
    ["Frequency:,Monthly / age,qx / 60,0.01", /monthly rates/],
    ["Probability of dying within one month / age,rate / 60,0.01", /monthly rates/],
    ["Cumulative lapse rates / duration,rate / 1,0.1", /several years/],
    ["Persistency / duration,rate / 1,0.9", /survival probabilities/],
    ["age,mx_male / 60,0.01", /central death rates/],
    ["age,qx / 60,0.01 / Rates per month", /monthly rates/],
    ["Mortality rates (monthly) / age,qx / 60,0.01", /monthly rates/],
    ["Claim costs / age,male / 60,0.01", /holds costs/, { expects: "incidence" }],
    ["Lapse adjustment factors / duration,lapse / 1,0.5", /holds factors/],
    ["Abridged life table / age,qx / 0,0.01 / 1,0.01 / 5,0.02", /not a yearly rate/],
    ["age,male / 70,99% / 71,98%", /only fall/],
    [`UK instantaneous nominal forward curve / ${BANK}`, /forward rates/],
    [`UK implied inflation spot curve / ${BANK}`, /inflation rates/],
    ["name,colour / a,b", /headings seen are "name" and "colour"/],
    ["age,qx / 60,0.01", /compounding is for spot/, { compounding: "continuous" }],
  ])("refuses %s", async (lines, reason, options) => {
    expect(await refusal(read(lines, options))).toMatch(reason);
  });

  it.each<[string, string, string | undefined, RateOptions?]>([
    ["Ika,q / 60,0.01 / 61,0.02", "ageColumn", "Ika"],
    [SIDE_BY_SIDE, "column", "Male"],
    ["age,improvement,male,female / 60,0.01,0.1,0.2", "column", "male", { expects: "mortality" }],
    ["age,q / 60,8.5 / 61,9.3", "unit", "per-mille"],
    ["age,q / 70,2.1 / 71,2.3", "unit", "percent"],
    ["age,a / 60,1 / 61,0.99 / 62,0.97", "unit", "lx"],
    ["age,a / 70,0.98 / 71,0.97", "unit", undefined],
    ["term,rate / 1,0.97 / 2,0.94", "unit", undefined],
    ["duration,lapse / 1,0.1 / 2,", "blanks", undefined],
    ["age,improvement / 60,-0.02 / 61,-0.01", "improvementSign", "negative"],
  ])(
    "asks of %s for %s, and suggests only an answer that reads it",
    async (lines, option, suggested, options) => {
      const [question] = (await inspectFile(fileOf(lines), "rates", options)).questions;
      expect([question?.option, question?.suggested]).toEqual([option, suggested]);
      expect(question!.prompt).not.toMatch(/\bset \w+ to|ageColumn|improvementSign/i);
      if (suggested) await expect(read(lines, { ...options, [option]: suggested })).resolves.toBeDefined();
    },
  );

  it("gives a base year only where the table states one", async () => {
    const baseYear = async (title: string) =>
      (await inspectFile(fileOf(`${title} / age,qx / 60,0.01`), "rates")).baseYear;
    expect([await baseYear("Base year: 2012"), await baseYear("1980 CSO")]).toEqual([2012, undefined]);
  });
});

describe("a published table is judged by its words, whatever its content type", () => {
  const named = (name: string) =>
    readRates(textFile(writeXtbml({ ...Q, source: { name } })), { expects: "mortality" });

  it.each([
    ["Group life, rates based on lives, monthly mortality rates", /monthly rates/],
    ["Railway remarriage table", /remarriage/],
    ["Cancer claim cost table", /costs/],
    ["Central rates of mortality", /central death rates/],
    ["Withdrawal rates", /lapse rates/],
  ])("refuses %s", async (name, reason) => {
    expect(await refusal(named(name))).toMatch(reason);
  });

  it.each([
    "Costa Rica, males",
    "Contingent survivors",
    "Basic table with selection factors",
    "Monthly premium policies",
  ])("reads %s", async (name) => {
    expect(await named(name)).toMatchObject(Q);
  });
});
