/**
 * Where deaths are spread evenly over each policy year, the chance of being alive in any month of it is linear in that
 * year's mortality rate. So the value of a year's payments is exactly
 *
 *     (lives who survive the year) × the value to one of them  +  (lives who die in it) × the value to one of them,
 *
 * and those two weights hold lapses, timing and interest, but no mortality. They are worked out here month by month,
 * once for all lives. `YearlyStream` then values a life in one step a year, where `Stream` takes twelve.
 */
import { MAX_YEARS } from "../rates/mortality.js";
import type { Discounting } from "./discounting.js";
import { discountsFor, paidAt, type Timing } from "./stream.js";
import { MAX_MONTHS } from "./workspace.js";

/** What is paid in each policy month: to each life in force at its start, or to each that dies or lapses in it. */
export interface Payment {
  readonly to: "living" | "dying" | "lapsing";
  readonly timing: Timing;
  readonly amounts: Float64Array;
}

/** Weights are added this many years at a time, since most covers need far fewer than all. */
const YEARS_AT_A_TIME = 32;
const yearsFor = (end: number): number =>
  Math.min(MAX_YEARS + 1, YEARS_AT_A_TIME * Math.ceil(end / YEARS_AT_A_TIME));

/** Where a month's row is in `fromIssue`. A column reads only the anniversaries, so they also stand together at its start. */
export const rowOf = (month: number): number => 3 * (MAX_YEARS + 1 + month);

const NONE = new Float64Array(0);

/** The weights of one payment, on one pattern of lapses and one curve. Each is a value at the curve's start. */
export class YearWeights {
  private readonly byOrigin = new Array<Float64Array>(MAX_MONTHS + 1).fill(NONE);
  private readonly earlyByOrigin = new Array<Float64Array>(MAX_MONTHS + 1).fill(NONE);
  private byMonth = NONE;

  constructor(
    readonly payment: Payment,
    readonly lapses: Float64Array,
    readonly discounting: Discounting,
    readonly countKept: (numbers: number) => void,
  ) {
    countKept(2 * MAX_MONTHS);
  }

  /**
   * On a curve that starts at issue. For each month before year `end`, and a policy in force then, three numbers for
   * the rest of that policy year: its two weights, and the chance that a survivor does not lapse.
   */
  fromIssue(end: number): Float64Array {
    return this.byMonth.length >= rowOf(12 * end) ? this.byMonth : this.weighFromIssue(yearsFor(end));
  }

  /** On a curve that starts at month `origin`, for a policy in force then: two weights for each year before `end`. */
  startingAt(origin: number, end: number): Float64Array {
    const known = this.byOrigin[origin]!;
    return known.length >= 2 * end ? known : (this.byOrigin[origin] = this.weighFrom(origin, end, false));
  }

  /** The part of `startingAt` that is paid before the anniversary of `origin` that falls in each policy year. */
  earlyStartingAt(origin: number, end: number): Float64Array {
    const known = this.earlyByOrigin[origin]!;
    return known.length >= 2 * end ? known : (this.earlyByOrigin[origin] = this.weighFrom(origin, end, true));
  }

  private weighFromIssue(years: number): Float64Array {
    const rows = this.allocate(rowOf(12 * years));
    for (let month = 0; month < 12 * years; month++) {
      const at = rowOf(month);
      rows[at + 2] = this.weigh(rows, at, 0, month, 1, MAX_MONTHS + 13);
      if (month % 12 === 0) rows.copyWithin(month / 4, at, at + 3);
    }
    return (this.byMonth = rows);
  }

  private weighFrom(origin: number, end: number, earlyOnly: boolean): Float64Array {
    const rows = this.allocate(2 * yearsFor(end));
    let staying = 1;
    for (let year = (origin / 12) | 0; 2 * year < rows.length; year++) {
      const paidBefore = 12 * year + (earlyOnly ? origin % 12 || 12 : 13);
      staying = this.weigh(rows, 2 * year, origin, Math.max(origin, 12 * year), staying, paidBefore);
    }
    return rows;
  }

  /** Writes the two weights from month `from` to the year's end. Gives what lapses leave of `staying` by then. */
  private weigh(
    rows: Float64Array,
    at: number,
    origin: number,
    from: number,
    staying: number,
    paidBefore: number,
  ): number {
    const { payment, lapses, discounting } = this;
    const { to, timing, amounts } = payment;
    const discounts = discountsFor(timing, discounting, origin);
    const ramps = timing === "continuous" ? discounting.moments[1]! : undefined;
    const end = from + 12 - (from % 12);
    let ifSurvives = 0;
    let ifDies = 0;
    let left = staying;
    for (let month = from; month < end; month++) {
      const amount = left * amounts[month]!;
      const lapse = lapses[month]!;
      left *= 1 - lapse;
      if (amount === 0 || paidAt(timing, month) >= paidBefore) continue;
      const value = amount * discounts[month - origin]!;
      // A twelfth of those who die in the year do so in each month, so this many twelfths are alive as it starts.
      const alive = end - month;
      if (to === "dying") {
        ifDies += value;
      } else if (to === "lapsing") {
        ifSurvives += value * lapse;
        ifDies += value * lapse * (alive - 1);
      } else {
        ifSurvives += value;
        ifDies += value * alive - (ramps ? amount * ramps[month - origin]! : 0);
      }
    }
    rows[at] = ifSurvives;
    rows[at + 1] = ifDies / 12;
    return left;
  }

  private allocate(length: number): Float64Array<ArrayBuffer> {
    this.countKept(length);
    return new Float64Array(length);
  }
}
