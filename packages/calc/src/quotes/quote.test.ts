import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Basis, ProductTerms } from "../documents/model.js";
import { LIMITS } from "../base/limits.js";
import { mortalityRates } from "../rates/mortality.js";
import { anyRequest, basisOf, between, expectNear, seeded, SULT } from "../cash-flows/cases.fixture.js";
import { naiveValues } from "../cash-flows/naive.fixture.js";
import { quotePremiums } from "./premiums.js";
import { quote } from "./quote.js";
import { workingOf } from "./working.js";

const quoteAt = (issueAge: number, product: ProductTerms, basis: Partial<Basis> = {}, sumAssured = 100_000) =>
  quote({ basis: basisOf(basis), product, policy: { issueAge, sumAssured } });
const expectWithin = (actual: number | undefined, published: number, tolerance: number) =>
  expect(Math.abs(actual! - published)).toBeLessThanOrEqual(tolerance);

// The Society of Actuaries' answers are as quoted in terence-lim/actuarialmath, and are rounded.
describe("on the Standard Ultimate Life Table at 5%, it reproduces", () => {
  const atDeath = { conventions: { claims: "at-death" } } as const;

  it("Dickson, Hardy and Waters' annuity-due at 80, as quoted in LifeContingencies.jl", () => {
    expectWithin(quoteAt(80, { kind: "annuity" }, {}, 1).pvBenefits, 8.548, 0.0005);
  });

  it("SOA sample question 6.9: the gross premium of a limited-pay term", () => {
    const expenses = [{ ofPremium: [0.42, 0.12], perPolicy: [75, 25] }];
    expectWithin(
      quoteAt(50, { kind: "term", termYears: 20, premiumYears: 10 }, { expenses }).grossPremium,
      647,
      0.5,
    );
  });

  it("SOA sample question 6.22: monthly premiums, with claims at the moment of death", () => {
    const product = { kind: "whole-life", premiumYears: 20, premiumsPerYear: 12 } as const;
    expectWithin(quoteAt(45, product, atDeath).netPremium, 1224, 6);
  });

  it("SOA sample question 6.35: the gross premium of a whole life", () => {
    expectWithin(
      quoteAt(35, { kind: "whole-life" }, { expenses: [{ ofPremium: [0.19, 0.04] }] }).grossPremium,
      530,
      5,
    );
  });

  it("SOA sample question 6.47: the gross premium of a deferred annuity", () => {
    const expenses = [{ ofPremium: [0.75, 0.05] }];
    expectWithin(quoteAt(70, { kind: "annuity", deferralYears: 10 }, { expenses }).grossPremium, 66_400, 50);
  });

  it("SOA sample question 7.9: the tenth reserve of an endowment with monthly premiums", () => {
    const { netPremium, reserves } = quoteAt(
      45,
      { kind: "endowment", termYears: 20, premiumsPerYear: 12 },
      atDeath,
    );
    expectWithin(netPremium, 3036, 6);
    expectWithin(reserves[10], 38_100, 50);
  });

  it("SOA sample question 7.13: a full preliminary term reserve", () => {
    expectWithin(
      quoteAt(40, { kind: "endowment", termYears: 30 }, { method: "fpt" }, 1000).reserves[10],
      180,
      0.5,
    );
  });
});

describe("on a net level basis with flat interest, yearly timing and no lapses", () => {
  const textbook = fc
    .record({
      issueAge: fc.integer({ min: 0, max: 70 }),
      termYears: fc.integer({ min: 1, max: 30 }),
      rate: between(-0.01, 0.1),
      multiplier: between(0.5, 2),
    })
    .map(({ issueAge, termYears, rate, multiplier }) => {
      const rule = { table: SULT, multiplier };
      const basis = { mortality: [rule], interest: [{ rate }] };
      return {
        rate,
        termYears,
        q: mortalityRates(rule, { issueAge }).rates,
        of: (kind: ProductTerms["kind"]) =>
          quoteAt(issueAge, kind === "whole-life" ? { kind } : { kind, termYears }, basis, 1),
      };
    });
  const kinds = fc.constantFrom("term", "endowment", "whole-life");

  it("the reserve recursion holds in every year", () => {
    fc.assert(
      fc.property(textbook, kinds, ({ rate, q, of }, kind) => {
        const { reserves, netPremium } = of(kind);
        for (let year = 0; year + 1 < reserves.length; year++) {
          expectNear(
            (reserves[year]! + netPremium) * (1 + rate),
            q[year]! + (1 - q[year]!) * reserves[year + 1]!,
          );
        }
      }),
      seeded(40),
    );
  });

  it("the prospective reserve equals the retrospective", () => {
    fc.assert(
      fc.property(textbook, kinds, ({ rate, termYears, q, of }, kind) => {
        const { reserves, netPremium } = of(kind);
        let [fund, alive] = [0, 1];
        for (let year = 0; year < termYears; year++) {
          fund = (fund + alive * netPremium) * (1 + rate) - alive * q[year]!;
          alive *= 1 - q[year]!;
          expectNear(reserves[year + 1], fund / alive);
        }
      }),
      seeded(40),
    );
  });

  it("A = 1 − d·ä", () => {
    fc.assert(
      fc.property(textbook, fc.constantFrom("endowment", "whole-life"), ({ rate, of }, kind) => {
        expectNear(of(kind).pvBenefits, 1 - (rate / (1 + rate)) * of(kind).premiumAnnuity);
      }),
      seeded(40),
    );
  });

  it("an endowment is a term and a pure endowment", () => {
    fc.assert(
      fc.property(textbook, ({ of }) => {
        expectNear(of("endowment").pvBenefits, of("term").pvBenefits + of("pure-endowment").pvBenefits);
      }),
      seeded(40),
    );
  });
});

