import fc from "fast-check";
import { expect, it } from "vitest";
import type { Basis } from "../documents/model.js";
import { policyColumnsOf } from "../portfolio/policy-columns-builder.js";
import { anyBasis, expectNear, seeded } from "../cash-flows/cases.fixture.js";
import { changed, DATE, MODEL, PORTFOLIO, RECORDS } from "./portfolio.fixture.js";
import { value, valueByPolicy } from "./value.js";

it("charges no negative risk, and holds capital between 0 and the sum of the risks", () => {
  fc.assert(
    fc.property(anyBasis, fc.subarray(RECORDS, { minLength: 1, maxLength: 12 }), (solvency, records) => {
      const valuation = value({
        policies: policyColumnsOf(records),
        model: changed({ solvency }),
        date: DATE,
      });
      const { risks, lifeCapital, riskMargin } = valuation.solvency!;
      const charges = Object.values({ ...risks });
      expect(Math.min(...charges, lifeCapital, riskMargin)).toBeGreaterThanOrEqual(0);
      expect(lifeCapital).toBeLessThanOrEqual(charges.reduce((sum, charge) => sum + charge) * (1 + 1e-12));
    }),
    seeded(40),
  );
});

it("charges for each stress the rises in single policies, with no credit for falls", () => {
  const under = (solvency: Partial<Basis>) => ({
    ...PORTFOLIO,
    model: changed({ solvency: { lapse: [{ rates: [0.8, 0.05] }], ...solvency } }),
  });
  const estimates = (solvency: Partial<Basis>) =>
    [...valueByPolicy(under(solvency)).policies].map((policy) => policy.solvency?.bestEstimate ?? 0);
  const base = estimates({});
  const rise = (solvency: Partial<Basis>) =>
    estimates(solvency).reduce((sum, estimate, row) => sum + Math.max(0, estimate - base[row]!), 0);
  const times = (factor: number) => ({
    mortality: [{ ...MODEL.bases.solvency!.mortality[0]!, multiplier: 0.9 * factor }],
  });
  const { risks, lapseRisks } = value(under({})).solvency!;
  expectNear(risks.mortality, rise(times(1.15)));
  expectNear(risks.longevity, rise(times(0.8)));
  expectNear(lapseRisks.up, rise({ lapse: [{ rates: [1, 0.075] }] }));
  expectNear(lapseRisks.down, rise({ lapse: [{ rates: [0.6, 0.025] }] }));
});

it("runs capital off with the benefits, weighted by the decay down to its floor", () => {
  const bases = { statutory: "stat", gaap: "gaap", solvency: "solvency" };
  const riskMargin = { costOfCapital: 0.05, decay: 0.7, floor: 0.6 };
  const { solvency } = value({
    policies: policyColumnsOf([
      { id: "A", product: "PE", issueDate: "2020-01-01", issueAge: 60, sumAssured: 1000 },
    ]),
    model: {
      ...changed({ solvency: { currentInterest: { rate: 0.03 }, riskMargin } }),
      products: [{ code: "PE", kind: "pure-endowment", termYears: 8, bases }],
    },
    date: DATE,
  });
  // Its one benefit is two years off, so capital grows with interest until then.
  expectNear(solvency!.riskMargin, (0.05 * solvency!.lifeCapital * (1 + 0.7 + 0.6)) / 1.03);
});

it("says which products it leaves out, and is absent where none names a solvency basis", () => {
  const without = (codes: string[]) =>
    MODEL.products.map((each) =>
      codes.includes(each.code) ? { ...each, bases: { statutory: "stat", gaap: "gaap" } } : each,
    );
  const valued = (...codes: string[]) =>
    value({ ...PORTFOLIO, model: { ...MODEL, products: without(codes) } });
  expect(valued("DI").warnings).toContainEqual(expect.stringContaining("Solvency II leaves out DI"));
  expect(valued("DI", "SPIA", "TERM", "WL").solvency).toBeUndefined();
});
