import { counted, EVERY_PURPOSE, isHealth, type Product, PRODUCT_KINDS, type Rule } from "@basisbook/calc";
import { whenAddress } from "../segments/policy-space.js";
import { keyWords } from "../segments/section-words.js";
import { capitalised, whenLabel } from "../segments/segment-words.js";
import type { Setting, SettingChange } from "./diff.js";
import { figure, multiple, percent } from "./figures.js";
import type { Section } from "./section.js";

const VALUE_WORDS: Readonly<Record<string, string>> = {
  udd: "uniform deaths",
  "at-death": "moment of death",
  1: "yearly",
  2: "half-yearly",
  4: "quarterly",
  12: "monthly",
};

export const valueWords = (value: string | number): string =>
  VALUE_WORDS[value] ?? `${value}`.replaceAll("-", " ");

/** None where there is no value. */
export function setting(address: string, value: string | false | undefined, words?: string): Setting[] {
  const steps = address.split("/");
  return value
    ? [{ address, section: steps[0]!, label: capitalised(words ?? keyWords(steps.at(-1)!)), value }]
    : [];
}

export function productSettings(product: Product): Setting[] {
  const { kind, termYears, premiumYears, deferralYears = 0, benefitMonths, cashValues } = product;
  const { expiryAge, levelYears, policyFee } = product;
  const [annuity, health] = [kind === "annuity", isHealth(kind)];
  const payingYears = premiumYears ?? (annuity ? Math.max(1, deferralYears) : undefined);
  return [
    setting("code", product.code),
    setting("kind", PRODUCT_KINDS[kind].label.toLowerCase()),
    setting(
      "termYears",
      termYears ? counted(termYears, "year") : expiryAge ? `to age ${expiryAge}` : "for life",
    ),
    setting("levelYears", levelYears !== undefined && counted(levelYears, "year"), "level period"),
    setting("policyFee", !!policyFee && figure(policyFee)),
    setting("premiumYears", payingYears ? counted(payingYears, "year") : "the whole term"),
    setting("premiumsPerYear", valueWords(product.premiumsPerYear ?? 1), "premium frequency"),
    setting("deferralYears", annuity && counted(deferralYears, "year")),
    setting("paymentsPerYear", annuity && valueWords(product.paymentsPerYear ?? 1), "payment frequency"),
    setting("timing", annuity && (product.timing ?? "due")),
    setting("waitingMonths", health && counted(product.waitingMonths ?? 0, "month")),
    setting("benefitMonths", health && (benefitMonths ? counted(benefitMonths, "month") : "no limit")),
    setting("cashValues/rate", cashValues && percent(cashValues.rate), "cash value rate"),
    ...EVERY_PURPOSE.map((book) =>
      setting(`bases/${book}`, product.bases[book], book === "pricing" ? "pricing basis" : undefined),
    ),
  ].flat();
}

const POLICY_WORDS: Readonly<Record<string, string>> = {
  reviewers: "approvals for any change",
  materialReviewers: "approvals for a material change",
  materialChiefActuaries: "chief actuaries for a material change",
  totalThreshold: "material move in a total",
  productThreshold: "material move in a product's total",
  premiumThreshold: "material move in a premium",
  portfolioShrinkThreshold: "fall in a portfolio that needs confirming",
  portfolioAgeMonths: "months after which a portfolio is old",
};

export function approvalPolicySettings(policy: Readonly<Record<string, number>>): Setting[] {
  return Object.entries(policy).flatMap(([key, value]) =>
    setting(key, key.endsWith("Threshold") ? multiple(value) : figure(value), POLICY_WORDS[key]),
  );
}

export function changedSettings(before: readonly Setting[], after: readonly Setting[]): SettingChange[] {
  const [was, is] = [before, after].map(
    (list) => new Map(list.map(({ address, value }) => [address, value])),
  );
  return [...new Map([...after, ...before].map((entry) => [entry.address, entry])).values()]
    .map(({ value: _, ...frame }) => ({
      ...frame,
      before: was!.get(frame.address) ?? null,
      after: is!.get(frame.address) ?? null,
    }))
    .filter((change) => change.before !== change.after);
}

/** The rules by address. A repeat of a `when` is told apart by `#2`, `#3` and so on. */
function addressed<R extends Rule>(section: Section<R>, rules: readonly R[]): Map<string, R> {
  const byAddress = new Map<string, R>();
  for (const rule of rules) {
    const first = `${section.key}/${whenAddress(rule.when)}`;
    let address = first;
    for (let repeat = 2; byAddress.has(address); repeat++) address = `${first}#${repeat}`;
    byAddress.set(address, rule);
  }
  return byAddress;
}

/** A rule with no conditions that follows others is only for the policies that they leave. */
function ruleLabel<R extends Rule>({ subject }: Section<R>, rule: R, first: R | undefined): string {
  const policies = whenLabel(rule.when);
  return capitalised(
    `${subject} for ${rule !== first && policies === whenLabel() ? "all other policies" : policies}`,
  );
}

export function ruleWords<R extends Rule>(section: Section<R>, rule: R): string {
  const terms = section.terms(rule).filter(({ value }) => value !== "100%");
  return (
    terms
      .map(({ words, value, isNamed }, i) => (i === 0 && !isNamed ? value : `${words} ${value}`))
      .join("; ") || "100%"
  );
}

function termSettings<R extends Rule>(
  section: Section<R>,
  [address, rule]: [string, R],
  first: R | undefined,
): Setting[] {
  return section
    .terms(rule)
    .flatMap(({ key, words, value }) =>
      setting(`${address}/${key}`, value, `${ruleLabel(section, rule, first)}: ${words}`),
    );
}

function orderSetting<R extends Rule>(section: Section<R>, rules: readonly R[]): Setting[] {
  const order = rules.map(({ when }, i) => `${i + 1}. ${whenLabel(when)}`).join("; ");
  return setting(`${section.key}/order`, rules.length > 1 && order, `${section.subject}: order of the rules`);
}

export function ruleSettings<R extends Rule>(section: Section<R>, rules: readonly R[]): Setting[] {
  const terms = [...addressed(section, rules)].flatMap((entry) => termSettings(section, entry, rules[0]));
  return [...orderSetting(section, rules), ...terms];
}

/** Term by term for a rule that both versions have, and in one line for a rule that only one has. */
export function changedRules<R extends Rule>(
  section: Section<R>,
  before: readonly R[],
  after: readonly R[],
): SettingChange[] {
  const [was, is] = [addressed(section, before), addressed(section, after)];
  const shared = (rules: Map<string, R>): string =>
    [...rules.keys()].filter((a) => was.has(a) && is.has(a)).join();
  const settings = (rules: Map<string, R>, other: Map<string, R>, first: R | undefined): Setting[] => [
    ...(shared(was) === shared(is) ? [] : orderSetting(section, [...rules.values()])),
    ...[...rules].flatMap(([address, rule]) =>
      other.has(address)
        ? termSettings(section, [address, rule], first)
        : setting(address, ruleWords(section, rule), ruleLabel(section, rule, first)),
    ),
  ];
  return changedSettings(settings(was, is, before[0]), settings(is, was, after[0]));
}
