import type { BasisDocument, FileReference } from "@basisbook/calc";
import type { LibraryRatesFragment } from "@/generated/graphql";
import { edited, type Unfinished } from "../documents/editable";

export type MortalityRule = Unfinished<NonNullable<BasisDocument["mortality"]>[number]>;
export type LibraryRates = LibraryRatesFragment;

export const referenceTo = ({ file, options }: LibraryRates): FileReference => ({
  file: file.id,
  ...(options as object),
});

/** Whether a reference reads these rates, whatever else it says about them. */
export function cites(reference: Partial<FileReference> | undefined, rates: LibraryRates): boolean {
  return Object.entries(referenceTo(rates)).every(
    ([option, value]) => JSON.stringify(reference?.[option as keyof FileReference]) === JSON.stringify(value),
  );
}

/** As the engine compares names. */
const plain = (name: unknown): string =>
  JSON.stringify([name ?? []].flat())
    .toLowerCase()
    .replace(/[\s_-]/g, "");

const isFor = ({ when }: MortalityRule, { sex, riskClass }: LibraryRates): boolean =>
  plain(when?.sex) === plain(sex) && plain(when?.riskClass) === plain(riskClass);

const isOnlyByLife = ({ when = {} }: MortalityRule): boolean =>
  Object.keys(when).every((key) => key === "sex" || key === "riskClass");

/** A rule that was added and never filled in. */
export const isBlank = (rule: MortalityRule): boolean =>
  rule.table?.file === "" && Object.keys(rule).length === 1;

export const areForDifferentLives = (tables: readonly LibraryRates[]): boolean =>
  new Set(tables.map(({ sex, riskClass }) => plain([sex, riskClass]))).size === tables.length;

/** Whether a rule would take every policy of these lives, so that one after it could never match. */
const shadows = (rule: MortalityRule, { sex, riskClass }: LibraryRates): boolean =>
  isOnlyByLife(rule) &&
  (!rule.when?.sex || [rule.when.sex].flat().some((each) => each === sex)) &&
  (!rule.when?.riskClass || [rule.when.riskClass].flat().some((each) => plain(each) === plain(riskClass)));

/** Each table goes to the rule for exactly its lives, which keeps its factors, or else to a new rule. */
export function withTables(
  given: readonly MortalityRule[],
  tables: readonly LibraryRates[],
): MortalityRule[] {
  return tables.reduce(
    (rules, rates) => {
      const table = referenceTo(rates);
      const own = rules.findIndex((rule) => isOnlyByLife(rule) && isFor(rule, rates));
      if (own >= 0) return rules.with(own, { ...rules[own], table });
      const when = edited<NonNullable<MortalityRule["when"]>>(
        {},
        { sex: rates.sex ?? undefined, riskClass: rates.riskClass ?? undefined },
      );
      const wider = rules.findIndex((rule) => shadows(rule, rates));
      const rule = Object.keys(when).length > 0 ? { when, table } : { table };
      return rules.toSpliced(wider < 0 ? rules.length : wider, 0, rule);
    },
    given.filter((rule) => !isBlank(rule)),
  );
}

/** A rule's improvement by a scale. Its base year stays, or is the one that its table states. */
export function withScale(
  rule: MortalityRule,
  scale: LibraryRates,
  library: readonly LibraryRates[],
): MortalityRule {
  const baseYear = rule.improvement?.baseYear ?? library.find((rates) => cites(rule.table, rates))?.baseYear;
  return { ...rule, improvement: { ...(baseYear && { baseYear }), table: referenceTo(scale) } };
}

/** Each rule takes the scale for its sex, or else one for any sex. */
export function withScales(
  rules: readonly MortalityRule[],
  scales: readonly LibraryRates[],
  library: readonly LibraryRates[],
): MortalityRule[] {
  return rules.map((rule) => {
    const scale =
      scales.find(({ sex }) => sex && plain(sex) === plain(rule.when?.sex)) ?? scales.find(({ sex }) => !sex);
    return scale ? withScale(rule, scale, library) : rule;
  });
}
