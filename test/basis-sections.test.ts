import { type Basis, basisSchema, compare, policyColumnsOf, type Valuation, value } from "@basisbook/calc";
import { KINDS } from "@basisbook/review";
import fc from "fast-check";
import { expect, it } from "vitest";
import { ACTUALS, changed, DATE, MODEL, RECORDS } from "../packages/calc/src/valuation/portfolio.fixture.js";

/** Under each key, the basis to change and its new value, for a size between 0.2 and 0.8. */
const CHANGES: Record<string, [string, (basis: Basis, size: number) => unknown]> = {
  method: ["stat", (_, size) => (size < 0.5 ? "net-level" : "fpt")],
  conventions: [
    "gaap",
    (_, size) => (size < 0.5 ? { claims: "at-death" } : { fractionalAges: "constant-force" }),
  ],
  mortality: ["stat", ({ mortality }, size) => mortality.map((rule) => ({ ...rule, multiplier: 1 + size }))],
  interest: ["stat", (_, size) => [{ rate: 0.04 + size / 50 }]],
  currentInterest: ["gaap", (_, size) => ({ rate: size / 10 })],
  lapse: ["gaap", (_, size) => [{ rates: [0.1, size / 20] }]],
  expenses: ["solvency", (_, size) => [{ perPolicy: [500 * size] }]],
  morbidity: [
    "solvency",
    ({ morbidity }, size) => morbidity!.map((rule) => ({ ...rule, multiplier: 2 + size })),
  ],
  margins: [
    "solvency",
    (_, size) => [{ mortality: [{ factor: 1 + size }], lapse: size, expenses: 1 + size }],
  ],
  pricing: ["gaap", (_, size) => ({ load: -size })],
  riskMargin: ["solvency", (_, size) => ({ costOfCapital: size / 20 })],
};

const portfolio = { date: DATE, policies: policyColumnsOf(RECORDS.slice(0, 40)), actuals: ACTUALS };

const totalsOf = ({ statutory, gaap, solvency }: Valuation) => ({
  statutory: statutory.total,
  gaap: gaap.total,
  gaapBalanceSheet: gaap.balanceSheet,
  solvency: solvency!.total,
});

// A change of parent is a change of the sections that are inherited: see rules-and-derived-bases.test.ts.
it.each(Object.keys(basisSchema.shape).filter((key) => key !== "derivedFrom"))(
  "a change under %s is compared as it is valued, and has a sentence in the diff",
  (section) => {
    expect(Object.keys(CHANGES), "Add a change for this key.").toContain(section);
    const [key, change] = CHANGES[section]!;
    const was = totalsOf(value({ ...portfolio, model: MODEL }));
    const sizes = fc.integer({ min: 200, max: 800 }).map((thousandths) => thousandths / 1000);
    const property = fc.property(sizes, (size) => {
      const after = changed({ [key]: { [section]: change(MODEL.bases[key]!, size) } });
      const is = totalsOf(value({ ...portfolio, model: after }));
      expect(is).not.toEqual(was);

      const comparison = compare({ ...portfolio, before: MODEL, after });
      expect(comparison.sections).toEqual([section]);
      for (const book of Object.keys(is) as (keyof typeof is)[]) {
        expect(comparison[book]!.before, book).toBeCloseTo(was[book], 4);
        expect(comparison[book]!.after, book).toBeCloseTo(is[book], 4);
      }

      const { sentences } = KINDS.basis.diff(MODEL.bases[key]!, after.bases[key]!);
      const said = sentences.filter((one) => one.section === section && !one.text.includes("no effect"));
      expect(said).not.toEqual([]);
    });
    fc.assert(property, { seed: 14, numRuns: 3, endOnFailure: true });
  },
);
