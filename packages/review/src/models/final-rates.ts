/** A basis's rates with every factor applied, as plain tables that another engine can look up. */
import {
  type AssumptionTable,
  type Basis,
  checkTableSize,
  type ExpenseRule,
  type InterestRule,
  type LapseRule,
  type MorbidityRule,
  mortalityCell,
  type MortalityRule,
  pow,
  type Rule,
  tableExtent,
  valueInYear,
  withMarginsWrittenOut,
} from "@basisbook/calc";
import { currentInterestSection } from "../diffs/interest.js";
import { lapseSection } from "../diffs/lapse-and-expenses.js";
import { morbiditySection, selectYears } from "../diffs/mortality-and-morbidity.js";
import { type GridKind, wholeNumbers } from "../diffs/section.js";

export type RateKey = "age" | "policy_year" | "claim_year" | "calendar_year" | "term";
export type YearSpan = readonly [from: number, to: number];

/** Each row has its keys and then its values. */
export interface RateRows {
  readonly keys: readonly RateKey[];
  readonly values: readonly string[];
  readonly rows: readonly (readonly number[])[];
}

interface RateSection<R extends Rule = Rule> {
  rulesOf(basis: Basis): readonly R[] | undefined;
  /** What a policy that no rule matches has. Without this, it is an error. */
  readonly unmatched?: R;
  rates(rule: R, calendarYears?: YearSpan): RateRows;
}

/** Lists whose last value goes on for ever are written out this far, so that no engine has to know that rule. */
const YEARS = wholeNumbers(1, 120);
const IMPROVED_YEARS = 100;

/** From 15 digits, so that 0.07 × 1.1 is 0.077. */
const tidy = (value: number): number => Number(value.toPrecision(15));

/** The same cells as a diff shows. */
function curve<R>(key: RateKey, kind: GridKind<R>, rule: R, rows: readonly number[]): RateRows {
  const cells = kind.cells(rule, { rows, columnAxis: null, columns: [] });
  return {
    keys: [key],
    values: ["rate"],
    rows: rows.flatMap((row, at) => (cells[at] == null ? [] : [[row, tidy(cells[at])]])),
  };
}

/** Keyed by what the rate depends on. The policy year after the select period stands for every later one. */
function mortalityRows(rule: MortalityRule, calendarYears?: YearSpan): RateRows {
  const select = selectYears(rule);
  const baseYear = rule.improvement?.baseYear;
  const years =
    baseYear === undefined
      ? [undefined]
      : wholeNumbers(...(calendarYears ?? [baseYear, baseYear + IMPROVED_YEARS]));
  const lastSelectAge = Math.max(
    -1,
    ...Object.keys(rule.table.select ?? {}).map((age) => Number(age) + select),
  );
  const ages = wholeNumbers(0, Math.max(tableExtent(rule.table).lastAge, lastSelectAge));
  const keys: RateKey[] = ["age"];
  if (select > 0) keys.push("policy_year");
  if (baseYear !== undefined) keys.push("calendar_year");

  const rows: number[][] = [];
  for (const age of ages) {
    for (let policyYear = 1; policyYear <= select + 1; policyYear++) {
      const isUltimate = policyYear > select;
      if (!isUltimate && policyYear > age + 1) continue;
      for (const year of years) {
        const rate = mortalityCell(rule, age, isUltimate ? Infinity : policyYear, year);
        if (Number.isNaN(rate)) continue;
        rows.push([
          age,
          ...(select > 0 ? [policyYear] : []),
          ...(year === undefined ? [] : [year]),
          tidy(rate),
        ]);
      }
    }
    checkTableSize("calendarYears", rows.length, keys.length + 1);
  }
  return { keys, values: ["rate"], rows };
}

const spotRates = (rule: InterestRule): RateRows =>
  curve("term", currentInterestSection.grids[0]!, rule, YEARS);

const section = <R extends Rule>(definition: RateSection<R>): RateSection => definition;

/** What a model's input can name as its `section`. These names are in stored documents. */
export const RATE_SECTIONS = {
  mortality: section<MortalityRule>({
    rulesOf: (basis) => withMarginsWrittenOut(basis).mortality,
    rates: mortalityRows,
  }),
  lapse: section<LapseRule>({
    rulesOf: (basis) => withMarginsWrittenOut(basis).lapse,
    unmatched: { rates: [0] },
    rates: (rule) => curve("policy_year", lapseSection.grids[0]!, rule, YEARS),
  }),
  shockLapse: section<LapseRule>({
    rulesOf(basis) {
      const { lapse } = withMarginsWrittenOut(basis);
      return lapse?.some((rule) => rule.shockLapse) ? lapse : undefined;
    },
    unmatched: { rates: [0] },
    // It is the same whichever year ends the level period.
    rates: ({ shockLapse = 0 }) => ({
      keys: ["policy_year"],
      values: ["rate"],
      rows: YEARS.map((year) => [year, tidy(shockLapse)]),
    }),
  }),
  xFactors: section<MortalityRule>({
    rulesOf: ({ mortality }) => (mortality.some((rule) => rule.xFactors) ? mortality : undefined),
    unmatched: { table: {} },
    rates: ({ xFactors = [1] }) => ({
      keys: ["policy_year"],
      values: ["factor"],
      rows: YEARS.map((year) => [year, valueInYear(xFactors, year - 1)]),
    }),
  }),
  interest: section<InterestRule>({ rulesOf: (basis) => basis.interest, rates: spotRates }),
  currentInterest: section<InterestRule>({
    rulesOf: ({ currentInterest }) => currentInterest && [currentInterest],
    rates: spotRates,
  }),
  expenses: section<ExpenseRule>({
    rulesOf: (basis) => withMarginsWrittenOut(basis).expenses,
    unmatched: {},
    rates: ({ atIssue = 0, perPolicy, ofPremium, inflation = 0 }) => ({
      keys: ["policy_year"],
      values: ["at_issue", "per_policy", "of_premium"],
      rows: YEARS.map((year) => [
        year,
        year === 1 ? atIssue : 0,
        tidy(valueInYear(perPolicy, year - 1) * pow(1 + inflation, year - 1)),
        valueInYear(ofPremium, year - 1),
      ]),
    }),
  }),
  morbidity: section<MorbidityRule>({
    rulesOf: (basis) => basis.morbidity,
    rates: (rule) =>
      curve(
        "age",
        morbiditySection.grids[0]!,
        rule,
        wholeNumbers(0, Math.max(120, tableExtent(rule.incidence).lastAge)),
      ),
  }),
  recovery: section<MorbidityRule>({
    rulesOf: (basis) => basis.morbidity,
    rates: (rule) => curve("claim_year", morbiditySection.grids[1]!, rule, YEARS),
  }),
} as const;

export type RateSectionName = keyof typeof RATE_SECTIONS;
export const RATE_SECTION_NAMES = Object.keys(RATE_SECTIONS) as [RateSectionName, ...RateSectionName[]];

/** One rule's rates, as a model is given them. */
export function finalRatesTable(
  name: RateSectionName,
  rule: Rule,
  calendarYears?: YearSpan,
): AssumptionTable {
  const { keys, values, rows } = RATE_SECTIONS[name].rates(rule, calendarYears);
  return {
    keyColumns: keys,
    columns: [...keys, ...values].map((column, at) => ({ name: column, cells: rows.map((row) => row[at]!) })),
    layout: {
      ...{
        format: "csv",
        encoding: "utf-8",
        byteOrderMark: false,
        separator: ",",
        decimal: ".",
        thousands: false,
      },
      ...{ hasHeadings: true, before: "", lead: "\n", after: "\n" },
    },
  };
}
