import type { Cell } from "../cash-flows/cell.js";
import { PresentValues } from "../cash-flows/present-values.js";
import { premiumInYear } from "../cash-flows/renewals.js";
import type { YearValues } from "../cash-flows/year-values.js";
import type { PremiumsPerYear } from "../documents/product.js";

/** When a reserve is taken: at a policy month or, with `mean`, over the policy year that the month lies in. */
export interface Moment {
  readonly month: number;
  readonly mean: boolean;
}

/** The policy year (from 0) of a policy that stands at a month, which is its next monthly anniversary. */
export const yearAt = (month: number): number => Math.max(0, Math.floor((month - 1) / 12));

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
