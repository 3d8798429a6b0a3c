import { InputError } from "../base/input-error.js";
import { matchesWhen, namesIn, type RuleSubject, type When } from "../documents/when.js";
import { listed } from "../documents/wording.js";

/** The index of the first rule that matches, or −1. */
export function matchRule(
  rules: readonly { readonly when?: When }[] | undefined,
  policy: RuleSubject,
): number {
  if (!rules) return -1;
  for (let index = 0; index < rules.length; index++) {
    if (matchesWhen(rules[index]!.when, policy)) return index;
  }
  return -1;
}

/** The first rule that matches, for the sections in which no match means zero. */
export function optionalRule<Rule extends { readonly when?: When }>(
  rules: readonly Rule[] | undefined,
  policy: RuleSubject,
): Rule | undefined {
  const index = matchRule(rules, policy);
  return index < 0 ? undefined : rules![index];
}

export function requiredRule<Rule extends { readonly when?: When }>(
  rules: readonly Rule[] | undefined,
  policy: RuleSubject,
  section: string,
): Rule {
  const rule = optionalRule(rules, policy);
  if (rule) return rule;
  const fields = [
    policy.product ? `product ${policy.product}` : "no product",
    policy.sex ? `sex ${policy.sex}` : "no sex",
    policy.riskClass ? `risk class ${policy.riskClass}` : "no risk class",
    policy.issueYear ? `issue year ${policy.issueYear}` : "no issue year",
  ];
  throw InputError.at(
    section,
    `No rule matches a policy with ${fields.join(", ")}. ${whatRulesName(rules ?? [])}` +
      'Correct the policy, or add a rule for it or a last rule with no "when".',
  );
}

function whatRulesName(rules: readonly { readonly when?: When }[]): string {
  const named = (words: string, key: "sex" | "riskClass"): string[] => {
    const values = namesIn(rules, key);
    return values.length > 0 ? [`${words} ${listed(values, "or")}`] : [];
  };
  const choices = [...named("sex", "sex"), ...named("risk class", "riskClass")];
  return choices.length > 0 ? `The rules name ${choices.join(", and ")}. ` : "";
}

/** In a list by year the last value goes on for ever. `year` counts from 0; no list means zero. */
export function valueInYear(list: readonly number[] | undefined, year: number): number {
  return list?.[Math.min(year, list.length - 1)] ?? 0;
}
