import type { Model, Product } from "../documents/model.js";
import { isLife, PRODUCT_KINDS } from "../documents/product-kinds.js";
import { basisKeyFor } from "../documents/purposes.js";
import { ruleListsOf } from "../documents/sections.js";
import { admitsProduct, namesIn, plainName, type Sex, type When } from "../documents/when.js";
import { matchRule } from "../rates/rules.js";

export type Rules = readonly { readonly when?: When }[];

/** Who is insured, as far as rules can tell. `null` stands for any sex or class that no rule names. */
export interface Segment {
  readonly sex: Sex | null;
  readonly riskClass: string | null;
}

/** Every list of rules that can bear on a product's premiums, less the rules for other products and past issues. */
export function rulesBehind(model: Model, product: Product, issueYear: number): Rules[] {
  const keys = new Set(
    (["statutory", "gaap", "pricing"] as const).map((purpose) => basisKeyFor(product, purpose)!),
  );
  const lists = [...keys].flatMap((key) => {
    const basis = Object.hasOwn(model.bases, key) ? model.bases[key] : undefined;
    return basis ? ruleListsOf(basis) : [];
  });
  return [...lists, product.cashValues?.mortality].map((rules: Rules = []) =>
    rules.filter(
      ({ when }) => admitsProduct(when, product.code) && (when?.issueYears?.[1] ?? Infinity) >= issueYear,
    ),
  );
}

/** This year, and each later year in which some rule starts or stops applying. */
export function issueYearsOf(lists: readonly Rules[], issueYear: number): number[] {
  const edges = lists
    .flat()
    .flatMap(({ when }) => [when?.issueYears?.[0] ?? 0, (when?.issueYears?.[1] ?? -1) + 1]);
  return ascending([issueYear, ...edges.filter((year) => year > issueYear)]);
}

/**
 * Each sex and class that the rules name, and the others (unisex, or an unnamed class) where they would
 * match a different set of rules from every named one.
 */
export function segmentsOf(lists: readonly Rules[], product: string, issueYear: number): Segment[] {
  const namedSexes = new Set(namesIn(lists.flat(), "sex"));
  const classes = namesIn(lists.flat(), "riskClass").filter(
    (name, index, names) => names.findIndex((other) => plainName(other) === plainName(name)) === index,
  );
  const sexes = namedSexes.size > 0 ? (["M", "F", "U"] as const) : [null];
  const all = sexes.flatMap((sex) => [...classes, null].map((riskClass) => ({ sex, riskClass })));

  const isNamed = ({ sex, riskClass }: Segment): boolean =>
    (sex !== "U" || namedSexes.has(sex)) && (riskClass !== null || !classes.length);
  const rulesMatched = (segment: Segment): string =>
    lists.map((rules) => matchRule(rules, { product, issueYear, ...policyFields(segment) })).join();
  const seen = new Set(all.filter(isNamed).map(rulesMatched));
  return all.filter((segment) => {
    if (isNamed(segment)) return true;
    const matched = rulesMatched(segment);
    return !seen.has(matched) && seen.add(matched);
  });
}

export function policyFields({ sex, riskClass }: Segment): { sex?: Sex; riskClass?: string } {
  return { sex: sex ?? undefined, riskClass: riskClass ?? undefined };
}

export const ascending = (values: readonly number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

const everyFifth = (from: number, to: number): number[] =>
  Array.from({ length: (to - from) / 5 + 1 }, (_, step) => from + 5 * step);

/** The ages at which a kind of contract is usually sold. */
export function usualAges({ kind, deferralYears }: Product): number[] {
  // A deferred annuity is sold at the ages of life insurance.
  return everyFifth(...PRODUCT_KINDS[deferralYears ? "whole-life" : kind].usualAges);
}

/** The product's own term, or some usual ones where it leaves the term to each policy. `null` is for life. */
export function usualTerms({ kind, termYears, premiumYears = 0 }: Product): (number | null)[] {
  if (termYears !== undefined || PRODUCT_KINDS[kind].hasTerm === "seldom") return [termYears ?? null];
  return ascending([10, 20, 30].map((years) => Math.max(years, premiumYears)));
}

/** A face amount or, for the kinds that pay an income, a year's benefit. */
export function usualSumAssured({ kind }: Product): number {
  return isLife(kind) ? 100_000 : 12_000;
}
