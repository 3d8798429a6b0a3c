import type { BasisDocument } from "../documents/basis.js";
import type { Basis } from "../documents/model.js";
import { type Band, inBand, intersectWhen, type When } from "../documents/when.js";
import { valueInYear } from "../rates/rules.js";

/** A multiple of some rules' rates, for the policies in `when` and within `bands`. */
export interface RuleFactor {
  readonly factor: number;
  /** By index. */
  readonly rules: ReadonlySet<number>;
  readonly when: When;
  readonly bands: { readonly ages?: Band; readonly policyYears?: Band };
}

type MortalityRule = NonNullable<BasisDocument["mortality"]>[number];

const LONGEST_LIST = 150;
const tidy = (value: number): number => Number(value.toPrecision(10));
const sameJson = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other);

export function applyFactors(
  { document, basis }: { readonly document: BasisDocument; readonly basis: Basis },
  section: "mortality" | "lapse",
  factors: readonly RuleFactor[],
): BasisDocument {
  if (!factors.length) return document;
  if (section === "mortality")
    return { ...document, mortality: split(document.mortality!, factors, scaledMortality) };
  const lapse = split(document.lapse ?? [], factors, (rule, some, index) => ({
    ...rule,
    rates: scaledList(basis.lapse![index]!.rates, some),
  }));
  return { ...document, lapse };
}

/**
 * A rule that a factor covers whole is changed where it stands. Any other stays as it is, behind a narrower
 * copy, so that no policy outside the factor's group moves.
 */
function split<Rule extends { readonly when?: When }>(
  rules: readonly Rule[],
  factors: readonly RuleFactor[],
  scaled: (rule: Rule, factors: readonly RuleFactor[], index: number) => Rule,
): Rule[] {
  return rules.flatMap((rule, index) => {
    const copies = new Map<string, { when: When; factors: RuleFactor[] }>();
    for (const factor of factors.filter((one) => one.rules.has(index))) {
      const when = narrowed(rule.when, factor.when);
      const key = JSON.stringify(when);
      if (!copies.has(key)) copies.set(key, { when, factors: [] });
      copies.get(key)!.factors.push(factor);
    }
    const whole = copies.get(JSON.stringify(narrowed(rule.when, {})));
    const narrower = [...copies.values()].filter((copy) => copy !== whole);
    return [
      ...narrower.map((copy) => ({ ...scaled(rule, copy.factors, index), when: copy.when })),
      whole ? scaled(rule, whole.factors, index) : rule,
    ];
  });
}

/** The policies in both. The group's exposure matched the rule, so the two cannot disagree. */
const narrowed = (rule: When | undefined, group: When): When => intersectWhen(rule, group)!;

function scaledMortality(rule: MortalityRule, factors: readonly RuleFactor[]): MortalityRule {
  const adjustments = [...(rule.adjustments ?? [])];
  for (const { bands, factor } of factors) {
    if (!bands.ages && !bands.policyYears)
      return { ...rule, multiplier: tidy((rule.multiplier ?? 1) * factor) };
    const at = adjustments.findIndex(
      ({ ages, policyYears }) => sameJson(ages, bands.ages) && sameJson(policyYears, bands.policyYears),
    );
    if (at < 0) adjustments.push({ ...bands, factor });
    else adjustments[at] = { ...bands, factor: tidy(adjustments[at]!.factor * factor) };
  }
  return { ...rule, adjustments };
}

/** The list grows to one year past the last band that ends, since its last rate goes on for ever. */
function scaledList(rates: readonly number[], factors: readonly RuleFactor[]): number[] {
  const reach = factors.map(({ bands: { policyYears: [from, to] = [null, null] } }) =>
    to === null ? (from ?? 1) : to + 1,
  );
  const length = Math.max(rates.length, Math.min(LONGEST_LIST, Math.max(...reach)));
  return Array.from({ length }, (_, year) => {
    const rate = valueInYear(rates, year);
    const held = factors.find(({ bands }) => inBand(bands.policyYears, year + 1));
    return held ? Math.min(1, tidy(rate * held.factor)) : rate;
  });
}
