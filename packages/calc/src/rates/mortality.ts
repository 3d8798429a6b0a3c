import { InputError } from "../base/input-error.js";
import { remembered } from "../base/remembered.js";
import type { MarginRule, MortalityRule } from "../documents/model.js";
import type { Policy } from "../documents/policy.js";
import { inBand } from "../documents/when.js";
import { improvementFactorOf } from "./improvement.js";
import {
  missingRate,
  rateIn,
  rateTableOf,
  selectRowAge,
  tablePart,
  type TablePart,
  tableRate,
} from "./rate-table.js";
import { valueInYear } from "./rules.js";

export type RatedLife = Pick<Policy, "issueAge" | "issueYear" | "rating">;

export interface MortalityOptions {
  /** At most this many policy years. Default: until the rate is 1. */
  readonly years?: number;
  /** A further multiple of every rate. */
  readonly shock?: number;
  /** Factors on the final rates, before the shock. */
  readonly margin?: MarginRule["mortality"];
  /** From this policy year on, select rates are passed over. */
  readonly ultimateFrom?: number;
  /** Before `ultimateFrom`, the rates are multiplied by the rule's X factors. */
  readonly withXFactors?: boolean;
}

export interface MortalityRates {
  /** The final rate in each policy year from 0. They stop with the first that is 1. */
  readonly rates: readonly number[];
  /** The table ended below 1, and the last rate is the year at 1 that closes it. */
  readonly closed: boolean;
}

/** One final rate, with the cell that it came from and every factor applied to it. */
export interface MortalityFactors {
  /** From 1. */
  readonly policyYear: number;
  readonly age: number;
  readonly part: TablePart;
  /** The age that heads the table's row. */
  readonly row: number;
  /** The table's rate was filled in between two given ages. */
  readonly filled: boolean;
  readonly tableRate: number;
  readonly multiplier: number;
  readonly rating: number;
  /** The adjustments whose bands hold this year, by their index in the rule. */
  readonly adjustments: readonly { readonly index: number; readonly factor: number }[];
  readonly improvement: number;
  readonly margin: number;
  readonly shock: number;
  /** The product of all these, capped at 1. A table rate of 1 stays 1. */
  readonly rate: number;
}

type Adjustment = NonNullable<MortalityRule["adjustments"]>[number];

const applies = ({ ages, policyYears }: Adjustment, age: number, year: number): boolean =>
  inBand(ages, age) && inBand(policyYears, year + 1);

/** The product of the adjustments whose bands hold an attained age and a policy year (from 0). */
function adjustmentFactor(adjustments: readonly Adjustment[] | undefined, age: number, year: number): number {
  let factor = 1;
  if (!adjustments) return factor;
  for (const adjustment of adjustments) {
    if (applies(adjustment, age, year)) factor *= adjustment.factor;
  }
  return factor;
}

/** Improvement by policy year (from 0). */
function improvementOf({ improvement }: MortalityRule, life: RatedLife): (year: number) => number {
  if (!improvement) return () => 1;
  const { issueAge, issueYear } = life;
  if (issueYear === undefined) {
    throw InputError.at("improvement", "Improvement runs by calendar year. Give the policy an issueYear.");
  }
  const factor = improvementFactorOf(improvement);
  return (year) => factor(issueAge + year, issueYear + year);
}

/** A rate of 1 stays 1. */
const scaled = (rate: number, factor: number): number =>
  rate === 1 ? 1 : rate && Math.min(1, rate * factor);

/** What a rule gives every life of one issue age, by policy year, up to the year that closes its table. */
interface RatesAtAge {
  /** NaN where the table has none. */
  readonly published: Float64Array;
  readonly adjusted: Float64Array;
  readonly closingYear: number;
}

/** From age 0 to the year that closes a table ending at 150. */
export const MAX_YEARS = 152;

const ratesByAge = remembered((_rule: MortalityRule) => new Map<number, RatesAtAge>());

