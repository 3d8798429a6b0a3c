import { compareRateCards, type RateCardChange } from "@basisbook/calc";
import { areExternal, premiumRows, sameSubject, type Snapshot } from "@basisbook/review";
import { type Measurer, modelsOn, type Sides, sidesOf } from "./measurer.js";

export interface PremiumInputs extends Sides {
  readonly issueYear: number;
}

/** Standard new policies of each product that the change reaches. No portfolio bears on them. */
export const premiums: Measurer<PremiumInputs, readonly RateCardChange[]> = {
  async pin(archive, impact) {
    if (areExternal(impact.changes)) return [];
    const sides = sidesOf(impact);
    const { before, after } = await modelsOn(archive, sides);
    const needed = [...before.products, ...after.products]
      .map(({ code, bases }) => [
        { kind: "product", key: code } as const,
        ...Object.values(bases).map((key) => ({ kind: "basis", key }) as const),
      ])
      .filter((subjects) => subjects.some((one) => impact.changes.some((change) => sameSubject(change, one))))
      .flat();
    const isNeeded = (snapshot: Snapshot): boolean => needed.some((one) => sameSubject(one, snapshot));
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
