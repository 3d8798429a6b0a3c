import { InputError, matchRule } from "@basisbook/calc";
import { type Check, error, type Finding } from "./check.js";
import { policyWords } from "./model-parts.js";
import { requiredRules } from "./required-rules.js";

/**
 * Tries each group's youngest and oldest life. The ages between may not occur, so a blank there is left to
 * the valuation to find: an error here blocks a proposal, and must be certain.
 */
export const policiesHaveRates: Check = {
  name: "policies-have-rates",
  title: "The tables cover the ages of the policies in force",
  find: ({ after, groups }) => {
    const byRule = new Map<string, Finding>();
    for (const { product, path, rules, newBusinessOnly, readRates } of requiredRules(after)) {
      if (newBusinessOnly || !readRates) continue;
      for (const group of groups.filter((group) => group.product === product.code)) {
        const position = matchRule(rules, group);
        const place = `${path}[${position}]`;
        if (position < 0 || byRule.has(place)) continue;
        try {
          for (const issueAge of [group.minIssueAge, group.maxIssueAge]) {
            readRates(position, { issueAge, issueYear: group.issueYear });
          }
        } catch (refusal) {
          if (!(refusal instanceof InputError)) throw refusal;
          byRule.set(
            place,
            error(
              place,
              `Policies in force (${policyWords(group)}) cannot be valued. ${refusal.problems[0]!.message}`,
            ),
          );
        }
      }
    }
    return [...byRule.values()];
  },
};
