import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Model } from "../documents/model.js";
import { LIMITS } from "../base/limits.js";
import { chunkOf, rowsOfChunks, splitIntoChunks } from "../portfolio/chunks.js";
import { policyColumnsOf } from "../portfolio/policy-columns-builder.js";
import type { PolicyRecord } from "../portfolio/policy-columns.js";
import { quote } from "../quotes/quote.js";
import { anyRequest, expectNear, seeded, SULT } from "../cash-flows/cases.fixture.js";
import { naiveValues } from "../cash-flows/naive.fixture.js";
import { combineValuation } from "./combine-valuation.js";
import { decodePolicyValues, encodePolicyValues } from "./policy-values.js";
import { bases, changed, DATE, MODEL, PORTFOLIO, RECORDS, stored } from "./portfolio.fixture.js";
import { modelOf } from "./product-model.js";
import { valueChunk } from "./value-chunk.js";
import { value, valueByPolicy } from "./value.js";

const request = { ...PORTFOLIO, model: MODEL };
const whole = value(request);
const POLICY = {
  id: "A",
  product: "WL",
  issueDate: "2020-04-10",
  issueAge: 45,
  sumAssured: 100_000,
  annualPremium: 9000,
};
const valueOne = (fields: Partial<PolicyRecord>, model = MODEL) =>
  value({ policies: policyColumnsOf([{ ...POLICY, ...fields }]), model, date: DATE });

describe("a portfolio", () => {
  it("equals the sum of its policies, each valued alone", () => {
    const alone = RECORDS.map((record) => value({ ...request, policies: policyColumnsOf([record]) }));
    const listed = [...valueByPolicy(request).policies];
    expect(listed.map(({ id }) => id)).toEqual(RECORDS.map(({ id }) => id));
    listed.forEach((policy, row) => expectNear(policy.statutory?.total ?? 0, alone[row]!.statutory.total));
    expectNear(
      whole.statutory.total,
      alone.reduce((sum, { statutory }) => sum + statutory.total, 0),
    );
    expectNear(
      whole.solvency!.bestEstimate,
      alone.reduce((sum, { solvency }) => sum + solvency!.bestEstimate, 0),
    );
  });

  it("has the same value in any chunking, and the same bits in any order of stored chunks", () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 25 }), (maxRows) => {
        const sums = rowsOfChunks(request.policies, maxRows).map(
          (rows) => valueChunk({ ...request, chunk: chunkOf(request.policies, rows) }).sums,
        );
        const valuation = combineValuation({ ...request, sums });
        expectNear(valuation.statutory.total, whole.statutory.total);
        expectNear(valuation.gaap.balanceSheet, whole.gaap.balanceSheet);
        expectNear(valuation.solvency!.total, whole.solvency!.total);
        const [shuffled] = fc.sample(fc.shuffledSubarray(sums, { minLength: sums.length }), seeded(1));
        expect(combineValuation({ ...request, sums: stored(shuffled!) })).toEqual(valuation);
      }),
      seeded(6),
    );
  });

  it("has sums that depend on no more of the model than modelOf, and values that survive storage", () => {
    const mortality = [{ when: { product: "SPIA" }, table: SULT, multiplier: 0.7 }, { table: SULT }];
    const model = changed({ stat: { mortality } });
    for (const chunk of splitIntoChunks(request.policies)) {
      const { sums, values } = valueChunk({ chunk, model, date: DATE });
      expect(
        valueChunk({ chunk, model: stored(modelOf(model, chunk.productCode)), date: DATE }).sums,
      ).toEqual(sums);
      expect(decodePolicyValues(encodePolicyValues(values))).toEqual(values);
    }
  });

  it("is worth 0 with no policies", () => {
    expect(value({ ...request, policies: policyColumnsOf([]) })).toMatchObject({
      statutory: { total: 0 },
      products: [],
    });
  });
});

