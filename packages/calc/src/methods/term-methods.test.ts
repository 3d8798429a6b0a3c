import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LIMITS } from "../base/limits.js";
import { expectNear, seeded } from "../cash-flows/cases.fixture.js";
import { explain } from "../explain/explain.js";
import { explainValuedPolicy } from "../explain/explain-valued-policy.js";
import { redoSteps, valueOf } from "../explain/redo.fixture.js";
import { policyColumnsOf } from "../portfolio/policy-columns-builder.js";
import { project } from "../projection/project.js";
import { quotePremiums } from "../quotes/premiums.js";
import { quote } from "../quotes/quote.js";
import { value, valueByPolicy } from "../valuation/value.js";
import {
  anyTerm,
  EXPECTED,
  naiveExpected,
  naiveNetPremiumReserve,
  naiveXxx,
  premiumsOf,
  requestOf,
  type Term,
} from "./naive-term.fixture.js";

const date = "2025-12-31";
const issuedFor = (month: number) => new Date(Date.UTC(2025, 12 - month, 15)).toISOString().slice(0, 10);

const expected = (term: Term, method: string) =>
  requestOf(term, method, {
    currentInterest: { rate: term.interest },
    lapse: [{ rates: EXPECTED.lapse, shockLapse: EXPECTED.shockLapse }],
    expenses: [{ perPolicy: [EXPECTED.perPolicy], ofPremium: EXPECTED.ofPremium }],
  });

/** One policy that stands at a month, in every book. */
function portfolioOf(term: Term, method: string, month: number, mean = false) {
  const { basis, product, policy, shock } = requestOf(term, method);
  const stat = { ...basis, conventions: { ...basis.conventions, reserves: mean ? "mean" : "exact" } };
  return {
    date,
    shock,
    policies: policyColumnsOf([{ ...policy, id: "A", product: "T", issueDate: issuedFor(month) }]),
    model: {
      products: [{ ...product, code: "T", bases: { statutory: "stat", gaap: "gaap", solvency: "best" } }],
      bases: { stat, gaap: expected(term, "ldti").basis, best: expected(term, "best-estimate").basis },
    },
  };
}

/** The first year and the end of the level period come up as often as all other months. */
const anyInForce = fc
  .tuple(anyTerm, fc.nat(2), fc.nat(1000), fc.boolean())
  .map(([term, where, any, mean]) => ({
    term,
    mean,
    month: [1 + (any % 12), 12 * Math.min(term.level, term.years), 1 + (any % (12 * term.years))][where]!,
  }));
const near = (got: number | undefined, wanted: number, { sumAssured }: Term) =>
  expectNear(got, wanted, sumAssured / 100, 1e-7);
const [USUAL] = fc.sample(anyTerm, seeded(1)).map((term): Term => ({
  ...term,
  years: 20,
  level: 10,
  price: 2,
  fee: 60,
  renewalMultiple: 4,
  step: 1,
  xFactors: [1],
}));

describe("xxx", () => {
  it("equals crvm at every anniversary, on level premiums", () => {
    const property = fc.property(anyTerm, (given) => {
      const term = { ...given, level: given.years, xFactors: [1] };
      const [xxx, crvm] = ["xxx", "crvm"].map((method) => quote(requestOf(term, method)));
      expect(xxx!.segments).toEqual([term.years]);
      crvm!.reserves.forEach((reserve, year) => near(xxx!.reserves[year], reserve, term));
      crvm!.deficiencyReserves!.forEach((reserve, year) =>
        near(xxx!.deficiencyReserves![year], reserve, term),
      );
    });
    fc.assert(property, seeded(60));
  });

  it("has a segmented reserve of 0 at the end of each segment", () => {
    const property = fc.property(anyTerm, (term) => {
      const { segments, segmentedReserves } = quote(requestOf(term, "xxx"));
      let year = 0;
      for (const length of segments!) near(segmentedReserves![(year += length)], 0, term);
      expect(year).toBe(term.years);
    });
    fc.assert(property, seeded(60));
  });

  it("equals the naive sums at any month, whichever reserve or floor holds", () => {
    const seen = new Set<string>();
    const property = fc.property(anyInForce, ({ term, month, mean }) => {
      const naive = naiveXxx(term, month, mean);
      const { statutory } = value(portfolioOf(term, "xxx", month, mean));
      near(statutory.basic, naive.basic, term);
      near(statutory.deficiency, naive.deficiency, term);
      near(statutory.netPremiums, naive.netPremium, term);
      expect(quote(requestOf(term, "xxx")).segments).toEqual(naive.segments);
      seen.add(naive.holds).add(naive.deficiency > 1 ? "deficient" : "sufficient");
      if (naive.segments[0] === 1) seen.add("a first segment of a year");
      if (naive.segments[0]! > term.level) seen.add("a late break");
    });
    fc.assert(property, seeded(200));
    expect(seen.size).toBe(8);
  });

  it("refuses a premium that is not above the fee, naming the policy, and a rate of 0", () => {
    const portfolio = portfolioOf(USUAL!, "xxx", 30);
    const sound = { ...requestOf(USUAL!, "xxx").policy, product: "T", issueDate: issuedFor(30) };
    const policies = policyColumnsOf([
      { ...sound, id: "A" },
      { ...sound, id: "B", annualPremium: 60 },
    ]);
    expect(() => value({ ...portfolio, policies })).toThrow(
      /bases\.stat\.method: Policy B: .*policy fee of 60/,
    );
    const margins = [{ mortality: [{ policyYears: [3, 3], factor: 0 }] }];
    expect(() => quote(requestOf(USUAL!, "xxx", { margins }))).toThrow(/mortality\[0\]: .*above 0/);
  });
});

