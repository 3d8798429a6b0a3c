import { InputError } from "@basisbook/calc";
import { type Check, error, type Finding } from "./check.js";
import { policyWords, rulesOpenTo } from "./model-parts.js";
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
        for (const issueAge of [group.minIssueAge, group.maxIssueAge]) {
          const [position, another] = rulesOpenTo(rules, group, issueAge);
          const place = `${path}[${position}]`;
          if (position === undefined || another !== undefined || byRule.has(place)) continue;
          try {
            readRates(position, { issueAge, issueYear: group.issueYear });
          } catch (refusal) {
            if (!(refusal instanceof InputError)) throw refusal;
            const message = `Policies in force (${policyWords(group)}) cannot be valued. ${refusal.problems[0]!.message}`;
            byRule.set(place, error(place, message));
          }
        }
      }
    }
    return [...byRule.values()];
  },
};
