import { describe, expect, it } from "vitest";
import type { Basis, Model } from "../documents/model.js";
import { policyColumnsOf } from "../portfolio/policy-columns-builder.js";
import { valueByPolicy } from "../valuation/value.js";
import { explainValuedPolicy } from "./explain-valued-policy.js";
import { benefitsOf, expectNear, makeham, redoSteps, sum, valueOf } from "./redo.fixture.js";

const mortality = [{ table: { makeham } }];
const morbidity = [{ incidence: { ultimate: { 20: 0.01 } }, recovery: [0.4, 0.2], claimantMortality: 2 }];
const common = {
  mortality,
  morbidity,
  interest: [{ rate: 0.04 }],
  currentInterest: { spot: { 1: 0.02, 20: 0.05 } },
};
const lapse = [{ rates: [0.08, 0.04] }];
const bases = { statutory: "stat", gaap: "gaap", solvency: "best" };

const modelWith = (conventions: Basis["conventions"]): Model => ({
  products: [
    { code: "TERM", kind: "term", termYears: 20, premiumsPerYear: 12, bases },
    { code: "WL", kind: "whole-life", premiumYears: 10, cashValues: { mortality, rate: 0.025 }, bases },
    { code: "SPIA", kind: "annuity", paymentsPerYear: 12, bases },
    { code: "DI", kind: "disability-income", termYears: 20, waitingMonths: 3, bases },
  ],
  bases: {
    stat: { ...common, method: "crvm", conventions },
    gaap: { ...common, method: "ldti", lapse, pricing: { load: 0.3 } },
    best: {
      ...common,
      method: "best-estimate",
      lapse,
      expenses: [{ perPolicy: [50], ofPremium: [0.4, 0.02] }],
      riskMargin: { costOfCapital: 0.06 },
    },
  },
});

const life = { issueAge: 45, sumAssured: 100_000 };
const policies = policyColumnsOf([
  { ...life, id: "deficient", product: "TERM", issueDate: "2018-03-31", annualPremium: 120, count: 2.5 },
  { ...life, id: "new", product: "TERM", issueDate: "2025-08-15" },
  { ...life, id: "paid-up", product: "WL", issueDate: "2011-01-01", annualPremium: 4000 },
  { ...life, id: "paying", product: "WL", issueDate: "2021-06-30" },
  { ...life, id: "annuity", product: "SPIA", issueDate: "2020-02-29" },
  { ...life, id: "active", product: "DI", issueDate: "2019-05-10" },
  { ...life, id: "claimant", product: "DI", issueDate: "2019-05-10", claimDate: "2024-11-20" },
  { ...life, id: "ended", product: "TERM", issueDate: "2001-01-01" },
]);
const actuals = [{ product: "TERM", issueYear: 2018, date: "2021-06-30", premiums: 90_000, benefits: 500 }];
const date = "2025-12-31";

describe("explainValuedPolicy", () => {
  it.each([
    ["statutory", "exact"],
    ["statutory", "mean"],
    ["gaap", "exact"],
    ["solvency", "exact"],
  ] as const)(
    "reaches the valuation's own %s figure for every policy, with %s reserves",
    (book, reserves) => {
      const request = { model: modelWith({ reserves }), policies, actuals, date };
      const valued = [...valueByPolicy(request).policies].filter(({ status }) => status === "valued");
      expect(valued).toHaveLength(7);
      for (const { id, month, statutory, gaap, solvency } of valued) {
        const explanation = explainValuedPolicy(request, { id, book });
        const { steps, periods } = explanation.reserve!;
        redoSteps(explanation);
        expect(steps.at(-1)!.value).toBe(
          { statutory: statutory!.total, gaap: gaap!.current, solvency: solvency!.bestEstimate }[book],
        );
        if (reserves === "exact") expectNear(sum(periods, benefitsOf), valueOf(steps, `B(${month})`), id);
      }
    },
  );

  it("says why a policy has no reserve to explain", () => {
    const request = { model: modelWith({}), policies, date };
    expect(() => explainValuedPolicy(request, { id: "ended" })).toThrow("is past its term at 2025-12-31");
    expect(() => explainValuedPolicy(request, { id: "nobody" })).toThrow('No policy has the id "nobody"');
  });
});
