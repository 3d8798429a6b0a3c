/**
 * Where deaths are spread evenly over each policy year, the chance of being alive in any month of it is linear in that
 * year's rate q. So the value of a year's payments is exactly
 *
 *     (1 − q) × their value to a life who survives the year  +  q × their value to a life who dies in it,
 *
 * and those two weights hold lapses, timing and interest, but no mortality. They are worked out here month by month,
 * once for all lives. `YearlyStream` then values a life in one step a year, where `Stream` takes twelve.
 */
import type { Discounting } from "./discounting.js";
import { discountsFor, paidAt, type Timing } from "./stream.js";
import { MAX_MONTHS, MAX_YEARS } from "./workspace.js";

/** What is paid in each policy month: to each life in force at its start, or to each that dies or lapses in it. */
export interface Payment {
  readonly to: "living" | "dying" | "lapsing";
  readonly timing: Timing;
  readonly amounts: Float64Array;
}

/** A year's row. `STAYING` is the chance that a survivor has not lapsed by its end. */
export const IF_SURVIVES = 0;
export const IF_DIES = 1;
export const STAYING = 2;
/** The part of each weight that is paid before the anniversary of the curve's start that falls in the year. */
export const EARLY_IF_SURVIVES = 3;
export const EARLY_IF_DIES = 4;
export const ROW = 5;

/** Rows are added this many years at a time, since most covers need far fewer than all. */
const YEARS_AT_A_TIME = 32;

/** The weights of one payment, on one pattern of lapses and one curve. Each is a value at the curve's start. */
export class YearWeights {
  readonly #byOrigin = new Array<Float64Array | undefined>(MAX_MONTHS + 1).fill(undefined);
  readonly #restOfYear = new Array<Float64Array | undefined>(MAX_MONTHS + 1).fill(undefined);

  constructor(
    readonly payment: Payment,
    readonly lapses: Float64Array,
    readonly discounting: Discounting,
    readonly countKept: (numbers: number) => void,
  ) {
    countKept(2 * MAX_MONTHS);
  }

  /** With the curve starting at policy month `origin`: a row for each year up to `endYear`, the first from that month on. */
  byYear(origin: number, endYear: number): Float64Array {
    const known = this.#byOrigin[origin];
    if (known !== undefined && known.length >= ROW * endYear) return known;
    const years = Math.min(MAX_YEARS + 1, YEARS_AT_A_TIME * Math.ceil(endYear / YEARS_AT_A_TIME));
    const rows = new Float64Array(ROW * years);
    for (let year = (origin / 12) | 0; year < years; year++)
      this.#weigh(origin, Math.max(origin, 12 * year), rows, ROW * year);
    this.countKept(rows.length);
    return (this.#byOrigin[origin] = rows);
  }

  /** With the curve starting at issue: the row for what is left of a policy year from one of its months. */
  restOfYear(month: number): Float64Array {
    const known = this.#restOfYear[month];
    if (known !== undefined) return known;
    const row = new Float64Array(ROW);
    this.#weigh(0, month, row, 0);
    this.countKept(4 * ROW);
    return (this.#restOfYear[month] = row);
  }

  #weigh(origin: number, from: number, rows: Float64Array, at: number): void {
    const { payment, lapses, discounting } = this;
    const { to, timing, amounts } = payment;
    const discounts = discountsFor(timing, discounting, origin);
    const ramps = timing === "continuous" ? discounting.moments[1]! : undefined;
    const end = from + 12 - (from % 12);
    const anniversary = end - 12 + (origin % 12 || 12);
    let ifSurvives = 0;
    let ifDies = 0;
    let staying = 1;
    for (let month = from; month < end; month++) {
      const amount = staying * amounts[month]!;
      if (amount !== 0) {
        const value = amount * discounts[month - origin]!;
        // Of the lives who die in the year, this share is still alive as the month starts.
        const alive = (end - month) / 12;
        if (to === "dying") {
          ifDies += value / 12;
        } else if (to === "lapsing") {
          ifSurvives += value * lapses[month]!;
          ifDies += (value * lapses[month]! * (end - month - 1)) / 12;
        } else {
          ifSurvives += value;
          ifDies += value * alive - (ramps ? (amount * ramps[month - origin]!) / 12 : 0);
        }
      }
      if (paidAt(timing, month) < anniversary) {
        rows[at + EARLY_IF_SURVIVES] = ifSurvives;
        rows[at + EARLY_IF_DIES] = ifDies;
      }
      staying *= 1 - lapses[month]!;
    }
    rows[at + IF_SURVIVES] = ifSurvives;
    rows[at + IF_DIES] = ifDies;
    rows[at + STAYING] = staying;
  }
}
