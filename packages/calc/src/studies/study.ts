import type { Basis } from "../documents/model.js";
import { InputError } from "../base/input-error.js";
import { filteredCells, groupedCells } from "./dimensions.js";
import { distinctRows } from "./distinct-rows.js";
import { type ExpectedRates, expectedRates } from "./expected-rates.js";
import { addCell, experienceOf, noSums, type Sums } from "./experience.js";
import type { Exposures } from "./exposures.js";
import { labelOf } from "./group-values.js";
import { type Grouping, groupingOf } from "./study-terms.js";
import type { GroupValue, StudyGroup, StudyResult, StudyView } from "./study-types.js";

const MAX_GROUPS = 50_000;
/** With fewer claims than this, the interval is wider than about a third either way. */
const THIN_CLAIMS = 35;

interface Tally {
  /** Its code in each column grouped by. */
  readonly codes: readonly number[];
  readonly count: Sums;
  readonly amount: Sums;
  readonly rules: Set<number>;
}

/** A group, with the indexes of the rules that its exposure matched (−1 for none). */
export interface RuledGroup {
  readonly group: StudyGroup;
  readonly rules: ReadonlySet<number>;
}

/** Actual against expected on a basis. A refusal's path starts with `basis`, `by` or `where`. */
export function studyOf(exposures: Exposures, basis: Basis, { by = [], where = [] }: StudyView): StudyResult {
  const groupings = by.map(groupingOf);
  const expected = ratesOn(exposures, basis);
  const kept = filteredCells(exposures, where);
  const groupsBy = (some: readonly Grouping[]): StudyGroup[] =>
    groupsOf(exposures, expected, some, kept).map(({ group }) => group);
  return {
    by: groupings.map(({ name }) => name),
    total: groupsBy([])[0]!,
    groups: groupsBy(groupings),
    warnings: [...exposures.warnings, ...expected.warnings],
  };
}

export function ratesOn(exposures: Exposures, basis: Basis): ExpectedRates {
  try {
    return expectedRates(exposures, basis);
  } catch (error) {
    throw error instanceof InputError ? error.within("basis") : error;
  }
}

/** In ascending order. Where every grouping lists its bands, each of those is a group even with no exposure. */
export function groupsOf(
  exposures: Exposures,
  { rates, rules }: ExpectedRates,
  groupings: readonly Grouping[],
  kept: Uint8Array,
): RuledGroup[] {
  const { exposure, claims, amounts } = exposures;
  const columns = groupings.map((grouping, index) => groupedCells(exposures, grouping, `by[${index}]`));
  const { numbers } = distinctRows(
    exposure.length,
    columns.map(({ codes, values }) => ({ codes, size: values.length })),
  );
  const tallies = new Map<string, Tally>();
  const tallyOf = (codes: readonly number[]): Tally => {
    const key = codes.join();
    if (!tallies.has(key)) tallies.set(key, { codes, count: noSums(), amount: noSums(), rules: new Set() });
    if (tallies.size > MAX_GROUPS) throw tooManyGroups();
    return tallies.get(key)!;
  };

  const byNumber = new Map<number, Tally>();
  for (let cell = 0; cell < exposure.length; cell++) {
    if (!kept[cell]) continue;
    let tally = byNumber.get(numbers[cell]!);
    if (!tally) byNumber.set(numbers[cell]!, (tally = tallyOf(columns.map(({ codes }) => codes[cell]!))));
    const rate = rates[cell]!;
    tally.rules.add(rules[cell]!);
    addCell(tally.count, exposure[cell]!, claims[cell]!, exposure[cell]!, rate);
    if (amounts)
      addCell(tally.amount, amounts.exposure[cell]!, amounts.claims[cell]!, amounts.squares[cell]!, rate);
  }

  if (groupings.every(({ bands }) => bands)) {
    const asked = groupings.map(({ bands }, at) => {
      const labels = columns[at]!.values.map(labelOf);
      return bands!.map((band) => labels.indexOf(labelOf(band)));
    });
    combinations(asked).forEach(tallyOf);
  }

  return [...tallies.values()].sort(ascending).map((tally) => {
    const values = tally.codes.map((code, at) => [groupings[at]!.name, columns[at]!.values[code]!] as const);
    return { group: groupOf(values, tally, amounts !== null), rules: tally.rules };
  });
}

const tooManyGroups = (): InputError =>
  InputError.at(
    "by",
    `This gives over ${MAX_GROUPS.toLocaleString("en-US")} groups. Group by fewer things, or band those that hold numbers.`,
  );

function combinations(lists: readonly (readonly number[])[]): number[][] {
  if (lists.reduce((count, list) => count * list.length, 1) > MAX_GROUPS) throw tooManyGroups();
  return lists.reduce<number[][]>(
    (heads, list) => heads.flatMap((head) => list.map((one) => [...head, one])),
    [[]],
  );
}

function ascending({ codes: one }: Tally, { codes: other }: Tally): number {
  const at = one.findIndex((code, index) => code !== other[index]);
  return one[at]! - other[at]!;
}

function groupOf(
  values: readonly (readonly [string, GroupValue])[],
  { count, amount }: Tally,
  hasAmounts: boolean,
): StudyGroup {
  return {
    by: Object.fromEntries(values),
    labels: values.map(([, value]) => labelOf(value)),
    ...experienceOf(count, 1),
    thin: Math.max(count.claims, count.expected) < THIN_CLAIMS,
    byAmount: hasAmounts ? experienceOf(amount, amount.expected && amount.first / amount.expected) : null,
  };
}
