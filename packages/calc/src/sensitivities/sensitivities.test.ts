import { describe, expect, it } from "vitest";
import type { Basis, Model } from "../documents/model.js";
import { policyColumnsOf } from "../portfolio/policy-columns-builder.js";
import { quote } from "../quotes/quote.js";
import { value } from "../valuation/value.js";
import { portfolioSensitivities } from "./portfolio-sensitivities.js";
import { premiumSensitivities } from "./premium-sensitivities.js";
import { gridScenarios, scenarioName } from "./scenarios.js";

const table = { ultimate: { 40: 0.002, 45: 0.004, 50: 0.009 }, fill: "geometric" as const };
const basis: Basis = {
  method: "net-level",
  mortality: [{ table }],
  interest: [{ rate: 0.04 }],
  lapse: [{ rates: [0.1, 0.05] }],
  expenses: [{ atIssue: 300 }],
};
const request = {
  basis,
  product: { kind: "term" as const, termYears: 10 },
  policy: { issueAge: 40, sumAssured: 100_000 },
};
const on = (changes: Partial<Basis>) => quote({ ...request, basis: { ...basis, ...changes } });

describe("premiumSensitivities", () => {
  it("prices a combined shock as a basis with those changes written in, at filled ages too", () => {
    const [row] = premiumSensitivities(request, [{ mortality: 1.2, interest: -0.01, lapse: 0.5 }]).scenarios;
    const changed = on({
      mortality: [{ table, multiplier: 1.2 }],
      interest: [{ rate: 0.03 }],
      lapse: [{ rates: [0.05, 0.025] }],
    });
    expect(row!.netPremium).toBeCloseTo(changed.netPremium, 9);
    expect(row!.grossChange).toBeCloseTo(changed.grossPremium / on({}).grossPremium - 1, 12);
  });

  it("takes a mass lapse from those that the shocked lapses leave, in its year alone", () => {
    const [row] = premiumSensitivities(request, [{ lapse: 2, massLapse: 0.4, massLapseYear: 3 }]).scenarios;
    expect(row!.grossPremium).toBeCloseTo(on({ lapse: [{ rates: [0.2, 0.1, 0.46, 0.1] }] }).grossPremium, 9);
  });

  it("applies a mass lapse on a basis that has no lapses", () => {
    const [row] = premiumSensitivities({ ...request, basis: { ...basis, lapse: undefined } }, [
      { massLapse: 0.4 },
    ]).scenarios;
    expect(row!.grossPremium).toBeCloseTo(on({ lapse: [{ rates: [0.4, 0] }] }).grossPremium, 9);
  });

  it("lays a grid out by mortality and then interest, with no change at its centre", () => {
    const { scenarios } = premiumSensitivities(request, gridScenarios());
    expect(scenarios).toHaveLength(25);
    expect(scenarios[1]!.scenario).toEqual({ mortality: 0.8, interest: -0.01 });
    expect(scenarios[12]).toMatchObject({ name: "No change", netChange: 0 });
  });

  it("refuses a percentage, a misspelt key and a year with no mass lapse, each by its place", () => {
    const scenarios = [{ massLapse: 40 }, { mortalty: 1.1 }, { massLapseYear: 2 }];
    expect(() => premiumSensitivities(request, scenarios)).toThrow(
      /scenarios\[0\].massLapse: .*write 0.4.*scenarios\[1\].mortalty: .*"mortality".*scenarios\[2\].massLapseYear/s,
    );
  });
});

describe("portfolioSensitivities", () => {
  const model: Model = {
    products: [{ code: "T", kind: "term", termYears: 10, bases: { statutory: "stat", gaap: "gaap" } }],
    bases: { stat: basis, gaap: { ...basis, method: "ldti", currentInterest: { rate: 0.05 } } },
  };
  const policies = policyColumnsOf([{ ...request.policy, id: "1", product: "T", issueDate: "2020-06-01" }]);
  const portfolio = { model, policies, date: "2025-12-31" };

  it("gives each scenario's valuation beside the one with no shock", () => {
    const { statutory, scenarios } = portfolioSensitivities(portfolio, [
      { mortality: 1.1 },
      { massLapse: 0.4 },
    ]);
    expect(statutory).toBe(value(portfolio).statutory.total);
    expect(scenarios[0]!.gaap).toBe(value({ ...portfolio, shock: { mortality: 1.1 } }).gaap.total);
    expect(scenarios[1]!.statutory).toBeCloseTo(0.6 * statutory, 9);
  });

  it("refuses a year for a mass lapse, which falls on the valuation date", () => {
    expect(() => portfolioSensitivities(portfolio, [{ massLapse: 0.4, massLapseYear: 2 }])).toThrow(
      "valuation date",
    );
  });
});

it("names a scenario in words", () => {
  expect(scenarioName({ mortality: 1.1, interest: -0.01, lapseShift: 0.025, massLapse: 0.4 })).toBe(
    "Mortality +10%, interest −1 point, lapse +2.5 points, mass lapse of 40%",
  );
});
