import { bandsIn, type PolicyGroup } from "@basisbook/calc";
import { figure } from "../diffs/figures.js";
import { type Check, error } from "./check.js";
import { policyWords, productOf, rulesOpenTo } from "./model-parts.js";
import { requiredRules } from "./required-rules.js";

function countOf(groups: readonly PolicyGroup[]): string {
  const count = groups.reduce((sum, group) => sum + group.count, 0);
  return `${figure(count)} ${count === 1 ? "policy" : "policies"} in force`;
}

export const policiesHaveRules: Check = {
  name: "policies-have-rules",
  title: "Every policy in force matches a rule",
  find: ({ after, groups }) => {
    const ofProduct = (code: string): PolicyGroup[] => groups.filter(({ product }) => product === code);
    const withoutProduct = [...new Set(groups.map(({ product }) => product))]
      .filter((code) => !productOf(after, code))
      .map((code) =>
        error(
          `products.${code}`,
          `There is no product ${code} for ${countOf(ofProduct(code))}. Add it to this proposal.`,
        ),
      );
    const withoutRule = requiredRules(after).flatMap(({ product, path, rules, newBusinessOnly }) => {
      const agesOf = (group: PolicyGroup): number[] =>
        [group.minIssueAge, group.maxIssueAge].filter((age) => rulesOpenTo(rules, group, age).length === 0);
      const unmatched = ofProduct(product.code).filter((group) => agesOf(group).length > 0);
      if (newBusinessOnly || unmatched.length === 0) return [];
      const example = `${unmatched.length > 1 ? "such as " : ""}${policyWords(unmatched[0]!)}`;
      if (bandsIn(rules, "issueAges").length > 0) {
        const message = `No rule matches policies in force at issue age ${agesOf(unmatched[0]!)[0]} (${example}).`;
        return error(path, `${message} Add a rule for them, or a last rule with no "when".`);
      }
      return error(
        path,
        `No rule matches ${countOf(unmatched)} (${example}). Add a rule for them, or a last rule with no "when".`,
      );
    });
    const tooOld = after.products.flatMap(({ code, expiryAge = Infinity }) => {
      const group = ofProduct(code).find(({ maxIssueAge }) => maxIssueAge >= expiryAge);
      if (!group) return [];
      return error(
        `products.${code}.expiryAge`,
        `A policy (${policyWords(group)}) has the issue age ${group.maxIssueAge}, which is at or past the expiry age. Correct one of them.`,
      );
    });
    return [...tooOld, ...withoutProduct, ...withoutRule];
  },
};
