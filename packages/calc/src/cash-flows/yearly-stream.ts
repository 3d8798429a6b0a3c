import type { Discounting } from "./discounting.js";
import type { Payments } from "./contract-flows.js";
import type { Persistency } from "./persistency.js";
import type { Workspace } from "./workspace.js";
import {
  EARLY_IF_DIES,
  EARLY_IF_SURVIVES,
  IF_DIES,
  IF_SURVIVES,
  type Payment,
  ROW,
  STAYING,
  type YearWeights,
} from "./year-weights.js";

/** What has been worked out on one curve. */
interface Worked {
  readonly discounting: Discounting;
  readonly weights: YearWeights;
  /** At issue, for a life in force at each anniversary: the value of the payments from there on. */
  column: Float64Array | undefined;
  /** With the curve starting at a month: a pair of month and sum for each month of the year. */
  fromMonth: Float64Array | undefined;
  readonly earlier: Worked | undefined;
}

/**
 * One life's expected payments in the policy years `from` up to `end`, each times `amounts[year]`. A sum from a month
 * is for a policy that has not lapsed by then, and a life that was alive at the last anniversary.
 */
export class YearlyStream implements Payments {
  #worked: Worked | undefined = undefined;

  constructor(
    /** The mortality rate in each year. */
    readonly rates: Float64Array,
    readonly persistency: Persistency,
    readonly payment: Payment,
    readonly amounts: Float64Array,
    readonly from: number,
    readonly end: number,
  ) {}

  sumFromIssue(discounting: Discounting, month: number, workspace: Workspace): number {
    const year = (month / 12) | 0;
    if (year >= this.end) return 0;
    const worked = this.#workedOn(discounting);
    const column = (worked.column ??= this.#column(worked.weights, workspace.years()));
    if (month === 12 * year) return column[year]!;
    return this.#yearBack(year, worked.weights.restOfYear(month), 0, column[year + 1]!);
  }

  sumStartingAt(discounting: Discounting, month: number, workspace: Workspace): number {
    const first = (month / 12) | 0;
    if (first >= this.end) return 0;
    const worked = this.#workedOn(discounting);
    const known = (worked.fromMonth ??= noSums(workspace.years()));
    const slot = 2 * (month - 12 * first);
    if (known[slot] === month) return known[slot + 1]!;
    const rows = worked.weights.byYear(month, this.end);
    let sum = 0;
    for (let year = this.end - 1; year >= first; year--) sum = this.#yearBack(year, rows, ROW * year, sum);
    known[slot] = month;
    known[slot + 1] = sum;
    return sum;
  }

  sumInYears(discounting: Discounting, origin: number, month: number, from: number, end: number): number {
    const { weights } = this.#workedOn(discounting);
    const [first, last] = [(month / 12) | 0, Math.min(end, this.end) - 1];
    if (last < first) return 0;
    const rows = weights.byYear(origin, last + 1);
    let sum = 0;
    for (let year = last; year >= first; year--) {
      const isPart = origin < month && 12 * year < month;
      const [row, at] = isPart ? [weights.restOfYear(month), 0] : [rows, ROW * year];
      sum =
        year < from ? (1 - this.rates[year]!) * row[at + STAYING]! * sum : this.#yearBack(year, row, at, sum);
    }
    return sum;
  }

  addByYear(byYear: Float64Array, discounting: Discounting, month: number, scale: number): void {
    const { rates, amounts, from, end } = this;
    const first = (month / 12) | 0;
    if (first >= end) return;
    const rows = this.#workedOn(discounting).weights.byYear(month, end);
    const yearsGone = Math.ceil(month / 12);
    let inForce = scale;
    for (let year = first, at = ROW * first; year < end; year++, at += ROW) {
      const q = rates[year]!;
      if (year >= from) {
        const amount = inForce * amounts[year]!;
        const all = (1 - q) * rows[at + IF_SURVIVES]! + q * rows[at + IF_DIES]!;
        const early = (1 - q) * rows[at + EARLY_IF_SURVIVES]! + q * rows[at + EARLY_IF_DIES]!;
        if (year >= yearsGone) byYear[year - yearsGone]! += amount * early;
        byYear[year - yearsGone + 1]! += amount * (all - early);
      }
      inForce *= (1 - q) * rows[at + STAYING]!;
    }
  }

  /** The value from the start of a year's row, given that from the next anniversary. */
  #yearBack(year: number, rows: Float64Array, at: number, later: number): number {
    const q = this.rates[year]!;
    const own = (1 - q) * rows[at + IF_SURVIVES]! + q * rows[at + IF_DIES]!;
    return (year < this.from ? 0 : this.amounts[year]! * own) + (1 - q) * rows[at + STAYING]! * later;
  }

  #column(weights: YearWeights, column: Float64Array): Float64Array {
    const rows = weights.byYear(0, this.end);
    let sum = 0;
    column[this.end] = 0;
    for (let year = this.end - 1; year >= 0; year--)
      column[year] = sum = this.#yearBack(year, rows, ROW * year, sum);
    return column;
  }

  #workedOn(discounting: Discounting): Worked {
    for (let worked = this.#worked; worked; worked = worked.earlier) {
      if (worked.discounting === discounting) return worked;
    }
    const weights = this.persistency.weightsOf(this.payment, discounting);
    const earlier = this.#worked;
    return (this.#worked = { discounting, weights, column: undefined, fromMonth: undefined, earlier });
  }
}

/** The policies of one issue year stand within twelve months of each other, so twelve pairs hold them all. */
function noSums(pairs: Float64Array): Float64Array {
  for (let slot = 0; slot < 24; slot += 2) pairs[slot] = -1;
  return pairs;
}
