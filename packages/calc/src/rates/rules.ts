import type { Band, When } from "../documents/basis.js";
import type { Policy } from "../documents/policy.js";
import { listed } from "../documents/wording.js";
import { InputError } from "../base/input-error.js";

/** The fields of a policy that a rule's `when` looks at. */
export type RuleSubject = Pick<Policy, "product" | "sex" | "riskClass" | "issueYear">;

export function inBand(band: Band | undefined, value: number): boolean {
  return !band || (value >= (band[0] ?? -Infinity) && value <= (band[1] ?? Infinity));
}

function matches(when: When | undefined, policy: RuleSubject): boolean {
  if (!when) return true;
  if (when.product !== undefined && when.product !== policy.product) return false;
  if (when.sex !== undefined && when.sex !== policy.sex) return false;
  if (when.issueYears && (policy.issueYear === undefined || !inBand(when.issueYears, policy.issueYear))) {
    return false;
  }
  return when.riskClass === undefined || sameRiskClass(when.riskClass, policy.riskClass ?? "");
}

const MAX_SPELLINGS_KEPT = 1000;
const spellings = new Map<string, string>();

function plainSpelling(riskClass: string): string {
  let plain = spellings.get(riskClass);
  if (plain === undefined) {
    if (spellings.size >= MAX_SPELLINGS_KEPT) spellings.clear();
    spellings.set(riskClass, (plain = riskClass.toLowerCase().replace(/[\s_-]/g, "")));
  }
  return plain;
}

/** "Non-Smoker" is "nonsmoker": letter case, spaces, hyphens and underscores do not count. */
export function sameRiskClass(a: string, b: string): boolean {
  return a === b || plainSpelling(a) === plainSpelling(b);
}

/** The index of the first rule that matches, or −1. */
export function matchRule(
  rules: readonly { readonly when?: When }[] | undefined,
  policy: RuleSubject,
): number {
  if (!rules) return -1;
  for (let index = 0; index < rules.length; index++) {
    if (matches(rules[index]!.when, policy)) return index;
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
    const values = [...new Set(rules.flatMap(({ when }) => when?.[key] ?? []))];
    return values.length > 0 ? [`${words} ${listed(values, "or")}`] : [];
  };
  const choices = [...named("sex", "sex"), ...named("risk class", "riskClass")];
  return choices.length > 0 ? `The rules name ${choices.join(", and ")}. ` : "";
}

/** In a list by year the last value goes on for ever. `year` counts from 0; no list means zero. */
export function valueInYear(list: readonly number[] | undefined, year: number): number {
  return list?.[Math.min(year, list.length - 1)] ?? 0;
}
