import fc from "fast-check";
import type { Basis, Model, Product } from "../documents/model.js";
import { policyColumnsOf } from "../portfolio/policy-columns-builder.js";
import type { Actual, PolicyRecord } from "../portfolio/policy-columns.js";
import { basisOf, MORBIDITY, SULT } from "../cash-flows/cases.fixture.js";

export const DATE = "2025-12-31";

export const bases = { statutory: "stat", gaap: "gaap", solvency: "solvency" };
const cashValues = { mortality: [{ table: SULT }], rate: 0.04 };

const PRODUCTS: Product[] = [
  { code: "TERM", kind: "term", termYears: 12, bases },
  { code: "WL", kind: "whole-life", premiumYears: 10, cashValues, bases },
  { code: "SPIA", kind: "annuity", paymentsPerYear: 12, timing: "immediate", bases },
  { code: "DI", kind: "disability-income", termYears: 20, waitingMonths: 3, bases },
];

const expected: Partial<Basis> = {
  conventions: { claims: "end-of-month", lapses: "monthly" },
  mortality: [{ table: SULT, multiplier: 0.9, improvement: { baseYear: 2015, rate: 0.01 } }],
  lapse: [{ rates: [0.1, 0.05] }],
  currentInterest: { spot: { 1: 0.03, 20: 0.045 } },
  morbidity: [MORBIDITY],
};

export const MODEL: Model = {
  products: PRODUCTS,
  bases: {
    stat: basisOf({ method: "crvm", interest: [{ rate: 0.035 }], morbidity: [MORBIDITY] }),
    gaap: basisOf({ ...expected, method: "ldti", pricing: { load: 0.25 } }),
    solvency: basisOf({
      ...expected,
      method: "best-estimate",
      expenses: [{ perPolicy: [50], ofPremium: [0.5, 0.03], inflation: 0.02 }],
      riskMargin: { costOfCapital: 0.06 },
    }),
  },
};

export function changed(changes: Record<string, Partial<Basis>>, model = MODEL): Model {
  const entries = Object.entries(model.bases).map(
    ([key, basis]) => [key, { ...basis, ...changes[key] }] as const,
  );
  return { ...model, bases: Object.fromEntries(entries) };
}

export const ACTUALS: Actual[] = PRODUCTS.map(({ code }) => ({
  product: code,
  issueYear: 2018,
  date: "2021-07-01",
  premiums: 900_000,
  benefits: 200_000,
  inForce: 2e7,
}));

const anyRecord = fc.record({
  product: fc.constantFrom(...PRODUCTS.map(({ code }) => code)),
  issueDate: fc.constantFrom(
    "2012-05-31",
    "2016-02-29",
    "2018-01-31",
    "2018-08-15",
    "2025-12-31",
    "2026-01-01",
  ),
  issueAge: fc.constantFrom(35, 60),
  riskClass: fc.constantFrom("smoker", "nonsmoker"),
  sumAssured: fc.integer({ min: 10, max: 500 }).map((thousands) => 1000 * thousands),
  annualPremium: fc.option(fc.integer({ min: 100, max: 20_000 }), { nil: undefined }),
  premiumsPerYear: fc.constantFrom(1, 12),
  count: fc.constantFrom(1, 2.5),
});

export const RECORDS: PolicyRecord[] = fc
  .sample(anyRecord, { seed: 7, numRuns: 120 })
  .map((record, index) => ({
    ...record,
    id: `P${index}`,
    claimDate:
      record.product === "DI" && record.issueDate < "2020" && index % 3 === 0 ? "2024-10-20" : undefined,
  }));

export const PORTFOLIO = { policies: policyColumnsOf(RECORDS), actuals: ACTUALS, date: DATE };

/** As a store gives it back. */
export const stored = <T>(value: T) => JSON.parse(JSON.stringify(value)) as T;
