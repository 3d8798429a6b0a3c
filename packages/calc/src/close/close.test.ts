import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../base/input-error.js";
import { SULT } from "../cash-flows/cases.fixture.js";
import type { Model } from "../documents/model.js";
import { chunkOf, rowsOfChunks, splitIntoChunks } from "../portfolio/chunks.js";
import { policyColumnsOf } from "../portfolio/policy-columns-builder.js";
import type { Actual, PolicyRecord } from "../portfolio/policy-columns.js";
import { changed, MODEL } from "../valuation/portfolio.fixture.js";
import { value } from "../valuation/value.js";
import { close, type CloseRequest } from "./close.js";
import { closeProduct } from "./close-product.js";
import type { Close, Movements } from "./close-types.js";
import { closeTables } from "./lines.js";
import { yearToDate } from "./totals.js";

const DATES = ["2024-12-31", "2025-03-31", "2025-06-30"] as const;
const CODES = MODEL.products.map(({ code }) => code);
const SEEDED = { seed: 19, numRuns: 25 };

const anyPolicy = fc.record({
  product: fc.constantFrom(...CODES),
  issueDate: fc.constantFrom(
    "2013-02-15",
    "2018-01-31",
    "2018-08-15",
    "2024-12-31",
    "2025-02-01",
    "2025-05-20",
  ),
  issueAge: fc.constantFrom(35, 60),
  sumAssured: fc.integer({ min: 10_000, max: 500_000 }),
  annualPremium: fc.option(fc.integer({ min: 100, max: 30_000 }), { nil: undefined }),
  premiumsPerYear: fc.constantFrom(1, 12),
  count: fc.constantFrom(1, 2.5),
  /** The last of the dates at which it is in the file. */
  until: fc.constantFrom(0, 1, 2, 2, 2),
});
const anyModel = fc
  .record({ deaths: fc.constantFrom(0.9, 1.2), rate: fc.constantFrom(0.02, 0.06), locked: fc.boolean() })
  .map(({ deaths, rate, locked }) =>
    changed({
      stat: { mortality: [{ table: SULT, multiplier: deaths }] },
      gaap: {
        mortality: [{ table: SULT, multiplier: deaths }],
        currentInterest: { rate },
        interest: [locked ? { rate: 0.05 } : { spot: { 1: 0.02, 10: 0.04, 30: 0.045 } }],
      },
    }),
  );
const anyCompany = fc.record({
  records: fc.array(anyPolicy, { minLength: 4, maxLength: 14 }),
  models: fc.tuple(anyModel, anyModel, anyModel),
  amounts: fc.array(fc.integer({ min: 0, max: 90_000 }), { minLength: 7, maxLength: 7 }),
});
type Company = typeof anyCompany extends fc.Arbitrary<infer Value> ? Value : never;

function endOf({ records, models, amounts }: Company, index: number) {
  const policies = records.map((record, id) => ({ ...record, id: `P${id}` }));
  const actuals = policies.flatMap(({ product, issueDate }, id) =>
    [issueDate, "2025-02-15", "2025-03-31", "2025-05-25"]
      .filter((date) => date >= issueDate)
      .map((date, at): Actual => {
        const amount = (offset: number) => amounts[(id + at + offset) % amounts.length]!;
        return {
          product,
          issueYear: parseInt(issueDate),
          date,
          premiums: amount(0),
          benefits: amount(1) / 4,
          inForce: 9 * amount(2) + 1,
          acquisitionCosts: amount(3) / 50,
        };
      }),
  );
  const inFile = policies.filter(({ until }) => until >= index);
  return { date: DATES[index]!, model: models[index]!, policies: policyColumnsOf(inFile), actuals };
}

function quartersOf(company: Company): [Close, Close] {
  const [start, middle, end] = [0, 1, 2].map((index) => endOf(company, index));
  const deferredCosts = CODES.map((product) => ({ product, issueYear: 2018, balance: 5000 }));
  const first = close({ opening: start!, closing: middle!, deferredCosts });
  const carried = first.gaap.cohorts.map((cohort) => ({ ...cohort, balance: cohort.deferredCosts.closing }));
  return [first, close({ opening: middle!, closing: end!, deferredCosts: carried })];
}