describe("vm20-npr", () => {
  it("equals the naive sums at any month, under each shock lapse and with or without the 135% limit", () => {
    const seen = new Set<unknown>();
    const property = fc.property(anyInForce, ({ term, month, mean }) => {
      const naive = naiveNetPremiumReserve(term, month, mean);
      const { statutory } = value({
        ...portfolioOf(term, "vm20-npr", month, mean),
        shock: { mortality: term.shock, lapse: 2, lapseShift: 0.1 },
      });
      near(statutory.basic, naive.basic, term);
      near(statutory.netPremiums, naive.netPremium, term);
      expect(statutory.deficiency).toBe(0);
      seen.add(naive.shock).add(naive.limited);
    });
    fc.assert(property, seeded(200));
    expect(seen).toEqual(new Set([undefined, 0.5, 0.7, 0.8, true, false]));
  });

  it("warns of renewal premiums that stay level", () => {
    expect(quote(requestOf({ ...USUAL!, step: 3 }, "vm20-npr")).warnings).toContain(LIMITS.levelRenewals);
    expect(quote(requestOf(USUAL!, "vm20-npr")).warnings).not.toContain(LIMITS.levelRenewals);
  });
});

describe.each(["xxx", "vm20-npr"])("%s", (method) => {
  it("leaves a lapse section unused, with a warning, and warns of no limit that does not apply", () => {
    const [plain, lapsing] = [
      quote(requestOf(USUAL!, method)),
      quote(requestOf(USUAL!, method, { lapse: [{ rates: [0.2] }] })),
    ];
    expect({ ...lapsing, warnings: [], alerts: [] }).toEqual({ ...plain, warnings: [], alerts: [] });
    expect(lapsing.warnings.filter((warning) => !plain.warnings.includes(warning))).toEqual([
      LIMITS.unusedLapses,
    ]);
    const { warnings } = value(portfolioOf({ ...USUAL!, price: 0.5 }, method, 30, true));
    for (const limit of [LIMITS.formulaReserves, LIMITS.meanReserves, LIMITS.deficiency])
      expect(warnings).not.toContain(limit);
  });

  it.each([{ kind: "whole-life" }, { kind: "term", termYears: 20, premiumYears: 10 }])(
    "refuses %j, naming term and crvm",
    (product) => {
      expect(() => quote({ ...requestOf(USUAL!, method), product })).toThrow(/basis\.method: .*term.*crvm/);
    },
  );

  it("does not take one policy's net premiums for another's in the same cell", () => {
    const request = requestOf(USUAL!, method);
    for (const annualPremium of [200, 20_000]) {
      const asked = { ...request, policy: { ...request.policy, annualPremium } };
      expect(quotePremiums(asked).renewalPremium).toBe(quote(asked).valuationPremiums![1]);
    }
  });
});