it("values any policy, on either curve, as a naive sum of its cash flows does", () => {
  fc.assert(
    fc.property(
      anyRequest(),
      fc.integer({ min: 1, max: 120 }),
      fc.option(fc.nat(11)),
      (given, month, claimed) => {
        const monthsBack = (months: number) =>
          new Date(Date.UTC(2025, 11 - months, 15)).toISOString().slice(0, 10);
        const issueDate = monthsBack(month - 1);
        const policy = { ...given.policy, issueYear: Number(issueDate.slice(0, 4)), annualPremium: 1000 };
        const onClaim = given.product.waitingMonths !== undefined && claimed !== null;
        const claimMonths = onClaim ? Math.min(claimed, month - 1) : undefined;
        const claimDate = claimMonths === undefined ? undefined : monthsBack(claimMonths);
        const [valued] = valueByPolicy({
          policies: policyColumnsOf([{ ...policy, id: "A", product: "X", issueDate, claimDate }]),
          model: {
            products: [{ ...given.product, code: "X", bases }],
            bases: { stat: given.basis, gaap: given.basis, solvency: given.basis },
          },
          date: DATE,
        }).policies;
        const naive = {
          ...given,
          policy,
          month,
          claimMonths,
          cashValues: quote({ ...given, policy }).cashValues,
        };
        const [lockedIn, current] = [naiveValues(naive), naiveValues({ ...naive, current: true })];
        expectNear(valued!.gaap!.pvBenefits, lockedIn.benefits, 1, 1e-8);
        expectNear(valued!.gaap!.pvPremiums, 1000 * lockedIn.annuity, 1, 1e-8);
        expectNear(valued!.gaap!.currentPvBenefits, current.benefits, 1, 1e-8);
        const bestEstimate =
          current.benefits + current.expenses + 1000 * (current.commissions - current.annuity);
        expectNear(valued!.solvency!.bestEstimate, bestEstimate, policy.sumAssured, 1e-8);
      },
    ),
    seeded(120),
  );
});

describe("a statutory reserve", () => {
  const product = MODEL.products[1]!;
  const quoted = quote({ basis: MODEL.bases.stat!, product, policy: POLICY });

  it("is the quote's on the eve of an anniversary", () => {
    expectNear(valueOne({ issueDate: "2020-01-01" }).statutory.basic, quoted.reserves[6]!);
  });

  it("is half of two anniversary reserves and the year's premium, under mean reserves", () => {
    const { statutory, warnings } = valueOne({}, changed({ stat: { conventions: { reserves: "mean" } } }));
    expectNear(statutory.basic, (quoted.reserves[5]! + quoted.reserves[6]! + quoted.renewalPremium) / 2);
    expect(warnings).toContain(LIMITS.meanReserves);
  });

  it("is lifted to the cash value", () => {
    const { statutory } = valueOne(
      { issueDate: "2020-01-01" },
      changed({ stat: { interest: [{ rate: 0.08 }] } }),
    );
    expect(statutory.cashValueExcess).toBeGreaterThan(0);
    expectNear(statutory.total, quoted.cashValues![6]!);
  });

  it("takes the pricing basis's rounded premium where the policy gives none, and says so", () => {
    const policy = { ...POLICY, issueYear: 2020, annualPremium: undefined };
    const { premiumCharged } = quote({ basis: MODEL.bases.gaap!, product, policy });
    const unpriced = valueOne({ annualPremium: undefined });
    expect(unpriced.statutory).toEqual(valueOne({ annualPremium: premiumCharged }).statutory);
    expect(unpriced.statutory.deficiency).toBeGreaterThan(0);
    expect(unpriced.warnings).toContainEqual(expect.stringContaining("gross premium of basis gaap"));
  });

  it("warns where that premium is only the net one", () => {
    const bare = changed({ gaap: { pricing: undefined, expenses: undefined } });
    const warned = (annualPremium?: number, model = MODEL) =>
      valueOne({ annualPremium }, model).warnings.some((one) => one.includes("equals the net premium"));
    expect([warned(undefined, bare), warned(400, bare), warned()]).toEqual([true, false, false]);
  });
});

