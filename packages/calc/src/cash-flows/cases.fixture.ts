import fc from "fast-check";
import { expect } from "vitest";
import type { Basis, ProductTerms } from "../documents/model.js";
import type { Policy } from "../documents/policy.js";

/** Dickson, Hardy and Waters' Standard Ultimate Life Table. */
export const SULT = { makeham: { a: 0.00022, b: 2.7e-6, c: 1.124 } };

export const basisOf = (sections: Partial<Basis> = {}): Basis => ({
  method: "net-level",
  mortality: [{ table: SULT }],
  interest: [{ rate: 0.05 }],
  ...sections,
});

export const MORBIDITY: NonNullable<Basis["morbidity"]>[number] = {
  incidence: { ultimate: { 18: 0.002, 60: 0.01, 95: 0.2 }, fill: "geometric" },
  recovery: [0.4, 0.15, 0.03],
  claimantMortality: 4,
};

export const seeded = (numRuns: number) => ({ seed: 20_251_231, numRuns });

/** Within a relative tolerance of `expected`, or of `scale` where that is larger. */
export function expectNear(actual: number | undefined, expected: number, scale = 1, tolerance = 1e-9) {
  expect(Math.abs(actual! - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    tolerance * Math.max(Math.abs(expected), scale),
  );
}

export const between = (least: number, most: number) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => least + ((most - least) * step) / 1000);
const whole = (min: number, max: number) => fc.integer({ min, max });
const optional = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const byYear = (most: number) => fc.array(between(0, most), { minLength: 1, maxLength: 4 });

const anyCurve = fc.oneof(
  fc.record({ rate: between(-0.01, 0.08) }),
  fc.record({
    spot: fc.record({ 1: between(0, 0.05), 7: between(0.01, 0.05), 30: between(0.02, 0.05) }),
    between: fc.constantFrom("log-linear", "step"),
  }),
);

export const anyBasis: fc.Arbitrary<Basis> = fc.record({
  method: fc.constantFrom("net-level", "fpt", "crvm", "ldti", "best-estimate"),
  conventions: fc.record({
    claims: fc.constantFrom("end-of-year", "end-of-month", "start-of-month", "at-death"),
    fractionalAges: fc.constantFrom("udd", "constant-force"),
    lapses: fc.constantFrom("anniversary", "monthly"),
    ageAt: fc.constantFrom("month-start", "month-end"),
  }),
  mortality: fc.tuple(
    fc.record({
      table: fc.constant(SULT),
      multiplier: between(0.5, 2),
      improvement: optional(fc.record({ baseYear: whole(2005, 2020), rate: between(0, 0.02) })),
    }),
  ),
  interest: fc.tuple(anyCurve),
  currentInterest: anyCurve,
  lapse: optional(fc.tuple(fc.record({ rates: byYear(0.5) }))),
  expenses: optional(
    fc.tuple(
      fc.record({
        atIssue: between(0, 300),
        perPolicy: byYear(80),
        ofPremium: byYear(0.5),
        inflation: between(0, 0.04),
      }),
    ),
  ),
  morbidity: fc.constant([MORBIDITY]),
  riskMargin: fc.constant({ costOfCapital: 0.06 }),
});

const premiumsPerYear = fc.constantFrom(1, 2, 4, 12, "continuous");
const cashValues = optional(fc.constant({ mortality: [{ table: SULT }], rate: 0.04 }));

export const anyLifeProduct: fc.Arbitrary<ProductTerms> = fc.oneof(
  fc.record({
    kind: fc.constantFrom("term", "endowment", "pure-endowment"),
    termYears: whole(10, 30),
    premiumYears: optional(whole(1, 10)),
    premiumsPerYear,
    cashValues,
  }),
  fc.record({
    kind: fc.constant("whole-life"),
    premiumYears: optional(whole(1, 20)),
    premiumsPerYear,
    cashValues,
  }),
  fc.record({
    kind: fc.constant("annuity"),
    termYears: optional(whole(10, 30)),
    deferralYears: whole(0, 12),
    paymentsPerYear: fc.constantFrom(1, 2, 4, 12),
    timing: fc.constantFrom("due", "immediate"),
    premiumsPerYear,
  }),
);

export const anyHealthProduct: fc.Arbitrary<ProductTerms> = fc.record({
  kind: fc.constantFrom("disability-income", "long-term-care"),
  termYears: whole(10, 25),
  waitingMonths: whole(0, 6),
  benefitMonths: optional(whole(12, 60)),
  premiumsPerYear,
});

const anyProduct = fc.oneof(anyLifeProduct, anyLifeProduct, anyHealthProduct);

export const anyPolicy: fc.Arbitrary<Policy> = fc.record({
  issueAge: whole(20, 75),
  issueYear: whole(2010, 2025),
  sumAssured: whole(1000, 1_000_000),
  rating: fc.constantFrom(1, 1.5),
});

export const anyRequest = (product = anyProduct) =>
  fc.record({ basis: anyBasis, product, policy: anyPolicy });
