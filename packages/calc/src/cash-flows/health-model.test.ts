import fc from "fast-check";
import { expect, it } from "vitest";
import { quotePremiums } from "../quotes/premiums.js";
import {
  anyHealthProduct,
  anyRequest,
  basisOf,
  between,
  expectNear,
  MORBIDITY,
  seeded,
} from "./cases.fixture.js";
import { ACTIVE } from "./flows.js";
import { plainHealth } from "./health-model.fixture.js";
import { expectHealth } from "./health-model.js";
import { flowsFromIssue, PresentValues } from "./present-values.js";
import { policyCell } from "./policy-cell.js";
import { Workspace } from "./workspace.js";

const anyHealth = anyRequest(anyHealthProduct);

const anyStart = fc.tuple(fc.nat(100), fc.integer({ min: ACTIVE, max: 11 }));

it("keeps the chances of being active, on claim, dead, lapsed and paid out adding up to 1", () => {
  fc.assert(
    fc.property(anyHealth, anyStart, (request, [start, claimMonths]) => {
      const { cover } = policyCell(request, request.policy, new Workspace());
      const { active, onClaim } = expectHealth(cover, start, claimMonths);
      for (const months of [start + 1, start + 14, cover.months]) {
        const { left } = plainHealth(cover, start, claimMonths, months);
        const chances = [active[months]!, onClaim![months]!, left.dead, left.lapsed, left.paidOut];
        expect(Math.min(...chances)).toBeGreaterThanOrEqual(0);
        expectNear(
          chances.reduce((sum, chance) => sum + chance),
          1,
        );
      }
    }),
    seeded(50),
  );
});

it("counts claimants by band as it would month by month, where rates reach 0 and 1 too", () => {
  const anyRate = fc.oneof(between(0, 0.9), fc.constantFrom(0, 1));
  const anyClaims = fc.record({
    recovery: fc.array(anyRate, { minLength: 1, maxLength: 5 }),
    claimantMortality: fc.constantFrom(0, 1, 4, 400),
    multiplier: fc.constantFrom(1, 1000),
  });
  const anyTerms = fc.record({
    termYears: fc.constantFrom(1, 3, 20, undefined),
    waitingMonths: fc.constantFrom(0, 1, 3, 12, 30),
    benefitMonths: fc.constantFrom(1, 9, 12, 36, 600, undefined),
  });
  fc.assert(
    fc.property(anyHealth, anyClaims, anyTerms, fc.nat(), fc.nat(), (request, claims, terms, at, claimed) => {
      const basis = { ...request.basis, morbidity: [{ ...MORBIDITY, ...claims }] };
      const product = { ...request.product, ...terms };
      const { cover } = policyCell({ basis, product }, request.policy, new Workspace());
      const start = at % (cover.months + 1);
      const longest = Math.min(80, terms.waitingMonths + (terms.benefitMonths ?? Infinity));
      const claimMonths = claimed % 2 ? ACTIVE : (claimed / 2) % longest;
      const { active, onClaim, benefits } = expectHealth(cover, start, claimMonths);
      const plain = plainHealth(cover, start, claimMonths);
      const gap = (got: Float64Array, wanted: number[]) =>
        wanted.reduce((most, chance, month) => Math.max(most, Math.abs(got[month]! - chance)), 0);
      expect(gap(active, plain.active)).toBeLessThan(1e-13);
      expect(gap(onClaim!, plain.onClaim)).toBeLessThan(1e-13);
      expect(gap(benefits[0]!.amounts, plain.paid)).toBeLessThan(1e-13);
    }),
    seeded(300),
  );
});

it("never lets the chance of being in force rise, for any kind of product", () => {
  fc.assert(
    fc.property(anyRequest(), (request) => {
      const { cover } = policyCell(request, request.policy, new Workspace());
      const { active, onClaim } = flowsFromIssue(cover).expected;
      const inForce = Array.from(
        { length: cover.months + 1 },
        (_, month) => active[month]! + (onClaim?.[month] ?? 0),
      );
      expect(inForce.findIndex((chance, month) => chance > (inForce[month - 1] ?? 1) + 1e-15)).toBe(-1);
    }),
    seeded(60),
  );
});

it("pays no benefits where there is no incidence", () => {
  fc.assert(
    fc.property(anyHealth, (request) => {
      const basis = { ...request.basis, morbidity: [{ ...MORBIDITY, multiplier: 0 }] };
      expect(quotePremiums({ ...request, basis }).pvBenefits).toBe(0);
    }),
    seeded(20),
  );
});

// With no incidence, all that is left to pay is this claim's: a recovered life could otherwise claim again.
it("never raises a claim's remaining payments with more recovery", () => {
  fc.assert(
    fc.property(
      anyHealth,
      between(0, 0.5),
      between(0, 0.5),
      fc.nat(11),
      (request, rate, more, claimMonths) => {
        const remaining = (recovery: number[]) => {
          const basis = { ...request.basis, morbidity: [{ ...MORBIDITY, multiplier: 0, recovery }] };
          const cell = policyCell({ ...request, basis }, request.policy, new Workspace());
          return new PresentValues(cell, 30, claimMonths).benefits();
        };
        expect(remaining([rate + more, rate / 2 + more])).toBeLessThanOrEqual(remaining([rate, rate / 2]));
      },
    ),
    seeded(50),
  );
});

it("refuses a health policy that no morbidity rule matches", () => {
  const policy = { issueAge: 40, sumAssured: 12_000 };
  expect(() => quotePremiums({ basis: basisOf(), product: { kind: "long-term-care" }, policy })).toThrow(
    /basis\.morbidity: No rule matches/,
  );
});
