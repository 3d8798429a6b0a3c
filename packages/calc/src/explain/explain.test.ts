import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Basis, ProductTerms } from "../documents/model.js";
import { quote } from "../quotes/quote.js";
import { explain } from "./explain.js";
import type { Explanation } from "./explanation-types.js";
import { benefitsOf, expectNear, makeham, redoSteps, stepsOf, sum, valueOf } from "./redo.fixture.js";

const table = {
  source: { name: "Office 2020", fileHash: "abc" },
  select: { 50: [0.002, 0.003] },
  ultimate: { 50: 0.004, 52: 0.005, 54: 0.008 },
  fill: "geometric" as const,
};
const basis: Basis = {
  method: "crvm",
  mortality: [
    { when: { sex: "F" }, table: { makeham } },
    {
      when: { sex: "M", issueYears: [2020, null] },
      table,
      multiplier: 0.9,
      adjustments: [
        { ages: [51, 52], factor: 1.1 },
        { policyYears: [3, null], factor: 1.2 },
      ],
      improvement: { baseYear: 2020, rate: 0.01 },
    },
  ],
  interest: [{ spot: { 1: 0.02, 5: 0.04 } }],
  lapse: [{ rates: [0.1, 0.05] }],
  expenses: [{ atIssue: 200, perPolicy: [40], ofPremium: [0.5, 0.05], inflation: 0.02 }],
  pricing: { profit: 0.1 },
};
const product: ProductTerms = { kind: "endowment", termYears: 5 };
const policy = { issueAge: 50, sumAssured: 100_000, sex: "M" as const, issueYear: 2022, rating: 1.5 };
const request = { basis, product, policy, shock: { mortality: 1.05, lapse: 2 } };

/** What a reader would do in a spreadsheet with the rates alone, for yearly premiums and claims at year end. */
function byHand({ rates }: Explanation, fromYear: number) {
  const discount = (year: number) => (year ? (1 + rates[year - 1]!.spotRate) ** -year : 1);
  let [inForce, benefits, annuity] = [1, 0, 0];
  for (const { policyYear, mortality: factors, lapse, cashValue } of rates.slice(fromYear)) {
    const q =
      factors.tableRate *
      factors.multiplier *
      factors.rating *
      factors.adjustment *
      factors.improvement *
      factors.shock;
    annuity += inForce * discount(policyYear - 1);
    benefits +=
      inForce * (q * policy.sumAssured + (1 - q) * lapse.rate * (cashValue ?? 0)) * discount(policyYear);
    inForce *= (1 - q) * (1 - lapse.rate);
  }
  benefits += inForce * policy.sumAssured * discount(rates.length);
  return { benefits: benefits / discount(fromYear), annuity: annuity / discount(fromYear) };
}