describe("on any basis", () => {
  it("the values at any month equal a naive sum of cash flows", () => {
    fc.assert(
      fc.property(anyRequest(), fc.nat(130), (given, month) => {
        const request = { ...given, basis: { ...given.basis, method: "best-estimate" } } as const;
        const values = workingOf(request, [month]).values[0]!;
        const naive = naiveValues({ ...request, month, cashValues: quote(request).cashValues });
        expectNear(values.benefits, naive.benefits, 1, 1e-8);
        expectNear(values.firstYearAnnuity + values.renewalAnnuity, naive.annuity, 1, 1e-8);
        expectNear(values.expenses, naive.expenses, 1, 1e-8);
        expectNear(values.commissions, naive.commissions, 1, 1e-8);
      }),
      seeded(150),
    );
  });

  it("present values and net premiums are linear in the sum assured", () => {
    fc.assert(
      fc.property(anyRequest(), between(0.1, 50), (request, multiple) => {
        const one = quotePremiums(request);
        const policy = { ...request.policy, sumAssured: multiple * request.policy.sumAssured };
        const many = quotePremiums({ ...request, policy });
        expectNear(many.pvBenefits, multiple * one.pvBenefits);
        expectNear(many.renewalPremium, multiple * one.renewalPremium);
        expect(many.premiumAnnuity).toBe(one.premiumAnnuity);
      }),
      seeded(40),
    );
  });

  it("the build-up adds to the gross premium, and the valuation premiums pay for the benefits", () => {
    const pricing = fc.constantFrom(undefined, { load: 0.3 }, { profit: 0.1 });
    fc.assert(
      fc.property(anyRequest(), pricing, (request, pricing) => {
        const { premiums, values } = workingOf({ ...request, basis: { ...request.basis, pricing } }, [0]);
        const { netPremium, acquisition, maintenance, commission, profit } = premiums.buildUp;
        expectNear(netPremium + acquisition + maintenance + commission + profit, premiums.grossPremium);
        const { firstYearAnnuity, renewalAnnuity } = values[0]!;
        const paid = premiums.firstYearPremium * firstYearAnnuity + premiums.renewalPremium * renewalAnnuity;
        expectNear(paid, premiums.pvBenefits);
      }),
      seeded(60),
    );
  });
});

describe("crvm", () => {
  const crvm = { method: "crvm" } as const;

  it("is full preliminary term for a whole life", () => {
    const { reserves } = quoteAt(40, { kind: "whole-life" }, crvm);
    expectNear(reserves[1], 0, 100_000);
    expectNear(reserves[15], quoteAt(40, { kind: "whole-life" }, { method: "fpt" }).reserves[15]!);
  });

  it("limits the allowance of a short endowment to that of a 20-pay life", () => {
    const allowance = (product: ProductTerms) => {
      const { firstYearPremium, renewalPremium } = quoteAt(40, product, crvm);
      return renewalPremium - firstYearPremium;
    };
    expectNear(
      allowance({ kind: "endowment", termYears: 10 }),
      allowance({ kind: "whole-life", premiumYears: 20 }),
    );
  });

  it("warns of lapses, which the law does not allow", () => {
    const { warnings } = quoteAt(40, { kind: "whole-life" }, { ...crvm, lapse: [{ rates: [0.05] }] });
    expect(warnings).toContain(LIMITS.crvmLapses);
  });
});

it("holds a deficiency reserve of the value of the shortfall in premiums", () => {
  const product = { kind: "term", termYears: 10 } as const;
  const { netPremium, premiumAnnuity } = quoteAt(50, product);
  const policy = { issueAge: 50, sumAssured: 100_000, annualPremium: netPremium - 10 };
  expectNear(quote({ basis: basisOf(), product, policy }).deficiencyReserves![0], 10 * premiumAnnuity);
});

it("lets a deferred annuity lapse as its deferral ends, and not after", () => {
  const product = { kind: "annuity", deferralYears: 2 } as const;
  const lapsing = quoteAt(60, product, { lapse: [{ rates: [0.1] }] });
  expectNear(lapsing.pvBenefits, 0.81 * quoteAt(60, product).pvBenefits);
});

it("warns where a term cuts whole life cover short", () => {
  expect(quoteAt(45, { kind: "whole-life", termYears: 20 }).warnings).toContain(LIMITS.wholeLifeTerm);
  expect(quoteAt(45, { kind: "whole-life" }).warnings).not.toContain(LIMITS.wholeLifeTerm);
});

it("alerts to a gross premium that is only the net one, and never to a standing limit", () => {
  const on = (basis: Partial<Basis>) =>
    quoteAt(45, { kind: "term", termYears: 10 }, { method: "ldti", ...basis });
  const bare = on({});
  expectNear(bare.grossPremium, bare.netPremium);
  expect(bare.alerts).toEqual([expect.stringContaining("The gross premium equals the net premium")]);
  expect(bare.warnings).toEqual([...bare.alerts, LIMITS.gaap]);
  for (const basis of [
    { pricing: { load: 0 } },
    { pricing: { profit: 0.1 } },
    { expenses: [{ atIssue: 50 }] },
  ])
    expect(on(basis)).toMatchObject({ alerts: [], warnings: [LIMITS.gaap] });
});
