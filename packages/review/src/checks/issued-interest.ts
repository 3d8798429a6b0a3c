import {
  type Band,
  type InterestRule,
  possibleRules,
  type Model,
  type PolicyGroup,
  spotRate,
} from "@basisbook/calc";
import { sameData } from "../same-data.js";
import { sayTheSame } from "../diffs/diff-section.js";
import { tidied } from "../diffs/figures.js";
import { policySpace, segmentsOf } from "../segments/policy-space.js";
import { basisOf, productOf, UNKNOWN_OF_A_GROUP } from "./model-parts.js";

/** Two curves that agree at each given term, between each pair of them and beyond both ends agree everywhere. */
function discountAlike(a: InterestRule, b: InterestRule): boolean {
  const given = [0, ...Object.keys({ ...a.spot, ...b.spot }).map(Number)].sort((x, y) => x - y);
  const terms = given.flatMap((term, i) => [term, (term + (given[i + 1] ?? term + 2)) / 2]);
  return terms.every((term) => tidied(spotRate(a, term) - spotRate(b, term)) === 0);
}

/** The rules that a group's policies could take, with only the conditions that the group leaves open. */
function openTo(model: Model, group: PolicyGroup, book: "statutory" | "gaap"): InterestRule[] {
  const rules = basisOf(model, productOf(model, group.product)?.bases[book])?.interest ?? [];
  return possibleRules(rules, group, ["issueAges", ...UNKNOWN_OF_A_GROUP]).map((index) => {
    const { issueAges, sumAssured, levelYears, attributes } = rules[index]!.when ?? {};
    return { ...rules[index]!, when: { issueAges, sumAssured, levelYears, attributes } };
  });
}

/** Whether a policy in force would, or for all that its group says could, take another valuation or locked-in rate. */
export function touchesIssuedInterest(before: Model, after: Model, groups: readonly PolicyGroup[]): boolean {
  return groups.some((group) =>
    (["statutory", "gaap"] as const).some((book) => {
      const [earlier, later] = [openTo(before, group, book), openTo(after, group, book)];
      if (sameData(earlier, later)) return false;
      const lists = [
        earlier,
        later,
        [{ when: { issueAges: [group.minIssueAge, group.maxIssueAge] as Band } }],
      ];
      return segmentsOf(policySpace(...lists), lists).some(({ positions: [from, to, inGroup] }) => {
        const [was, is] = [earlier[from!], later[to!]];
        return inGroup === 0 && was !== undefined && !sayTheSame(was, is) && !(is && discountAlike(was, is));
      });
    }),
  );
}