const expectMoney = (got: number, wanted: number) => expect(got).toBeCloseTo(wanted, 4);
const groupsOf = (result: Close): Movements[] => [
  result,
  ...result.products,
  ...result.gaap.cohorts.map((gaap, index) => ({ gaap, statutory: result.statutory.cohorts[index]! })),
];

function expectToAddUp(movements: Movements) {
  const { gaap } = movements;
  for (const { key, lines } of closeTables(movements)) {
    if (!["statutory", "gaap", "deferredCosts"].includes(key)) continue;
    const moved = lines.slice(0, -1).reduce((sum, { amount }) => sum + amount!, 0);
    expectMoney(moved, lines.at(-1)!.amount!);
  }
  for (const side of [gaap.benefits, gaap.netPremiums]) {
    expectMoney(side.openingLockedIn + side.variances + side.assumptions, side.adjustedOpening);
    expectMoney(side.adjustedOpening + side.issuances + side.interest + side.payments, side.closingLockedIn);
    expectMoney(side.closingLockedIn + side.discountRate, side.closing);
  }
  const income = gaap.remeasurement + gaap.benefitExpense - gaap.otherComprehensiveIncome;
  expectMoney(gaap.openingLiability + income + gaap.benefits.payments, gaap.liability);
}

describe("any close", () => {
  const companies = fc
    .sample(anyCompany, SEEDED)
    .map((company) => ({ company, quarters: quartersOf(company) }));

  it("adds up, for each cohort, each product and the year to date", () => {
    for (const { quarters } of companies) {
      [...quarters, yearToDate(quarters)].flatMap(groupsOf).forEach(expectToAddUp);
    }
  });

  it("ends where the valuation of its date stands, and where the next close opens", () => {
    for (const { company, quarters } of companies) {
      const [first, second] = quarters;
      const { statutory, gaap } = value(endOf(company, 1));
      expectMoney(first.statutory.closing, statutory.total);
      expectMoney(first.gaap.liability + first.gaap.deferredProfit.closing, gaap.balanceSheet);
      expectMoney(second.statutory.opening, first.statutory.closing);
      for (const table of ["benefits", "netPremiums", "deferredProfit", "deferredCosts"] as const) {
        expectMoney(second.gaap[table].opening, first.gaap[table].closing);
      }
    }
  });

  it("has no assumptions line when only the current curve moved", () => {
    for (const { company } of companies) {
      const [model] = company.models;
      const moved = changed({ gaap: { currentInterest: { rate: 0.07 } } }, model);
      const result = close({ opening: endOf(company, 0), closing: { ...endOf(company, 1), model: moved } });
      const lines = groupsOf(result).flatMap(({ statutory, gaap }) => [
        statutory,
        gaap.benefits,
        gaap.netPremiums,
      ]);
      expect(lines.filter(({ assumptions }) => assumptions !== 0)).toEqual([]);
    }
  });

  it("shares its assumptions lines among the steps between its models", () => {
    for (const { company } of companies) {
      const [opening, closing] = [endOf(company, 0), endOf(company, 2)];
      const of = (end: typeof opening, code: string) =>
        [...splitIntoChunks(end.policies)].filter(({ productCode }) => productCode === code);
      const steps = CODES.flatMap((product) => {
        const chunks = { opening: of(opening, product), closing: of(closing, product) };
        return closeProduct({ opening, closing, product, chunks, between: [company.models[1]] }).steps;
      });
      const { statutory, gaap } = close({ opening, closing });
      const sum = (key: keyof (typeof steps)[number]) => steps.reduce((total, step) => total + step[key], 0);
      expect(steps).toHaveLength(2 * CODES.length);
      expectMoney(sum("statutory"), statutory.assumptions);
      expectMoney(sum("benefits"), gaap.benefits.assumptions);
      expectMoney(sum("netPremiums"), gaap.netPremiums.assumptions);
    }
  });

  it("has the same figures from a chunk for each policy, which are matched across chunks", () => {
    const numbersIn = (part: unknown): number[] =>
      typeof part === "number"
        ? [part]
        : part && typeof part === "object"
          ? Object.values(part).flatMap(numbersIn)
          : [];
    for (const { company } of companies.slice(0, 8)) {
      const [opening, closing] = [endOf(company, 0), endOf(company, 2)];
      const product = company.records[0]!.product;
      const [whole, split] = [undefined, 1].map((rows) => {
        const of = ({ policies }: typeof opening) =>
          rowsOfChunks(policies, rows)
            .map((own) => chunkOf(policies, own))
            .filter(({ productCode }) => productCode === product);
        const chunks = { opening: of(opening), closing: of(closing).reverse() };
        return numbersIn(closeProduct({ opening, closing, product, chunks }));
      });
      expect(split).toEqual(whole!.map((figure) => expect.closeTo(figure, 4)));
    }
  });

  it("never writes deferred costs up, nor below 0", () => {
    const costs = companies
      .flatMap(({ quarters }) => quarters.flatMap(groupsOf))
      .map(({ gaap }) => gaap.deferredCosts);
    expect(costs.filter((each) => each.amortization > 0 || each.experience > 0 || each.closing < 0)).toEqual(
      [],
    );
    expect(costs.filter(({ experience }) => experience < 0).length).toBeGreaterThan(10);
  });
});

