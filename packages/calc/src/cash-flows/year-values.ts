import type { Cell } from "./cell.js";
import { ACTIVE, type Flows } from "./flows.js";
import { flowsAt, flowsFromIssue } from "./present-values.js";
import type { Stream } from "./stream.js";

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
