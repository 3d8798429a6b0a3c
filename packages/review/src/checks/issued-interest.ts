import { type InterestRule, matchRule, type Model, type PolicyGroup, spotRate } from "@basisbook/calc";
import { sayTheSame } from "../diffs/diff-section.js";
import { tidied } from "../diffs/figures.js";
import { basisOf, productOf } from "./model-parts.js";

/** Two curves that agree at each given term, between each pair of them and beyond both ends agree everywhere. */
function discountAlike(a: InterestRule, b: InterestRule): boolean {
  const given = [0, ...Object.keys({ ...a.spot, ...b.spot }).map(Number)].sort((x, y) => x - y);
  const terms = given.flatMap((term, i) => [term, (term + (given[i + 1] ?? term + 2)) / 2]);
  return terms.every((term) => tidied(spotRate(a, term) - spotRate(b, term)) === 0);
}

/** Whether a policy in force would take another valuation rate or locked-in rate than it has now. */
export function touchesIssuedInterest(before: Model, after: Model, groups: readonly PolicyGroup[]): boolean {
  return groups.some((group) =>
    (["statutory", "gaap"] as const).some((book) => {
      const [was, is] = [before, after].map((model) => {
        const rules = basisOf(model, productOf(model, group.product)?.bases[book])?.interest;
        return rules?.[matchRule(rules, group)];
      });
      return was !== undefined && !sayTheSame(was, is) && !(is && discountAlike(was, is));
    }),
  );
}
