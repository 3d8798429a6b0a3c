import { mortalityRates } from "@basisbook/calc";
import fc from "fast-check";
import { expect, it } from "vitest";
import { anyWhen, POLICIES, ruleFor, SEEDED } from "../segments/rules.fixture.js";
import { basis, typedTable } from "./basis.fixture.js";
import { diffBasis } from "./diff-documents.js";
import { ratesOf } from "./rates-of.js";

const plain = { noNullPrototype: true };
const interest = fc.array(fc.record({ when: anyWhen, rate: fc.constantFrom(0.02, 0.03, 0.04) }, plain), {
  minLength: 1,
  maxLength: 4,
});

it("shows exactly the changes of rate that some policy meets, each at its own address", () => {
  fc.assert(
    fc.property(interest, interest, (before, after) => {
      const { grids, sentences } = diffBasis(basis({ interest: before }), basis({ interest: after }));
      const met = POLICIES.map((policy) =>
        [before, after].map((rules) => ruleFor(rules, policy)?.rate ?? null),
      )
        .filter(([was, is]) => was !== is)
        .map(String);
      expect(new Set(grids.map((grid) => String([grid.before[0], grid.after[0]])))).toEqual(new Set(met));
      const addresses = grids.map(({ address }) => address);
      expect(new Set(addresses).size).toBe(grids.length);
      expect(sentences.flatMap((sentence) => sentence.addresses)).toEqual(expect.arrayContaining(addresses));
    }),
    SEEDED,
  );
});

const band = (least: number, most: number) =>
  fc
    .tuple(fc.integer({ min: least, max: most }), fc.option(fc.nat(20)))
    .map(([from, width]) => [from, width === null ? null : from + width]);
const mortalityRule = fc.record(
  {
    table: fc.constantFrom(typedTable(), typedTable(5), { ...typedTable(5), selectRows: "attained-age" }),
    ultimateOnly: fc.boolean(),
    multiplier: fc.constantFrom(0.9, 1, 2),
    adjustments: fc.array(
      fc.record(
        { ages: band(20, 90), policyYears: band(1, 10), factor: fc.constantFrom(0.8, 1.1) },
        { ...plain, requiredKeys: ["factor"] },
      ),
      { maxLength: 2 },
    ),
  },
  plain,
);

it("draws the very rates that a valuation uses", () => {
  fc.assert(
    fc.property(mortalityRule, fc.integer({ min: 20, max: 65 }), (rule: any, issueAge) => {
      const { grids } = ratesOf(basis({ mortality: [rule] }));
      const [ultimate, select] = ["ultimate", "select"].map((name) =>
        grids.find(({ measure }) => measure === name),
      );
      const { rates } = mortalityRates(rule, { issueAge }, { years: 35 });
      const drawn = rates.map((_, year) =>
        select && year < select.columns.length
          ? select.values[select.rows.indexOf(issueAge) * select.columns.length + year]
          : ultimate!.values[ultimate!.rows.indexOf(issueAge + year)],
      );
      expect(drawn).toEqual(rates);
    }),
    { ...SEEDED, numRuns: 100 },
  );
});

it("never calls a change of mortality harmless, and mirrors it when the versions are swapped", () => {
  fc.assert(
    fc.property(mortalityRule, mortalityRule, (a: any, b: any) => {
      const [one, other] = [basis({ mortality: [a] }), basis({ mortality: [b] })];
      const [forward, back] = [diffBasis(one, other), diffBasis(other, one)];
      expect(forward.grids.map((grid) => [grid.before, grid.after])).toEqual(
        back.grids.map((grid) => [grid.after, grid.before]),
      );
      const text = forward.sentences.map((sentence) => sentence.text).join();
      expect(text).not.toMatch(/NaN|undefined|Infinity|∞/);
      if (
        String(mortalityRates(a, { issueAge: 40 }).rates) !==
        String(mortalityRates(b, { issueAge: 40 }).rates)
      ) {
        expect(text).toMatch(/[+−]\d.*% at /);
      }
    }),
    { ...SEEDED, numRuns: 100 },
  );
});