function ratesAtAge(rule: MortalityRule, issueAge: number, ultimateOnly: boolean): RatesAtAge {
  const known = ratesByAge(rule);
  const key = 2 * issueAge + Number(ultimateOnly);
  if (!known.has(key)) {
    const table = rateTableOf(rule.table);
    const partIn = (year: number): TablePart => tablePart(table, issueAge, year, ultimateOnly);
    let closingYear = 0;
    while (closingYear < MAX_YEARS && partIn(closingYear) !== "closing") closingYear++;
    const byYear = (valueIn: (year: number) => number): Float64Array =>
      new Float64Array(closingYear + 1).map((_, year) => valueIn(year));
    known.set(key, {
      published: byYear((year) => rateIn(table, partIn(year), issueAge, year) ?? NaN),
      adjusted: byYear((year) => adjustmentFactor(rule.adjustments, issueAge + year, year)),
      closingYear,
    });
  }
  return known.get(key)!;
}

/** The yearly rates of one life. A refusal's path is within the rule. */
export function mortalityRates(
  rule: MortalityRule,
  life: RatedLife,
  { years = Infinity, shock = 1, margin, ultimateFrom = Infinity, withXFactors }: MortalityOptions = {},
): MortalityRates {
  const { issueAge } = life;
  const improvement = improvementOf(rule, life);
  const level = (rule.multiplier ?? 1) * (life.rating ?? 1);
  const xFactors = withXFactors ? rule.xFactors : undefined;
  const first = ratesAtAge(rule, issueAge, rule.ultimateOnly ?? false);
  const later = ultimateFrom < years ? ratesAtAge(rule, issueAge, true) : first;
  const rates: number[] = [];
  for (let year = 0; year < years; year++) {
    const { published, adjusted, closingYear } = year < ultimateFrom ? first : later;
    const at = Math.min(year, closingYear);
    const given = published[at]!;
    if (Number.isNaN(given)) refuseMissing(rule, issueAge, year, year >= ultimateFrom);
    const improved = improvement(year);
    const added = margin ? adjustmentFactor(margin, issueAge + year, year) : 1;
    let rate =
      added === 1
        ? scaled(given, level * shock * improved * adjusted[at]!)
        : scaled(scaled(scaled(given, level * improved * adjusted[at]!), added), shock);
    if (xFactors && year < ultimateFrom) rate = scaled(rate, valueInYear(xFactors, year));
    rates.push(rate);
    if (rate === 1) return { rates, closed: year >= closingYear };
  }
  return { rates, closed: false };
}

function refuseMissing(rule: MortalityRule, issueAge: number, year: number, ultimateOnly: boolean): never {
  const table = rateTableOf(rule.table);
  throw missingRate(
    table,
    tablePart(table, issueAge, year, rule.ultimateOnly || ultimateOnly),
    issueAge,
    year,
  );
}

/** The rate that a rule gives in one policy year (from 0), as a premium rate: it has no year that closes its table. */
export function premiumRate(rule: MortalityRule, life: RatedLife, year: number): number {
  const { issueAge } = life;
  const table = rateTableOf(rule.table);
  const part = tablePart(table, issueAge, year, rule.ultimateOnly);
  const published = tableRate(table, part === "closing" ? "ultimate" : part, issueAge, year);
  const level = (rule.multiplier ?? 1) * (life.rating ?? 1);
  return scaled(
    published,
    level * improvementOf(rule, life)(year) * adjustmentFactor(rule.adjustments, issueAge + year, year),
  );
}

/** `mortalityRates`, each with its working. */
export function mortalityFactors(
  rule: MortalityRule,
  life: RatedLife,
  options: MortalityOptions = {},
): MortalityFactors[] {
  const { issueAge } = life;
  const table = rateTableOf(rule.table);
  const improvement = improvementOf(rule, life);
  return mortalityRates(rule, life, options).rates.map((rate, year) => {
    const age = issueAge + year;
    const part = tablePart(
      table,
      issueAge,
      year,
      rule.ultimateOnly || year >= (options.ultimateFrom ?? Infinity),
    );
    return {
      policyYear: year + 1,
      age,
      part,
      row: part === "select" ? selectRowAge(table, issueAge, year) : age,
      filled: part === "ultimate" && table.filled[age] === true,
      tableRate: tableRate(table, part, issueAge, year),
      multiplier: rule.multiplier ?? 1,
      rating: life.rating ?? 1,
      adjustments: (rule.adjustments ?? []).flatMap((adjustment, index) =>
        applies(adjustment, age, year) ? [{ index, factor: adjustment.factor }] : [],
      ),
      improvement: improvement(year),
      margin: adjustmentFactor(options.margin, age, year),
      shock: options.shock ?? 1,
      rate,
    };
  });
}
