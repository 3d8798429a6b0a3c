import type { Conventions } from "../rates/conventions.js";
import type { Payments } from "./contract-flows.js";
import type { Discounting } from "./discounting.js";
import { type MonthlyMortality, UNIFORM } from "./monthly-rates.js";
import { sumBackwards, sumOfProducts } from "./discounted-sums.js";
import { MAX_MONTHS, type Workspace } from "./workspace.js";

/** When money that arises in a month moves. `continuous` is all through it, for as long as the life survives. */
export type Timing = Conventions["claims"] | "continuous";

/** The month at which money that arises in `month` is counted as paid. */
export function paidAt(timing: Timing, month: number): number {
  if (timing === "end-of-year") return month + 12 - (month % 12);
  return timing === "end-of-month" ? month + 1 : month;
}

/** By month from policy month `origin`, where the curve starts: the discount factor, or its mean through the month. */
export function discountsFor(timing: Timing, discounting: Discounting, origin: number): Float64Array {
  switch (timing) {
    case "start-of-month":
      return discounting.startOfMonth;
    case "end-of-month":
      return discounting.endOfMonth;
    case "end-of-year":
      return discounting.endOfYear(origin);
    case "at-death":
    case "continuous":
      return discounting.moments[0]!;
  }
}

export interface Schedule {
  readonly timing: Timing;
  /** Money arises in the policy months `first`, `first + step`, … before `end`. */
  readonly first: number;
  readonly end: number;
  readonly step?: number;
  /** Multiplies every amount. */
  readonly scale?: number;
  /** Shapes the two timings that are integrals. */
  readonly mortality: MonthlyMortality;
}

/** What has been worked out on one curve. */
interface Worked {
  readonly discounting: Discounting;
  /** From each month on, at issue: the commutation column (M or N) of these payments. */
  column?: Float64Array;
  /** From a month on, with the curve starting at that month: a pair of month and sum for each month of the year. */
  fromMonth?: number[];
  inEachYear?: readonly number[];
  readonly earlier: Worked | undefined;
}

/** The policies of one issue year stand within twelve months of each other, so twelve pairs hold them all. */
const NO_SUMS: readonly number[] = Array.from({ length: 24 }, () => NaN);

const integrals = new Float64Array(MAX_MONTHS + 2);

/** Expected payments by the policy month in which they arise. */
export class Stream implements Payments {
  readonly timing: Timing;
  readonly first: number;
  readonly end: number;
  readonly step: number;
  readonly scale: number;
  readonly #mortality: MonthlyMortality;
  #worked: Worked | undefined;

  constructor(
    readonly amounts: Float64Array,
    schedule: Schedule,
  ) {
    this.timing = schedule.timing;
    // A term of Infinity makes V8 hold months as floats, and `| 0` makes them small integers again.
    this.first = schedule.first | 0;
    this.end = schedule.end | 0;
    this.step = (schedule.step ?? 1) | 0;
    this.scale = schedule.scale ?? 1;
    this.#mortality = schedule.mortality;
  }

  /** The first month of the schedule at or after `month`. */
  firstFrom(month: number): number {
    const { first, step } = this;
    if (month <= first) return first;
    return step === 1 ? month : month + step - 1 - ((month - first - 1) % step);
  }

  paidAt(month: number): number {
    return paidAt(this.timing, month);
  }

  /**
   * The discount factor for what arises in each month, indexed from policy month `origin`, where the curve
   * starts. The array may be reused by the next call, and holds good only from month `from` up to `end`.
   */
  discounts(discounting: Discounting, origin: number, from = origin, end = this.end): Float64Array {
    const followsLife =
      this.timing === "continuous" || (this.timing === "at-death" && this.#mortality.forces);
    return followsLife
      ? this.#integrals(discounting, origin, from, end)
      : discountsFor(this.timing, discounting, origin);
  }

  /** Σ amount × discount over the months from `month` up to `end`, at the curve's start. */
  sum(discounting: Discounting, origin: number, month: number, end = this.end): number {
    const stop = Math.min(end, this.end);
    const discounts = this.discounts(discounting, origin, month, stop);
    return (
      this.scale * sumOfProducts(this.amounts, discounts, origin, this.firstFrom(month), stop, this.step)
    );
  }

  sumInYears(discounting: Discounting, origin: number, month: number, from: number, end: number): number {
    return this.sum(discounting, origin, Math.max(month, 12 * from), 12 * end);
  }

  /** `sumInYears` from issue, for each of the first `years`. */
  inEachYear(discounting: Discounting, years: number): readonly number[] {
    const worked = this.#workedOn(discounting);
    if (worked.inEachYear) return worked.inEachYear;
    const { amounts, step, scale } = this;
    const discounts = this.discounts(discounting, 0);
    const sums: number[] = [];
    for (let year = 0, month = this.first; year < years; year++) {
      let sum = 0;
      for (const end = Math.min(this.end, 12 * year + 12); month < end; month += step)
        sum += amounts[month]! * discounts[month]!;
      sums.push(scale * sum);
    }
    return (worked.inEachYear = sums);
  }

  addByYear(byYear: Float64Array, discounting: Discounting, now: number, scale: number): void {
    const { amounts, timing, end, step } = this;
    const discounts = this.discounts(discounting, now);
    const scaled = scale * this.scale;
    for (let month = this.firstFrom(now); month < end; month += step)
      byYear[((paidAt(timing, month) - now) / 12) | 0]! += scaled * amounts[month]! * discounts[month - now]!;
  }

  /** It is read from a column that one backward pass fills for every month. */
  sumFromIssue(discounting: Discounting, month: number, workspace: Workspace): number {
    const at = this.firstFrom(month);
    if (at >= this.end) return 0;
    return this.scale * (this.#workedOn(discounting).column ??= this.#column(discounting, workspace))[at]!;
  }

  /** It is kept for the other policies that stand there. */
  sumStartingAt(discounting: Discounting, month: number): number {
    const known = (this.#workedOn(discounting).fromMonth ??= NO_SUMS.slice());
    const slot = 2 * (month % 12);
    if (known[slot] !== month) {
      known[slot] = month;
      known[slot + 1] = this.sum(discounting, month, month);
    }
    return known[slot + 1]!;
  }

  #workedOn(discounting: Discounting): Worked {
    for (let worked = this.#worked; worked; worked = worked.earlier) {
      if (worked.discounting === discounting) return worked;
    }
    return (this.#worked = {
      discounting,
      column: undefined,
      fromMonth: undefined,
      inEachYear: undefined,
      earlier: this.#worked,
    });
  }

  #column(discounting: Discounting, workspace: Workspace): Float64Array {
    const { amounts, first, step } = this;
    const discounts = this.discounts(discounting, 0);
    const column = workspace.months();
    sumBackwards(column, amounts, discounts, first, this.firstFrom(this.end) - step, step);
    return column;
  }

  #integrals(discounting: Discounting, origin: number, from: number, end: number): Float64Array {
    const { rates, forces } = this.#mortality;
    const [level, ramp] = discounting.moments as [Float64Array, Float64Array];
    const atDeath = this.timing === "at-death";
    for (let month = Math.max(origin, from, this.first); month < end; month++) {
      const time = month - origin;
      const q = rates[month]!;
      const force = forces ? forces[month]! : UNIFORM;
      if (force === UNIFORM || q === 0) {
        integrals[time] = atDeath ? level[time]! : level[time]! - q * ramp[time]!;
      } else {
        integrals[time] = discounting.underConstantForce(time, force) * (atDeath ? force / q : 1);
      }
    }
    return integrals;
  }
}