describe("explain", () => {
  it("names the rule that matched in each section, and the file behind it", () => {
    const [mortality, interest] = explain(request).rules;
    expect(mortality).toEqual({
      section: "mortality",
      path: "mortality[1]",
      appliesTo: "sex M, issue years from 2020",
      description:
        'Table "Office 2020"; × 0.9; × 1.1 at ages 51 to 52; × 1.2 in policy years from 3; improved by 1% a year after 2020',
      sources: [table.source],
    });
    expect(interest!.description).toContain("2% at 1 year, 4% at 5 years");
  });

  it("says where no rule matched", () => {
    const { rules } = explain({
      ...request,
      basis: { ...basis, lapse: [{ when: { sex: "F" }, rates: [0.1] }] },
    });
    expect(rules.find(({ section }) => section === "lapse")).toMatchObject({ path: null });
  });

  it("gives the cell behind each rate, and every factor applied to it", () => {
    const { rates } = explain(request);
    expect(rates.map(({ mortality }) => mortality.cell)).toEqual([
      "select, age 50, year 1",
      "select, age 50, year 2",
      "ultimate, age 52",
      "ultimate, age 53 (filled)",
      "ultimate, age 54",
    ]);
    expect(rates[2]!.mortality).toMatchObject({
      tableRate: 0.005,
      multiplier: 0.9,
      rating: 1.5,
      adjustments: [
        { index: 0, factor: 1.1 },
        { index: 1, factor: 1.2 },
      ],
      shock: 1.05,
    });
    expect(rates[2]!.mortality.improvement).toBeCloseTo(0.99 ** 4, 14);
    expect(rates.map(({ lapse }) => lapse.rate)).toEqual([0.2, 0.1, 0.1, 0.1, 0]);
  });

  it("can be redone by hand from its rates, to the quote's premium and reserve", () => {
    const withCashValues = {
      ...request,
      product: { ...product, cashValues: { mortality: [{ table: { makeham } }], rate: 0.04 } },
    };
    const explanation = explain(withCashValues, { month: 36 });
    const quoted = quote(withCashValues);
    const [atIssue, later] = [byHand(explanation, 0), byHand(explanation, 3)];
    expect(sum(explanation.periods, ({ pvSurrenders }) => pvSurrenders)).toBeGreaterThan(1000);
    expectNear(atIssue.benefits / atIssue.annuity, quoted.netPremium, "net premium");
    expectNear(
      later.benefits - valueOf(stepsOf(explanation), "β") * later.annuity,
      quoted.reserves[3]!,
      "reserve",
    );
    redoSteps(explanation);
  });

  it("can be redone month by month where claims and premiums are monthly", () => {
    const conventions = { claims: "end-of-month", lapses: "monthly" } as const;
    const monthly = {
      ...request,
      basis: { ...basis, conventions },
      product: { kind: "term", termYears: 5, premiumsPerYear: 12 } as const,
    };
    const { rates, periods } = explain(monthly, { monthly: true });
    let inForce = 1;
    expect(periods).toHaveLength(60);
    for (const period of periods) {
      const { mortality, lapse } = rates[period.policyYear - 1]!;
      const q = mortality.rate / (12 - (period.month % 12) * mortality.rate);
      expectNear(period.inForce, inForce, "in force");
      expectNear(period.pvDeathBenefits, policy.sumAssured * inForce * q * period.closingDiscount, "claims");
      expectNear(period.premiumAnnuity, (inForce * period.openingDiscount) / 12, "annuity");
      inForce *= (1 - q) * (1 - lapse.rate) ** (1 / 12);
    }
  });

  it("adds up to the quote, with every line of arithmetic true, for any kind, method and convention", () => {
    const cashValues = { mortality: [{ table: { makeham } }], rate: 0.04 };
    const products: ProductTerms[] = [
      { kind: "term", termYears: 10 },
      { kind: "whole-life", premiumYears: 10, cashValues },
      { kind: "endowment", termYears: 10, cashValues },
      { kind: "pure-endowment", termYears: 10, premiumYears: 1 },
      { kind: "annuity", termYears: 7, deferralYears: 3, paymentsPerYear: 4, timing: "immediate" },
      { kind: "annuity", paymentsPerYear: 12 },
      { kind: "disability-income", termYears: 10, waitingMonths: 3, benefitMonths: 24 },
    ];
    const cases = fc.record({
      product: fc.constantFrom(...products),
      method: fc.constantFrom("net-level", "fpt", "crvm", "ldti", "best-estimate"),
      conventions: fc.record({
        claims: fc.constantFrom("end-of-year", "end-of-month", "start-of-month", "at-death"),
        fractionalAges: fc.constantFrom("udd", "constant-force"),
        lapses: fc.constantFrom("anniversary", "monthly"),
        ageAt: fc.constantFrom("month-start", "month-end"),
      }),
      pricing: fc.constantFrom({ load: 0.3 }, { profit: 0.1 }),
      premiumsPerYear: fc.constantFrom(1, 4, 12, "continuous"),
      annualPremium: fc.constantFrom(undefined, 300, 50_000),
      year: fc.integer({ min: 0, max: 10 }),
      monthly: fc.boolean(),
    });
    const morbidity = [{ incidence: { ultimate: { 50: 0.01 } }, recovery: [0.4, 0.2], claimantMortality: 2 }];
    const property = fc.property(
      cases,
      ({ product, year, monthly, premiumsPerYear, annualPremium, ...choices }) => {
        const asked = {
          basis: { ...basis, morbidity, ...choices },
          product,
          policy: { ...policy, sex: "F" as const, premiumsPerYear, annualPremium },
        };
        const explanation = explain(asked, { month: 12 * year, monthly });
        const { periods, reserve } = explanation;
        const quoted = quote(asked);
        redoSteps(explanation);
        expectNear(sum(periods, benefitsOf), quoted.pvBenefits, "B(0)");
        expectNear(
          sum(periods, ({ premiumAnnuity }) => premiumAnnuity),
          quoted.premiumAnnuity,
          "a(0)",
        );
        expectNear(valueOf(explanation.grossPremiumSteps, "G"), quoted.grossPremium, "G");
        if (!("load" in choices.pricing)) {
          expectNear(
            sum(periods, ({ pvExpenses }) => pvExpenses),
            valueOf(explanation.grossPremiumSteps, "X(0)"),
            "X(0)",
          );
          expectNear(
            sum(periods, ({ commissionAnnuity }) => commissionAnnuity),
            valueOf(explanation.grossPremiumSteps, "C(0)"),
            "C(0)",
          );
        }
        expectNear(sum(reserve!.periods, benefitsOf), valueOf(reserve!.steps, `B(${12 * year})`), "B(d)");
        expectNear(valueOf(reserve!.steps, `V(${12 * year})`), quoted.reserves[year]!, "V(d)");
      },
    );
    fc.assert(property, { seed: 3, numRuns: 150 });
  });

  it("accounts for every policy: those in force, less deaths and lapses, open the next year", () => {
    const { periods } = explain(request, { month: 17 }).reserve!;
    expect(periods.map(({ month }) => month)).toEqual([17, 24, 36, 48]);
    expect(periods[0]).toMatchObject({ inForce: 1, openingDiscount: 1 });
    periods.slice(1).forEach((period, index) => {
      const { inForce, deaths, lapses } = periods[index]!;
      expectNear(period.inForce, inForce - deaths - lapses, "in force");
    });
  });

  it("refuses a month after cover ends", () => {
    expect(() => explain(request, { month: 61 })).toThrow("month: Cover ends at month 60.");
  });
});