const POLICY = {
  id: "A",
  product: "TERM",
  issueDate: "2020-01-01",
  issueAge: 55,
  sumAssured: 1e5,
  annualPremium: 600,
};
const ACTUAL = { product: "TERM", issueYear: 2020, date: "2022-01-01", premiums: 4000, benefits: 1500 };
const IN_PERIOD = { ...ACTUAL, date: "2025-01-01", premiums: 600, benefits: 0 };

type End = Partial<{ date: string; records: PolicyRecord[]; actuals: Actual[]; model: Model }>;

function closeOf(opening: End = {}, closing: End = opening, more: Partial<CloseRequest> = {}): Close {
  const end = (
    usual: string,
    { date = usual, records = [POLICY], actuals = [ACTUAL, IN_PERIOD], model = MODEL }: End,
  ) => ({
    date,
    actuals,
    model,
    policies: policyColumnsOf(records),
  });
  return close({ opening: end("2024-12-31", opening), closing: end("2025-12-31", closing), ...more });
}

function refusalOf(...request: Parameters<typeof closeOf>): string {
  try {
    closeOf(...request);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  return "no refusal";
}

describe("a close", () => {
  it("refuses dates in the wrong order, missing actuals, shared ids and a carryover in the period", () => {
    expect(refusalOf({}, { date: "2024-12-31" })).toMatch(/^closing.date: .*must be after/);
    expect(refusalOf({ actuals: [IN_PERIOD] }, {})).toMatch(/^opening.actuals: TERM has no actuals .* 2020/);
    expect(refusalOf({}, { records: [], actuals: [] })).toMatch(/^closing.actuals: TERM has no actuals/);
    expect(refusalOf({}, { records: [POLICY, POLICY] })).toMatch(
      /^closing.policies: Two policies have the id A/,
    );
    expect(refusalOf({}, { actuals: [{ ...IN_PERIOD, carryover: 9 }] })).toMatch(
      /carryover dated 2025-01-01/,
    );
  });

  it("refuses an issuance that the old model cannot value, but not one of a new cohort", () => {
    const model = changed({ gaap: { mortality: [{ when: { sex: "M" }, table: SULT }] } });
    const opening = { date: "2020-06-30", model, records: [{ ...POLICY, sex: "M" as const }] };
    const actuals = [2020, 2021].map((issueYear) => ({ ...ACTUAL, issueYear, date: `${issueYear}-01-01` }));
    const issuing = (issueDate: string) => ({
      actuals,
      records: [...opening.records, { ...POLICY, id: "B", sex: "F" as const, issueDate }],
    });
    expect(refusalOf({ ...opening, actuals }, issuing("2020-09-01"))).toMatch(
      /^opening.bases.gaap.mortality: Policy B/,
    );
    expect(closeOf({ ...opening, actuals }, issuing("2021-01-01")).gaap.benefits.issuances).toBeGreaterThan(
      0,
    );
  });

  it("takes a policy that changed product as an exit and as new business", () => {
    const actuals = [ACTUAL, { ...ACTUAL, product: "WL" }];
    const { statutory } = closeOf({ actuals }, { actuals, records: [{ ...POLICY, product: "WL" }] });
    expect(statutory).toMatchObject({ exits: -statutory.opening, ageing: 0, newBusiness: statutory.closing });
  });

  it("runs off a product that the closing model no longer has", () => {
    const deferredCosts = [{ product: "TERM", issueYear: 2020, balance: 70 }];
    const result = closeOf({}, { records: [], model: { ...MODEL, products: [] } }, { deferredCosts });
    expectToAddUp(result);
    expect(result.gaap).toMatchObject({ liability: 0, deferredCosts: { opening: 70, closing: 0 } });
  });

  it("lists flows and balances that belong to no policies, and leaves them out", () => {
    const deferredCosts = [{ product: "WL", issueYear: 2001, balance: 70 }];
    const actuals = [ACTUAL, { ...IN_PERIOD, issueYear: 2019, benefits: 50 }];
    const { gaap, warnings } = closeOf({ actuals }, { actuals }, { deferredCosts });
    expect([gaap.benefits.payments, gaap.deferredCosts.opening]).toEqual([0, 0]);
    expect(warnings.join("\n")).toMatch(
      /No actuals of TERM 2020 [^]*costs of WL 2001 [^]*actuals of TERM 2019 /,
    );
  });

  it("does not remeasure deferred profit without in_force, and says so", () => {
    const { gaap, warnings } = closeOf({ records: [{ ...POLICY, premiumYears: 7, annualPremium: 2000 }] });
    expect(gaap.deferredProfit.remeasurement).toBeNull();
    expect(warnings).toContainEqual(expect.stringContaining("remeasurement of their deferred profit"));
  });

  it("amortizes across a shock lapse, and writes off only a rise in it", () => {
    const modelWith = (shockLapse: number): Model => ({
      products: [
        {
          ...MODEL.products[0]!,
          termYears: 8,
          levelYears: 6,
          renewalRates: [{ table: SULT, multiplier: 3 }],
        },
      ],
      bases: changed({
        stat: { method: "xxx" },
        gaap: { mortality: [{ table: SULT, multiplier: 1e-12 }], lapse: [{ rates: [0], shockLapse }] },
      }).bases,
    });
    const deferredCosts = [{ product: "TERM", issueYear: 2020, balance: 100 }];
    const costsOf = (opening: End, closing: End) =>
      closeOf(opening, closing, { deferredCosts }).gaap.deferredCosts;
    // From month 60 to month 72, where the shock is about to fall: one year in force, then two at a half.
    const reaching = costsOf({ model: modelWith(0.5) }, { model: modelWith(0.8) });
    expectMoney(reaching.amortization, -50);
    expectMoney(reaching.experience, -50 * (1 - 0.2 / 0.5));
    // From month 72 to month 84, with the half that stays in force.
    const model = modelWith(0.5);
    const leaving = costsOf(
      { model, date: "2025-12-31" },
      { model, date: "2026-12-31", records: [{ ...POLICY, count: 0.5 }] },
    );
    expectMoney(leaving.amortization, -50);
    expectMoney(leaving.experience, 0);
  });

  it("discloses a lone payment's own term, amount and rates", () => {
    const model: Model = {
      products: [
        {
          code: "TERM",
          kind: "pure-endowment",
          termYears: 10,
          premiumYears: 1,
          bases: MODEL.products[0]!.bases,
        },
      ],
      bases: changed({
        gaap: { interest: [{ rate: 0.04 }], currentInterest: { spot: { 1: 0.01, 4: 0.03 } } },
      }).bases,
    };
    const { benefits, duration, lockedInRate, currentRate } = closeOf({ model }).gaap.disclosures;
    expectMoney(benefits.undiscounted, benefits.lockedIn * 1.04 ** 4);
    expect(duration).toBeCloseTo(4, 5);
    expect(lockedInRate).toBeCloseTo(0.04, 9);
    expect(currentRate).toBeCloseTo(0.03, 9);
  });
});