describe("renewable term", () => {
  it("has the naive GAAP and Solvency II values, with the shock lapse still to face at the end of the level period", () => {
    const property = fc.property(anyInForce, ({ term, month }) => {
      const { valuation, policies } = valueByPolicy(portfolioOf(term, "xxx", month));
      const [{ gaap }] = policies;
      const naive = naiveExpected(term, month);
      const riseUnder = (stress: (rate: number) => number) =>
        Math.max(0, naiveExpected(term, month, stress).bestEstimate - naive.bestEstimate);
      const { bestEstimate, lapseRisks, risks } = valuation.solvency!;
      near(gaap!.pvBenefits, naive.benefits, term);
      near(gaap!.currentPvPremiums, naive.premiums, term);
      near(bestEstimate, naive.bestEstimate, term);
      near(
        lapseRisks.up,
        riseUnder((rate) => Math.min(1, 1.5 * rate)),
        term,
      );
      near(
        lapseRisks.down,
        riseUnder((rate) => Math.max(rate / 2, rate - 0.2)),
        term,
      );
      near(risks.catastrophe, 0.0015 * (term.sumAssured - naive.bestEstimate), term);

      const [atIssue, thisYear] = [naiveExpected(term, 0), premiumsOf(term)[Math.floor((month - 1) / 12)]!];
      near(valuation.gaap.netPremiums, Math.min(1, atIssue.benefits / atIssue.premiums) * thisYear, term);
      near(valuation.inForce.annualPremiums, thisYear, term);
    });
    fc.assert(property, seeded(120));
  });

  it("is priced as if the term were its level period, and projected on its renewal premiums", () => {
    const property = fc.property(anyTerm, (term) => {
      const request = expected(term, "best-estimate");
      const [whole, level] = [
        quote(request),
        quote(expected({ ...term, years: Math.min(term.level, term.years) }, "best-estimate")),
      ];
      expect([whole.netPremium, whole.grossPremium]).toEqual([level.netPremium, level.grossPremium]);
      premiumsOf(term).forEach((premium, year) => near(whole.premiums![year], premium, term));
      near(whole.reserves[0], naiveExpected(term, 0).bestEstimate, term);
      near(project(request).months[0]!.reserve, whole.reserves[0]!, term);
    });
    fc.assert(property, seeded(40));
  });

  it("moves its shock lapse by a lapse shock and not by a shift, and can lose everyone to it", () => {
    const shockLapseUnder = (shock: object) =>
      explain({ ...expected({ ...USUAL!, margin: 1 }, "ldti"), shock }).rates[9]!.shockLapse;
    expect([{ lapse: 0.5 }, { lapseShift: 0.1 }, { lapse: 2 }].map(shockLapseUnder)).toEqual([0.35, 0.7, 1]);
    const all = quote({ ...expected({ ...USUAL!, renewalMultiple: 0.6 }, "ldti"), shock: { lapse: 2 } });
    expect(all.reserves[12]).toBeGreaterThan(0);
  });

  it.each([
    [{ product: { renewalRates: undefined } }, /policy\.levelYears: .*renewalRates/],
    [{ policy: { issueAge: 99 } }, /policy\.issueAge: .*expiryAge/],
    [{ policy: { premiumYears: 10 } }, /policy\.premiumYears: .*whole term/],
    [{ product: { expiryAge: 110 } }, /product\.renewalRates\[0\]: There is no rate at age 101/],
    [{ basis: { method: "net-level" } }, /xxx or vm20-npr/],
    [{ basis: { method: "fpt" } }, /xxx or vm20-npr/],
    [{ basis: { method: "vm20-npr" }, policy: { termYears: 1 } }, /under 2 years/],
  ])("refuses %j", (changes: any, message) => {
    const request = requestOf(USUAL!, "ldti");
    for (const part in changes) request[part] = { ...request[part], ...changes[part] };
    expect(() => quote(request)).toThrow(message);
  });
});

it("explains any of these, with every line of arithmetic true, and says which reserve or floor holds", () => {
  const anyMethod = fc.constantFrom("xxx", "xxx", "vm20-npr", "ldti", "best-estimate");
  const property = fc.property(anyInForce, anyMethod, ({ term: given, month, mean }, method) => {
    const term = { ...given, shock: 1 };
    const portfolio = portfolioOf(term, method, month, mean);
    const quoted = explain(expected(term, method), { month });
    const books = (["statutory", "gaap", "solvency"] as const).map((book) =>
      explainValuedPolicy(portfolio, { id: "A", book }),
    );
    for (const explanation of [quoted, ...books]) redoSteps(explanation);
    if (method !== "xxx") return;
    const naive = naiveXxx(term, month, mean);
    if (naive.basic > 0.01) expect(books[0]!.reserve!.holds).toBe(naive.holds);
    near(valueOf(books[0]!.reserve!.steps, "total"), naive.basic + naive.deficiency, term);
    expect(quoted.netPremiums!.at(-1)!.segment).toBe(naive.segments.length);
  });
  fc.assert(property, seeded(60));
});
