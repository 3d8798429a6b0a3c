import { listed, mortalityCell, type MortalityRule, tableExtent } from "@basisbook/calc";
import { sayTheSame } from "../diffs/diff-section.js";
import { relativeChange } from "../diffs/figures.js";
import { wholeNumbers } from "../diffs/section.js";
import { policySpace, segmentsOf } from "../segments/policy-space.js";
import { type Check, type Finding, warning } from "./check.js";
import { changedBases, changedProducts } from "./model-parts.js";

/**
 * The usual range of a rate over the rate a year younger, from each age on. Real tables fall steeply through
 * infancy, climb to the accident hump and dip after it; these limits pass the CSO, VBT and annuity tables.
 */
const USUAL_STEPS = [
  { fromAge: 40, least: 0.97, most: 1.3 },
  { fromAge: 22, least: 0.8, most: 1.4 },
  { fromAge: 2, least: 0.4, most: 2.5 },
];
/** Select rates are rougher, so only one that is this many times both neighbours, or this far below, is odd. */
const SELECT_SPIKE = 2;
const MAX_NAMED = 3;

/** By place, what is odd there. */
function oddities(rule: MortalityRule): Map<string, string> {
  const { firstAge, lastAge, selectYears } = tableExtent(rule.table);
  const odd = new Map<string, string>();
  for (const age of wholeNumbers(firstAge + 1, lastAge)) {
    const [younger, rate] = [mortalityCell(rule, age - 1, Infinity), mortalityCell(rule, age, Infinity)];
    const usual = USUAL_STEPS.find(({ fromAge }) => age >= fromAge);
    const step = rate / younger;
    // A table closes with a rate of 1, however far below it the one before is.
    if (!usual || (rate === 1 && age === lastAge)) continue;
    if (step < usual.least || step > usual.most) {
      odd.set(
        `${age}`,
        `${younger === 0 ? "up from 0" : relativeChange(step)} from age ${age - 1} to ${age}`,
      );
    }
    if (rate === 1) break;
  }
  for (const issueAge of rule.ultimateOnly ? [] : Object.keys(rule.table.select ?? {}).map(Number)) {
    const inYear = (year: number, shift = 0): number =>
      mortalityCell(rule, issueAge + shift + year - 1, year);
    for (const year of wholeNumbers(1, selectYears)) {
      const steps = [inYear(year) / inYear(year, -1), inYear(year) / inYear(year, 1)];
      const [high, low] = [steps.every((s) => s > SELECT_SPIKE), steps.every((s) => s < 1 / SELECT_SPIKE)];
      if (high || low) {
        odd.set(
          `${issueAge}/${year}`,
          `far ${high ? "above" : "below"} its neighbours at issue age ${issueAge} in policy year ${year}`,
        );
      }
    }
  }
  return odd;
}

/** What is odd now, and was not for the same policies before. */
function newOddities(
  path: string,
  was: readonly MortalityRule[] = [],
  is: readonly MortalityRule[] = [],
): Finding[] {
  const byRule = new Map<number, Set<string>>();
  for (const { positions } of segmentsOf(policySpace(was, is), [was, is])) {
    const [before, after] = [was[positions[0]!], is[positions[1]!]];
    if (!after || sayTheSame(before, after)) continue;
    const known = before && oddities(before);
    const fresh = [...oddities(after)]
      .filter(([place, what]) => known?.get(place) !== what)
      .map(([, what]) => what);
    if (fresh.length > 0)
      byRule.set(positions[1]!, new Set([...(byRule.get(positions[1]!) ?? []), ...fresh]));
  }
  return [...byRule].map(([position, [...odd]]) => {
    const named =
      odd.length > MAX_NAMED ? [...odd.slice(0, MAX_NAMED), `${odd.length - MAX_NAMED} more`] : odd;
    return warning(
      `${path}[${position}]`,
      `The rate moves oddly with age: ${listed(named, "and")}. Look for a typing slip or the edge of an adjustment, or explain it in the rationale.`,
    );
  });
}

export const smoothRates: Check = {
  name: "smooth-rates",
  title: "Rates move smoothly with age",
  find: (change) => [
    ...changedBases(change).flatMap(({ key, was, is }) => {
      const [before, after] = [was, is].map((basis) =>
        basis?.morbidity?.map(({ when, incidence }) => ({ when, table: incidence })),
      );
      return [
        ...(is.inherited?.includes("mortality")
          ? []
          : newOddities(`bases.${key}.mortality`, was?.mortality, is.mortality)),
        ...(is.inherited?.includes("morbidity") ? [] : newOddities(`bases.${key}.morbidity`, before, after)),
      ];
    }),
    ...changedProducts(change).flatMap(({ was, is }) =>
      newOddities(
        `products.${is.code}.cashValues.mortality`,
        was?.cashValues?.mortality,
        is.cashValues?.mortality,
      ),
    ),
    ...changedProducts(change).flatMap(({ was, is }) =>
      newOddities(`products.${is.code}.renewalRates`, was?.renewalRates, is.renewalRates),
    ),
  ],
};
