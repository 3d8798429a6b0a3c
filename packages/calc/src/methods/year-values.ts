import { remembered } from "../base/remembered.js";
import type { Cell } from "../cash-flows/cell.js";
import type { Cover } from "../cash-flows/cover.js";
import { PresentValues } from "../cash-flows/present-values.js";
import { premiumInYear } from "../cash-flows/renewals.js";
import type { PremiumsPerYear } from "../documents/product.js";

/** When a reserve is taken: at a policy month or, with `mean`, over the policy year that the month lies in. */
export interface Moment {
  readonly month: number;
  readonly mean: boolean;
}

/** The policy year (from 0) of a policy that stands at a month, which is its next monthly anniversary. */
export const yearAt = (month: number): number => Math.max(0, Math.floor((month - 1) / 12));

interface AtMonth {
  readonly benefits: number;
  /** The first policy year with anything left to pay, and what is left of its aₜ. */
  readonly year: number;
  readonly restOfYear: number;
  /** For each later year, aₜ is its entry here ÷ the divisor. */
  readonly later: readonly number[];
  readonly divisor: number;
}

/** A cell's unit values, year by year. They serve every policy in it, whatever its premiums. */
export class YearValues {
  readonly years: number;
  /** At issue: the claims for deaths in each year, for a sum assured of 1, and aₜ. */
  readonly claims: readonly number[];
  readonly annuities: readonly number[];
  readonly #byMonth = new Map<number, AtMonth>();

  constructor(readonly cell: Cell) {
    const atIssue = new PresentValues(cell, 0);
    this.years = cell.cover.months / 12;
    this.claims = this.#byYear((year) => atIssue.benefitsBetween(12 * year, 12 * year + 12));
    this.annuities = this.#byYear((year) => atIssue.annuityInYear(year));
  }

  /** B(d), for a sum assured of 1. */
  benefitsAt(month: number): number {
    return this.#at(month).benefits;
  }

  /** Σ premiums[t] × aₜ(d). */
  premiumsAt(month: number, premiums: readonly number[]): number {
    const { year, restOfYear, later, divisor } = this.#at(month);
    if (year >= this.years) return 0;
    return premiums[year]! * restOfYear + weightedSum(premiums, later, year + 1, this.years) / divisor;
  }

  #byYear(valueIn: (year: number) => number): number[] {
    const values: number[] = [];
    for (let year = 0; year < this.years; year++) values.push(valueIn(year));
    return values;
  }

  #at(month: number): AtMonth {
    let known = this.#byMonth.get(month);
    if (!known) {
      const pv = new PresentValues(this.cell, month);
      const year = Math.floor(month / 12);
      const fromIssue = pv.flows?.start === 0;
      known = {
        benefits: pv.benefits(),
        year,
        restOfYear: pv.annuityInYear(year),
        later: fromIssue ? this.annuities : this.#byYear((each) => pv.annuityInYear(each)),
        divisor: fromIssue ? pv.divisor : 1,
      };
      this.#byMonth.set(month, known);
    }
    return known;
  }
}

const keptOn = remembered((_cover: Cover): YearValues[] => []);

/** Shared by the cells that differ only in what these values do not depend on, such as the issue year. */
export function yearValuesOf(cell: Cell): YearValues {
  const kept = keptOn(cell.cover);
  const known = kept.find(
    (each) =>
      each.cell.discounting === cell.discounting &&
      each.cell.contract.premiumsPerYear === cell.contract.premiumsPerYear,
  );
  return known ?? kept[kept.push(new YearValues(cell)) - 1]!;
}

/** Σ amounts[t] × weights[t], over the years from `from` up to `end` that have a weight. */
export function weightedSum(
  amounts: readonly number[],
  weights: readonly number[],
  from: number,
  end: number,
): number {
  let sum = 0;
  for (let year = from; year < Math.min(end, weights.length); year++) sum += amounts[year]! * weights[year]!;
  return sum;
}

export function sumBetween(amounts: readonly number[], from: number, end: number): number {
  let sum = 0;
  for (let year = from; year < Math.min(end, amounts.length); year++) sum += amounts[year]!;
  return sum;
}

/** Gₜ for each year of a cell's cover. */
export function premiumsByYear(cell: Cell, sumAssured: number, levelPremium: number): number[] {
  const premiums: number[] = [];
  for (let year = 0; year < cell.cover.months / 12; year++)
    premiums.push(
      year < cell.contract.premiumYears ? premiumInYear(cell, year, sumAssured, levelPremium) : 0,
    );
  return premiums;
}

/** One policy's net premium in each year, with the values that its reserves are taken on. */
export interface Schedule {
  readonly values: YearValues;
  readonly sumAssured: number;
  readonly netPremiums: readonly number[];
}

/** V(d) = B(d) − ΣNₜaₜ(d), before any floor. */
export const reserveAtMonth = ({ values, sumAssured, netPremiums }: Schedule, month: number): number =>
  sumAssured * values.benefitsAt(month) - values.premiumsAt(month, netPremiums);

export const netPremiumAt = ({ netPremiums }: Schedule, month: number): number =>
  netPremiums[yearAt(month)] ?? 0;

/** `floor` applies to each V that goes into it. */
export function reserveAt(schedule: Schedule, { month, mean }: Moment, floor = -Infinity): number {
  const at = (when: number): number => Math.max(floor, reserveAtMonth(schedule, when));
  if (!mean) return at(month);
  const opens = 12 * yearAt(month);
  return (at(opens) + netPremiumAt(schedule, month) + at(opens + 12)) / 2;
}

/** Whether any of the premium has been paid for cover that is still to come. */
export function isPaidAhead({ month, mean }: Moment, frequency: PremiumsPerYear): boolean {
  return mean || (frequency !== "continuous" && month % (12 / frequency) !== 0);
}

/** For a sum assured of 1: the claims before the next premium is due, or half of the year's. */
export function costOfInsurance(cell: Cell, moment: Moment, frequency: PremiumsPerYear): number {
  if (!isPaidAhead(moment, frequency)) return 0;
  const { month, mean } = moment;
  const opens = 12 * yearAt(month);
  if (mean) return new PresentValues(cell, opens).benefitsBetween(opens, opens + 12) / 2;
  const step = 12 / (frequency as number);
  return new PresentValues(cell, month).benefitsBetween(month, step * Math.ceil(month / step));
}

/** `compute`, which is asked for the same moment by one policy after another. */
export function atLatest(compute: (moment: Moment) => number): (moment: Moment) => number {
  let latest: (Moment & { value: number }) | undefined;
  return (moment) => {
    if (latest?.month !== moment.month || latest.mean !== moment.mean)
      latest = { ...moment, value: compute(moment) };
    return latest.value;
  };
}
