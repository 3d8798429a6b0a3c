import type { Model, Product } from "../documents/model.js";
import { isLife, PRODUCT_KINDS } from "../documents/product-kinds.js";
import { basisKeyFor } from "../documents/purposes.js";
import { productRuleListsOf, ruleListsOf } from "../documents/sections.js";
import {
  admitsProduct,
  type Attributes,
  bandNumberer,
  bandsIn,
  conditionsOf,
  inBand,
  namesIn,
  plainName,
  type Sex,
  type When,
} from "../documents/when.js";
import { possibleRules } from "../rates/rules.js";

export type Rules = readonly { readonly when?: When }[];

/** Who is insured, as far as rules can tell. `null` stands for any sex or class that no rule names. */
export interface Segment {
  readonly sex: Sex | null;
  readonly riskClass: string | null;
}

const WITHIN_A_SEGMENT = ["issueAges", "sumAssured", "levelYears", "attributes"] as const;

/** Every list of rules that can bear on a product's premiums, less the rules for other products and past issues. */
export function rulesBehind(model: Model, product: Product, issueYear: number): Rules[] {
  const keys = new Set(
    (["statutory", "gaap", "pricing"] as const).map((purpose) => basisKeyFor(product, purpose)!),
  );
  const lists = [...keys].flatMap((key) => {
    const basis = Object.hasOwn(model.bases, key) ? model.bases[key] : undefined;
    return basis ? ruleListsOf(basis) : [];
  });
  return [...lists, ...productRuleListsOf(product)].map((rules) =>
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
    lists
      .map((rules) =>
        possibleRules(rules, { product, issueYear, ...policyFields(segment) }, WITHIN_A_SEGMENT),
      )
      .join(";");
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
export function usualAges({ kind, deferralYears, expiryAge = Infinity }: Product): number[] {
  // A deferred annuity is sold at the ages of life insurance.
  return everyFifth(...PRODUCT_KINDS[deferralYears ? "whole-life" : kind].usualAges).filter(
    (age, index) => age < expiryAge || index === 0,
  );
}

/** One whole number in each stretch that the rules' bands mark out under a key, but for those that `usual` has. */
export function beyondUsual(
  lists: readonly Rules[],
  key: keyof When,
  usual: readonly number[],
  least: number,
): number[] {
  const bands = bandsIn(lists.flat(), key);
  const numberOf = bandNumberer(bands);
  const seen = new Set(usual.map(numberOf));
  const edges = bands.flatMap(([from, to]) => [
    ...(from === null ? [] : [Math.ceil(from), Math.ceil(from) - 1]),
    ...(to === null ? [] : [Math.floor(to), Math.floor(to) + 1]),
  ]);
  return edges.filter((value) => value >= least && !seen.has(numberOf(value)) && seen.add(numberOf(value)));
}

/** No attributes, and then each set of them that some rule names. */
export function attributeSets(lists: readonly Rules[]): (Attributes | undefined)[] {
  const sets = lists
    .flat()
    .flatMap(({ when }) =>
      conditionsOf(when).reduce<Attributes[]>(
        (heads, each) =>
          each.key === "attributes" && !each.band
            ? heads.flatMap((head) => each.written.map((value) => ({ ...head, [each.label]: value })))
            : heads,
        [{}],
      ),
    );
  const distinct = new Map(
    sets.filter((set) => Object.keys(set).length > 0).map((set) => [JSON.stringify(set), set]),
  );
  return [undefined, ...distinct.values()];
}

/**
 * The product's own term, or some usual ones where it leaves the term to each policy. `null` is for life, or to its
 * expiry age. For renewable term they are level periods, which is what its premiums go by, with any that rules name.
 */
export function usualTerms(product: Product, lists: readonly Rules[] = []): (number | null)[] {
  const { kind, termYears, expiryAge, levelYears, renewalRates, premiumYears = 0 } = product;
  if (!renewalRates && (termYears ?? expiryAge ?? PRODUCT_KINDS[kind].hasTerm === "seldom"))
    return [termYears ?? null];
  const usual =
    renewalRates && levelYears
      ? [levelYears]
      : ascending([10, 20, 30].map((years) => Math.max(years, premiumYears)));
  const isNamed = (years: number): boolean =>
    years <= MAX_TERM && bandsIn(lists.flat(), "levelYears").some((band) => inBand(band, years));
  return [...usual, ...beyondUsual(lists, "levelYears", usual, 1).filter(isNamed)];
}

const MAX_TERM = 150;

/** A card's term, as a policy gives it. */
export function termFields(
  { renewalRates }: Product,
  years: number | null,
): { termYears?: number; levelYears?: number } {
  return years === null ? {} : renewalRates ? { levelYears: years } : { termYears: years };
}

/** A card's term, as it is shown. */
export const termShown = ({ expiryAge }: Product, years: number | null, issueAge: number): number | null =>
  years ?? (expiryAge === undefined || expiryAge <= issueAge ? null : expiryAge - issueAge);

/** A face amount or, for the kinds that pay an income, a year's benefit. */
export function usualSumAssured({ kind }: Product): number {
  return isLife(kind) ? 100_000 : 12_000;
}
