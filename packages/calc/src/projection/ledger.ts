import { type Discounting, discountingOf } from "../cash-flows/discounting.js";
import type { Stream } from "../cash-flows/stream.js";
import { MAX_MONTHS } from "../cash-flows/workspace.js";

const NO_INTEREST = { rate: 0 };
const byMonth = (): Float64Array => new Float64Array(MAX_MONTHS + 1);

/** One kind of cash flow, added up over policies by the month in which it is paid. */
export class Ledger {
  readonly paid = byMonth();
  /** Valued at issue. Each curve has its own, since each grows at its own rate. */
  readonly #discounted = new Map<Discounting, Float64Array>();

  post(streams: readonly Stream[], weight: number, discounting: Discounting): void {
    const { paid } = this;
    const discounted = this.#discountedOn(discounting);
    for (const stream of streams) {
      const { amounts, first, end, step } = stream;
      const scale = weight * stream.scale;
      // Continuous payments stop at death, so part of each month's amount is never paid.
      const shares =
        stream.timing === "continuous" ? stream.discounts(discountingOf(NO_INTEREST), 0).slice() : undefined;
      const discounts = stream.discounts(discounting, 0);
      const sameMonth = stream.paidAt(0) === 0;
      for (let month = first; month < end; month += step) {
        const amount = scale * amounts[month]!;
        const paidAt = sameMonth ? month : stream.paidAt(month);
        paid[paidAt]! += shares ? amount * shares[month]! : amount;
        discounted[paidAt]! += amount * discounts[month]!;
      }
    }
  }

  postAtIssue(amount: number, discounting: Discounting): void {
    this.paid[0]! += amount;
    this.#discountedOn(discounting)[0]! += amount;
  }

  /** At each month up to `last`, the present value of all that is paid from then on. */
  presentValues(last: number): Float64Array {
    const values = new Float64Array(last + 1);
    for (const [{ startOfMonth }, discounted] of this.#discounted) {
      let sum = 0;
      for (let month = last; month >= 0; month--) {
        sum += discounted[month]!;
        values[month]! += sum / startOfMonth[month]!;
      }
    }
    return values;
  }

  #discountedOn(discounting: Discounting): Float64Array {
    if (!this.#discounted.has(discounting)) this.#discounted.set(discounting, byMonth());
    return this.#discounted.get(discounting)!;
  }
}
