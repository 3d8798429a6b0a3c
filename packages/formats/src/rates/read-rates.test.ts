import { describe, expect, it } from "vitest";
import { csvFile, refusal, textFile } from "../files.fixture.js";
import { writeXtbml } from "../reports/write-xtbml.js";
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
    ["age,sex,qx / 80,M,0.06 / 80,F,0.0421 / 81,F,0.05", ULTIMATE, { where: { sex: "f" } }],
    ["x,lx / 80,1000 / 81,500 / 82,0", { ultimate: { 80: 0.5, 81: 1 } }],
    ["issue age,1,2,ultimate / 40,0.001,0.002,0.003 / 41,0.0015,0.0025,0.004", SELECT],
    ["[x],q[x],q[x]+1,qx+2 / 40,0.001,0.002,0.003 / 41,0.0015,0.0025,0.004", SELECT],
    [
      "issue_age,duration,q / 40,1,0.001 / 40,2,0.002 / 40,ult,0.003 / 41,1,0.0015 / 41,2,0.0025 / 41,ult,0.004",
      SELECT,
    ],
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
    ["age,lx / 80,1000 / 81,1001", /can only fall/],
    ["month,lapse / 1,0.01", /only yearly rates/],
    ["duration,lapse / 1,0.1 / 3,0.05", /no rate for duration 2/],
    ["year,rate / 1,0.03", /spot curve or lapse rates/],
    ["duration,lapse / 1,0.1", /holds lapse rates, but spot/, { expects: "spot" }],
  ])("refuses %s", async (lines, reason, options) => {
    expect(await refusal(read(lines, options))).toMatch(reason);
  });
});

describe("XTbML", () => {
  const xml = writeXtbml(ULTIMATE);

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
