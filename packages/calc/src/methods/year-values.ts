import type { Cell } from "../cash-flows/cell.js";
import { ACTIVE, type Flows } from "../cash-flows/flows.js";
import { flowsAt, flowsFromIssue, PresentValues } from "../cash-flows/present-values.js";
import { premiumInYear } from "../cash-flows/renewals.js";
import type { Stream } from "../cash-flows/stream.js";
import type { PremiumsPerYear } from "../documents/product.js";

/** When a reserve is taken: at a policy month or, with `mean`, over the policy year that the month lies in. */
export interface Moment {
  readonly month: number;
  readonly mean: boolean;
}

/** The policy year (from 0) of a policy that stands at a month, which is its next monthly anniversary. */
export const yearAt = (month: number): number => Math.max(0, Math.floor((month - 1) / 12));

/** The values at issue of what some flows hold in each policy year. */
class ByYear {
  /** The claims for deaths in each year, for a sum assured of 1, and aₜ. */
  readonly claims: readonly number[];
  readonly annuities: readonly number[];
  /** The claims after each year. */
  readonly laterClaims: number[];
  private readonly premiums: Stream;

  constructor(
    readonly flows: Flows,
    readonly cell: Cell,
  ) {
    this.premiums = flows.premiumsThroughout(cell.contract.premiumsPerYear)[0]!;
    const years = cell.cover.months / 12;
    const [first, ...others] = flows.benefits.map((stream) => stream.inEachYear(cell.discounting, years));
    this.claims = others.reduce((sums, each) => sums.map((sum, year) => sum + each[year]!), first!);
    this.annuities = this.premiums.inEachYear(cell.discounting, years);
    this.laterClaims = this.claims.slice();
    for (let year = this.claims.length - 1, later = 0; year >= 0; later += this.claims[year--]!)
      this.laterClaims[year] = later;
  }

  /** From a month to the end of its policy year, as is the next. */
  claimsFrom(month: number): number {
    let sum = 0;
    for (const stream of this.flows.benefits)
      sum += stream.sum(this.cell.discounting, 0, month, month + 12 - (month % 12));
    return sum;
  }

  annuityFrom(month: number): number {
    return this.premiums.sum(this.cell.discounting, 0, month, month + 12 - (month % 12));
  }
}

/** A cell's unit values, year by year. They serve every policy in it, whatever its premiums. */
export class YearValues {
  readonly years: number;
  /** At issue: the claims for deaths in each year, for a sum assured of 1, and aₜ. */
  readonly claims: readonly number[];
  readonly annuities: readonly number[];
  /** No more than `years`. */
  readonly levelYears: number;
  private readonly fromIssue: ByYear;
  /** The flows from issue serve the whole of the level period. */
  private readonly reachesRenewal: boolean;

  // The month that was last asked about, with what is left of its year and the commutation function D.
  private month = -1;
  private byYear: ByYear;
  private benefits = NaN;
  private restOfYear = NaN;
  private divisor = NaN;

  constructor(readonly cell: Cell) {
    this.years = cell.cover.months / 12;
    this.byYear = this.fromIssue = new ByYear(flowsFromIssue(cell.cover), cell);
    this.claims = this.fromIssue.claims;
    this.annuities = this.fromIssue.annuities;
    this.levelYears = Math.min(cell.contract.levelYears, this.years) | 0;
    this.reachesRenewal = flowsAt(cell.cover, 12 * this.levelYears - 12, ACTIVE).start === 0;
  }

  /** B(d), for a sum assured of 1. */
  benefitsAt(month: number): number {
    if (month >= 12 * this.years) return 0;
    this.moveTo(month);
    return this.benefits / this.divisor;
  }

  /** Σ premiums[t] × aₜ(d). It reads no premium of an earlier year, nor any that `renewals` stands for. */
  premiumsAt(month: number, premiums: readonly number[], renewals = NaN): number {
    if (month >= 12 * this.years) return 0;
    this.moveTo(month);
    const year = (month / 12) | 0;
    const later = Number.isNaN(renewals)
      ? weightedSum(premiums, this.byYear.annuities, year + 1, this.years)
      : weightedSum(premiums, this.annuities, year + 1, this.levelYears) + renewals;
    return (premiums[year]! * this.restOfYear + later) / this.divisor;
  }

  /** Whether a reserve in a policy year can take the renewal premiums as one value at issue. */
  takesRenewalsWhole(year: number): boolean {
    return year + 1 < this.levelYears && this.reachesRenewal;
  }

  private moveTo(month: number): void {
    if (month === this.month) return;
    const { cell } = this;
    const flows = flowsAt(cell.cover, month, ACTIVE);
    const byYear = (this.byYear = flows.start === 0 ? this.fromIssue : new ByYear(flows, cell));
    this.month = month;
    this.benefits = byYear.claimsFrom(month) + byYear.laterClaims[(month / 12) | 0]!;
    this.restOfYear = byYear.annuityFrom(month);
    this.divisor = flows.expected.active[month]! * cell.discounting.startOfMonth[month]!;
  }
}

/** Shared by the cells that differ only in what these values do not depend on, such as the issue year. */
export function yearValuesOf(cell: Cell): YearValues {
  const kept = (cell.cover.yearValues ??= []);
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
  const stop = Math.min(end, weights.length) | 0;
  for (let year = from; year < stop; year++) sum += amounts[year]! * weights[year]!;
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
  /** Where `takesRenewalsWhole`: ΣNₜaₜ at issue after the level period, in place of those net premiums. Otherwise NaN. */
  readonly renewals?: number;
}

/** V(d) = B(d) − ΣNₜaₜ(d), before any floor. */
export const reserveAtMonth = (
  { values, sumAssured, netPremiums, renewals }: Schedule,
  month: number,
): number => sumAssured * values.benefitsAt(month) - values.premiumsAt(month, netPremiums, renewals);

export const netPremiumAt = ({ netPremiums }: Schedule, month: number): number =>
  netPremiums[yearAt(month)] ?? 0;

/** `floor` applies to each V that goes into it. */
export function reserveAt(schedule: Schedule, { month, mean }: Moment, floor = -Infinity): number {
  if (!mean) return Math.max(floor, reserveAtMonth(schedule, month));
  const opens = 12 * yearAt(month);
  const opening = Math.max(floor, reserveAtMonth(schedule, opens));
  const closing = Math.max(floor, reserveAtMonth(schedule, opens + 12));
  return (opening + netPremiumAt(schedule, month) + closing) / 2;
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
  let latest: Moment | undefined;
  let value = NaN;
  return (moment) => {
    if (latest?.month !== moment.month || latest.mean !== moment.mean) value = compute(moment);
    latest = moment;
    return value;
  };
}

/** rₜ for each year of a cell's cover, and 0 in the level period. */
export function renewalRatesOf({ cover, renewal }: Cell): number[] {
  const rates: number[] = [];
  for (let year = 0; year < cover.months / 12; year++) rates.push(renewal ? (renewal.rates[year] ?? 1) : 0);
  return rates;
}
