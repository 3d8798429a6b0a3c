import { MAX_YEARS } from "../rates/mortality.js";
import type { Cell } from "./cell.js";
import { shareStaying } from "./cover.js";
import type { Discounting } from "./discounting.js";
import { hasEnded, PresentValues } from "./present-values.js";
import { paidAt, type Timing } from "./stream.js";
import { MAX_MONTHS } from "./workspace.js";
import { yearlyFlowsOf } from "./yearly-flows.js";
import type { YearlyStream } from "./yearly-stream.js";

/** The `lives` of many yearly streams, added up. They stand at one month, and have the same lapses and payment. */
interface Pooled extends Pick<YearlyStream, "lives" | "persistency" | "payment"> {
  end: number;
}

/**
 * Adds up when many policies' benefits are expected to be paid, counted from the month at which each stands. Those
 * that are summed a year at a time are pooled by year first, and spread over the months once for all of them.
 */
export class PaymentTally {
  private readonly paid = new Float64Array(2 * (MAX_MONTHS + 13));
  private readonly pooled = new Map<number, Pooled[]>();

  constructor(readonly noInterest: Discounting) {}

  add(cell: Cell, month: number, claimMonths: number, sumAssured: number): void {
    const { cover } = cell;
    if (hasEnded(cover, month, claimMonths)) return;
    const yearly = yearlyFlowsOf(cover);
    if (!yearly) return this.addByMonth(cell, month, claimMonths, sumAssured);
    const scale = (sumAssured * shareStaying(cover, month)) / yearly.survivalTo(month);
    for (const stream of yearly.benefits) {
      const { lives } = stream;
      const into = this.poolFor(month, stream).lives;
      const end = 2 * stream.end;
      for (let at = 2 * Math.max(stream.from, (month / 12) | 0); at < end; at++)
        into[at]! += scale * lives[at]!;
    }
  }

  /** The same as `add`, for any cover. */
  addByMonth(cell: Cell, month: number, claimMonths: number, sumAssured: number): void {
    const { flows, divisor } = PresentValues.atDate(cell, month, claimMonths, this.noInterest);
    for (const { amounts, timing, end, step, scale, first } of flows?.benefits ?? []) {
      const from = first + step * Math.max(0, Math.ceil((month - first) / step));
      for (let at = from; at < end; at += step)
        this.paid[halfMonths(timing, month, at)]! += ((sumAssured * scale) / divisor) * amounts[at]!;
    }
  }

  /** Up to the last payment. A claim that is paid at death falls in the middle of its month. */
  byHalfMonth(): number[] {
    const paid = this.paid.slice();
    for (const [month, pools] of this.pooled) for (const pool of pools) spread(pool, month, paid);
    return Array.from(paid.subarray(0, paid.findLastIndex((amount) => amount !== 0) + 1));
  }

  private poolFor(month: number, { persistency, payment, end }: YearlyStream): Pooled {
    let pools = this.pooled.get(month);
    if (!pools) this.pooled.set(month, (pools = []));
    for (const pool of pools) {
      if (pool.payment !== payment || pool.persistency.lapses !== persistency.lapses) continue;
      pool.end = Math.max(pool.end, end);
      return pool;
    }
    return pools[pools.push({ lives: new Float64Array(2 * MAX_YEARS + 4), persistency, payment, end }) - 1]!;
  }
}

const halfMonths = (timing: Timing, from: number, month: number): number =>
  2 * (paidAt(timing, month) - from) + (timing === "at-death" ? 1 : 0);

/** A twelfth of those who die in a year do so in each month. */
function spread({ lives, persistency, payment, end }: Pooled, from: number, paid: Float64Array): void {
  const { to, timing, amounts } = payment;
  let staying = 1;
  for (let month = from; month < 12 * end; month++) {
    const year = (month / 12) | 0;
    const dying = lives[2 * year + 1]! / 12;
    const living = lives[2 * year]! + dying * (12 * year + 12 - month);
    const lapse = persistency.lapses[month]!;
    const chance = to === "living" ? living : to === "dying" ? dying : (living - dying) * lapse;
    paid[halfMonths(timing, from, month)]! += staying * chance * amounts[month]!;
    staying *= 1 - lapse;
  }
}
