import { InputError } from "../base/input-error.js";
import { remembered } from "../base/remembered.js";
import { conditionsOf, meets, namesIn, type RuleSubject, valueOn, type When } from "../documents/when.js";
import { listed } from "../documents/wording.js";
import { ruleIndexOf, searchRules } from "./rule-index.js";

/** So few are searched as fast as an index is read. */
const FEW_RULES = 6;
const indexOf = remembered(ruleIndexOf);

/** The index of the first rule that matches, or −1. */
export function matchRule(
  rules: readonly { readonly when?: When }[] | undefined,
  policy: RuleSubject,
): number {
  if (!rules) return -1;
  return rules.length > FEW_RULES ? indexOf(rules)(policy) : searchRules(rules, policy);
}

/** The indexes of the rules that a policy could take, where nothing is known of it under the `open` keys. */
export function possibleRules(
  rules: readonly { readonly when?: When }[],
  policy: RuleSubject,
  open: readonly (keyof When)[],
): number[] {
  const possible: number[] = [];
  for (const [index, { when }] of rules.entries()) {
    const unsettled = conditionsOf(when).filter(
      (condition) => open.includes(condition.key) || !meets(condition, policy),
    );
    if (unsettled.every(({ key }) => open.includes(key))) possible.push(index);
    if (unsettled.length === 0) break;
  }
  return possible;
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
    ...furtherFields(rules ?? [], policy),
  ];
  throw InputError.at(
    section,
    `No rule matches a policy with ${fields.join(", ")}. ${whatRulesName(rules ?? [])}` +
      'Check the policy. If it is right, the basis needs a rule for it, or a last rule with no "when".',
  );
}

/** What the policy has on the other axes that these rules look at. */
function furtherFields(rules: readonly { readonly when?: When }[], policy: RuleSubject): string[] {
  const always = ["product", "sex", "riskClass", "issueYears"];
  const conditions = rules
    .flatMap(({ when }) => conditionsOf(when))
    .filter(({ key }) => !always.includes(key));
  return [...new Map(conditions.map((each) => [each.axis, each])).values()].map((condition) => {
    const value = valueOn(condition, policy);
    const label = condition.key === "issueAges" ? "issue age" : condition.label;
    return value === undefined ? `no ${label}` : `${label} ${value === Infinity ? "for life" : value}`;
  });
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
