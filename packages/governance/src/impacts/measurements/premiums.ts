import { compareRateCards, type RateCardChange } from "@basisbook/calc";
import { areExternal, dependencyGraph, premiumRows, sameSubject } from "@basisbook/review";
import { type Measurer, modelsOn, type Sides, sidesOf } from "./measurer.js";

export interface PremiumInputs extends Sides {
  readonly issueYear: number;
}

/** Standard new policies of each product that the change reaches. No portfolio bears on them. */
export const premiums: Measurer<PremiumInputs, readonly RateCardChange[]> = {
  async pin(archive, impact) {
    if (areExternal(impact.changes)) return [];
    const sides = sidesOf(impact);
    const graph = await dependencyGraph([...sides.before, ...sides.after], archive.load);
    const isAffected = graph.withDependents((one) =>
      impact.changes.some((change) => sameSubject(change, one)),
    );
    const isNeeded = graph.withDependencies((one) => one.kind === "product" && isAffected(one));
    return [
      {
        before: sides.before.filter(isNeeded),
        after: sides.after.filter(isNeeded),
        issueYear: impact.issueYear,
      },
    ];
  },

  plan: async (archive, inputs) => ({
    parts: [],
    async combine() {
      const { before, after } = await modelsOn(archive, inputs);
      return compareRateCards(before, after, inputs.issueYear);
    },
  }),

  everyComparison: true,
  origin: () => "recomputed",
  title: () => "New-business premiums",
  rows: premiumRows,
};
