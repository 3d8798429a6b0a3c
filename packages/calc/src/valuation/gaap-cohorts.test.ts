import { expect, it } from "vitest";
import { policyColumnsOf } from "../portfolio/policy-columns-builder.js";
import type { Actual, PolicyRecord } from "../portfolio/policy-columns.js";
import { quote } from "../quotes/quote.js";
import { expectNear } from "../cash-flows/cases.fixture.js";
import { changed, DATE, MODEL } from "./portfolio.fixture.js";
import { value } from "./value.js";

const POLICY = {
  id: "A",
  product: "TERM",
  issueDate: "2020-01-01",
  issueAge: 55,
  sumAssured: 100_000,
  annualPremium: 600,
};
const ACTUAL = { product: "TERM", issueYear: 2020, date: "2022-01-01", premiums: 4000, benefits: 1500 };

function cohortOf(actuals: Actual[], fields: Partial<PolicyRecord> = {}, model = MODEL) {
  const { gaap, warnings } = value({
    policies: policyColumnsOf([{ ...POLICY, ...fields }]),
    model,
    date: DATE,
    actuals,
  });
  return { ...gaap.cohorts[0]!, warnings };
}

it("takes the at-issue ratio where a cohort has no actuals, and says so", () => {
  const policy = { ...POLICY, issueYear: 2020 };
  const { netPremium, reserves } = quote({ basis: MODEL.bases.gaap!, product: MODEL.products[0]!, policy });
  const { netPremiumRatio, lockedIn, warnings } = cohortOf([]);
  expectNear(netPremiumRatio, netPremium / 600);
  expectNear(lockedIn, reserves[6]!);
  expect(warnings).toContainEqual(expect.stringContaining("TERM has no actuals for issues of 2020"));
});

it("grows actuals on the locked-in curve, in years of 365.25 days", () => {
  const { netPremiumRatio, pvBenefits, pvPremiums } = cohortOf([ACTUAL]);
  const growth = 1.05 ** (1460 / 365.25);
  expectNear(netPremiumRatio, (1500 * growth + pvBenefits) / (4000 * growth + pvPremiums));
});

it("leaves out actuals dated after the valuation, and says so", () => {
  const cohort = cohortOf([ACTUAL, { ...ACTUAL, date: "2026-01-01" }]);
  expect(cohort.netPremiumRatio).toBe(cohortOf([ACTUAL]).netPremiumRatio);
  expect(cohort.warnings).toContain("Actuals dated after 2025-12-31 are left out.");
});

it("refuses an actual from before its cohort was issued", () => {
  expect(() => cohortOf([{ ...ACTUAL, date: "2019-12-31" }])).toThrow(
    /actuals\[0\]\.date.*before the issue year/,
  );
});

it("caps the ratio at 1, even with no premiums at all", () => {
  expect(cohortOf([{ ...ACTUAL, benefits: 1e6 }])).toMatchObject({ netPremiumRatio: 1, capped: true });
  const free = cohortOf([], { annualPremium: 0 });
  expect(free).toMatchObject({ netPremiumRatio: 1, lockedIn: free.pvBenefits });
});

it("moves only the balance sheet with the current rate", () => {
  const at = (rate: number) =>
    cohortOf([], { product: "SPIA" }, changed({ gaap: { currentInterest: { rate } } }));
  expectNear(at(0.05).current, at(0.05).lockedIn);
  expect(at(0.03).total).toBe(at(0.05).total);
  expect(at(0.03).currentRateEffect).toBeGreaterThan(0);
});

it("defers a single premium's profit, and releases it with the annuity's benefits", () => {
  const { lockedIn, deferredProfit, netPremiumRatio } = cohortOf([], { product: "SPIA", annualPremium: 2e6 });
  expect(netPremiumRatio).toBeLessThan(1);
  expectNear(lockedIn + deferredProfit, lockedIn / netPremiumRatio);
  expect(cohortOf([]).deferredProfit).toBe(0);
});

it("starts from a carryover, and leaves out what came before it", () => {
  const carried = { ...ACTUAL, carryover: 700 };
  const { netPremiumRatio, pvBenefits, pvPremiums } = cohortOf([{ ...ACTUAL, date: "2021-01-01" }, carried]);
  expectNear(netPremiumRatio, (pvBenefits - 700 * 1.05 ** (1460 / 365.25)) / pvPremiums);
  expect(cohortOf([{ ...carried, carryover: 90_000 }]).netPremiumRatio).toBeLessThan(0);
  expect(() => cohortOf([carried, carried])).toThrow("Keep the one at transition");
});

it("keeps a paid-up cohort's carried balances on the day of transition", () => {
  const carried = { ...ACTUAL, date: DATE, carryover: 9000, carryoverDeferredProfit: 500 };
  const { netPremiumRatio, total } = cohortOf([carried], { premiumYears: 2 });
  expect(netPremiumRatio).toBe(0);
  expectNear(total, 9500);
  const later = { ...ACTUAL, date: "2023-01-01" };
  expect(() => cohortOf([{ ...ACTUAL, carryover: 1 }, later], { premiumYears: 2 })).toThrow("needs in_force");
});

it("defers profit on a mixed cohort's limited-pay share, and refuses its carryover", () => {
  const valued = (sumAssured: number, actuals: Actual[] = []) => {
    const limited = { ...POLICY, id: "B", premiumYears: 5, sumAssured, annualPremium: sumAssured / 50 };
    const policies = policyColumnsOf([{ ...POLICY, annualPremium: 2000 }, limited]);
    return value({ policies, model: MODEL, date: DATE, actuals });
  };
  expect(valued(2).gaap.deferredProfit / valued(1).gaap.deferredProfit).toBeCloseTo(2, 2);
  expect(valued(1).warnings).toContainEqual(expect.stringContaining("Split the product"));
  expect(() => valued(1, [{ ...ACTUAL, carryover: 1 }])).toThrow("mixed cohort");
});

it("shows single premiums apart", () => {
  const single = { ...POLICY, id: "B", issueDate: "2025-03-01", premiumYears: 1, annualPremium: 5000 };
  const { inForce } = value({ policies: policyColumnsOf([POLICY, single]), model: MODEL, date: DATE });
  expect(inForce).toMatchObject({ annualPremiums: 5600, singlePremiums: 5000 });
});
