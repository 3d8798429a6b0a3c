import { type Basis, quote } from "@basisbook/calc";
import { describe, expect, it } from "vitest";
import { rulesCanMatch } from "./checks/rules-can-match.js";
import { basis, table } from "./diffs/basis.fixture.js";
import { diffBasis } from "./diffs/diff-documents.js";
import { mergeBasis } from "./merging/merge-documents.js";

const rule = (riskClass: string, multiplier: number) => ({ when: { riskClass }, table, multiplier });
const withRules = (...rules: object[]) => basis({ mortality: [...rules, { table }] });
const premium = (basis: Basis) =>
  quote({
    basis,
    product: { kind: "term", termYears: 20 },
    policy: { issueAge: 40, sumAssured: 100_000, riskClass: "nonsmoker" },
  }).netPremium;

describe.each(["non-smoker", "Non Smoker", "NON_SMOKER"])(
  "%s, which the engine reads as nonsmoker",
  (spelling) => {
    const [plain, other] = [rule("nonsmoker", 1), rule(spelling, 0.5)];

    it("shows in a diff when the two rules swap places", () => {
      const [before, after] = [withRules(plain, other), withRules(other, plain)];
      expect(premium(after)).toBeLessThan(0.6 * premium(before));
      const { sentences, grids } = diffBasis(before, after);
      expect(sentences.map(({ text }) => text)).toEqual([expect.stringMatching(/mortality [−-]50%/)]);
      expect(grids).toHaveLength(1);
    });

    it("changes no rate in a diff when a rule is only spelt anew", () => {
      expect(diffBasis(withRules(plain), withRules(rule(spelling, 1))).grids).toEqual([]);
    });

    it("is a conflict when two authors each add a rule, so that neither's is left dead", () => {
      const sides = { base: withRules(), ours: withRules(rule("nonsmoker", 0.8)), theirs: withRules(other) };
      const { merged, conflicts } = mergeBasis(sides);
      expect(merged).toBeNull();
      for (const side of ["ours", "theirs"] as const) {
        const choices = Object.fromEntries(conflicts.map(({ path }) => [path, side]));
        expect(premium(mergeBasis({ ...sides, choices }).merged!)).toBe(premium(sides[side]));
      }
    });

    it("keeps one author's edit to a rule that the other spelt anew", () => {
      const [base, ours, theirs] = [plain, rule("nonsmoker", 0.8), rule(spelling, 1)].map((one) =>
        withRules(one),
      );
      expect(premium(mergeBasis({ base: base!, ours: ours!, theirs: theirs! }).merged!)).toBe(premium(ours!));
    });

    it("draws a warning as a rule that can never match", () => {
      const [before, after] = [withRules(plain), withRules(plain, other)].map((stat) => ({
        products: [],
        bases: { stat },
      }));
      const findings = rulesCanMatch.find({ before: before!, after: after!, groups: [], issueYear: 2026 });
      expect(findings).toMatchObject([
        { path: "bases.stat.mortality[1]", message: expect.stringContaining("never match") },
      ]);
    });
  },
);