describe("policies out of force", () => {
  it.each([
    ["2026-01-01", "not-yet-issued"],
    ["2013-12-31", "past-term"],
  ])("lists one issued on %s as %s, and does not value it", (issueDate, reason) => {
    expect(valueOne({ product: "TERM", issueDate })).toMatchObject({
      inForce: { policies: 0 },
      statutory: { total: 0 },
      notValued: { count: 1, policies: [{ id: "A", product: "TERM", reason }] },
    });
  });

  it("values one on its first day, and on its last", () => {
    for (const issueDate of [DATE, "2014-01-01"])
      expect(valueOne({ product: "TERM", issueDate }).inForce.policies).toBe(1);
  });

  it("warns of one that has outlived its table", () => {
    const { gaap, warnings } = valueOne({ product: "SPIA", issueAge: 120, issueDate: "2005-01-01" });
    expect(gaap.total).toBe(0);
    expect(warnings).toContainEqual(expect.stringContaining("outlived"));
  });
});

describe("a stress", () => {
  it("equals a valuation on rates changed by as much", () => {
    const policies = policyColumnsOf(RECORDS.filter(({ annualPremium }) => annualPremium !== undefined));
    const stressed = value({ ...request, policies, shock: { mortality: 1.2, interest: -0.01, lapse: 2 } });
    const expected = {
      mortality: [{ ...MODEL.bases.gaap!.mortality[0]!, multiplier: 0.9 * 1.2 }],
      lapse: [{ rates: [0.2, 0.1] }],
      interest: [{ rate: 0.04 }],
      currentInterest: { spot: { 1: 0.02, 20: 0.035 } },
    };
    const stat = { mortality: [{ table: SULT, multiplier: 1.2 }], interest: [{ rate: 0.025 }] };
    const edited = value({
      ...request,
      policies,
      model: changed({ stat, gaap: expected, solvency: expected }),
    });
    expectNear(stressed.statutory.total, edited.statutory.total);
    expectNear(stressed.gaap.balanceSheet, edited.gaap.balanceSheet);
    expectNear(stressed.solvency!.total, edited.solvency!.total);
  });

  it("pays cash values in a mass lapse, and leaves annuities in payment and claimants alone", () => {
    const records = [
      { ...POLICY, issueDate: "2020-01-01" },
      { ...POLICY, id: "B", product: "SPIA" },
      { ...POLICY, id: "C", product: "DI", claimDate: "2025-01-01" },
    ];
    const small = { ...request, policies: policyColumnsOf(records) };
    const [before, after] = [value(small), value({ ...small, massLapse: 0.4 })];
    const { cashValues } = quote({ basis: MODEL.bases.stat!, product: MODEL.products[1]!, policy: POLICY });
    expect(after.massLapse!.count).toBe(0.4);
    expectNear(after.massLapse!.cashValuesPaid, 0.4 * cashValues![6]!);
    expect(after.products.slice(0, 2)).toEqual(before.products.slice(0, 2));
    expectNear(after.products[2]!.statutory.total, 0.6 * before.products[2]!.statutory.total);
    expect(() => value({ ...small, massLapse: 40 })).toThrow(/0\.4 for 40%/);
  });
});

it.each<[string, Partial<PolicyRecord>, Model, RegExp]>([
  ["an unknown product", { product: "UL" }, MODEL, /product UL, which is not defined/],
  ["a missing basis", {}, { ...MODEL, bases: {} }, /products\.WL\.bases\.statutory: There is no basis/],
  ["a claim on a life policy", { claimDate: "2024-01-01" }, MODEL, /Policy A: It has a claim date/],
  [
    "a claim with no morbidity rule",
    { product: "DI", claimDate: "2024-01-01" },
    changed({ gaap: { morbidity: [] } }),
    /bases\.gaap\.morbidity: Policy A: No rule/,
  ],
  [
    "an age past the table",
    { product: "TERM", issueAge: 140 },
    MODEL,
    /bases\.stat\.mortality\[0\]: Policy A: .*age 140/,
  ],
  [
    "Solvency II with no current curve",
    {},
    changed({ solvency: { currentInterest: undefined } }),
    /bases\.solvency\.currentInterest/,
  ],
])("refuses %s, and names the place", (_, fields, model, message) => {
  expect(() => valueOne(fields, model)).toThrow(message);
});

it("refuses a result that overflows, though each input is valid", () => {
  const model = changed({ solvency: { expenses: [{ perPolicy: [1e308] }] } });
  expect(() => value({ ...PORTFOLIO, model })).toThrow(/too large to compute/);
});
