import { type Annuity, ContractFlows, type Payments } from "./contract-flows.js";
import type { Cover } from "./cover.js";
import { sumOfProducts, sumOfWeightedProducts } from "./discounted-sums.js";
import type { Discounting } from "./discounting.js";
import { followHealth, type HealthChances } from "./health-model.js";
import { MAX_MONTHS } from "./workspace.js";

/** The chances of one of the policies that were followed last. */
class Followed implements HealthChances {
  readonly active = new Float64Array(MAX_MONTHS + 1);
  readonly onClaim = new Float64Array(MAX_MONTHS + 1);
  readonly paid = new Float64Array(MAX_MONTHS + 1);
  flows: HealthFlows | undefined = undefined;
  month = -1;
}

/** Enough for the months of a span, and few enough to stay in the processor's cache. Only sums are kept longer. */
const FOLLOWED = Array.from({ length: 26 }, () => new Followed());
let oldest = 0;

/**
 * The payments of `expectHealth` and `Flows`, for a policy in one state at whichever month it stands. A current curve
 * starts at that month, so no month's values follow from another's. Continuous premiums are left to `Flows`.
 */
export class HealthFlows extends ContractFlows<HealthStream> {
  readonly benefits: readonly HealthStream[];
  private readonly series: Series[] = [];
  private readonly followed: (Followed | undefined)[] = new Array<undefined>(SLOTS).fill(undefined);

  constructor(
    cover: Cover,
    readonly claimMonths: number,
  ) {
    super(cover);
    this.benefits = [this.stream("paid", 1, cover.months, undefined)];
  }

  /** They hold until the next call. */
  chancesFrom(month: number): HealthChances {
    const known = this.followed[slotOf(month)];
    if (known?.flows === this && known.month === month) return known;
    const chances = (this.followed[slotOf(month)] = FOLLOWED[oldest]!);
    oldest = (oldest + 1) % FOLLOWED.length;
    followHealth(this.cover, month, this.claimMonths, chances);
    chances.flows = this;
    chances.month = month;
    return chances;
  }

  /** No health premium is renewed, so every annuity runs from issue. */
  protected streamsOf({ frequency, end, yearlyAmounts, onClaimToo }: Annuity): readonly HealthStream[] {
    const step = (12 / (frequency as number)) | 0;
    const whileActive = this.stream("active", step, end, yearlyAmounts);
    return onClaimToo ? [whileActive, this.stream("onClaim", step, end, yearlyAmounts)] : [whileActive];
  }

  private stream(
    to: Series["to"],
    step: number,
    end: number,
    amounts: Float64Array | undefined,
  ): HealthStream {
    let series = this.series.find((each) => each.to === to && each.end === end && each.amounts === amounts);
    if (!series) this.series.push((series = new Series(this, to, end, amounts)));
    return new HealthStream(series, step);
  }
}

/** The policies of one issue year stand within twelve months of each other, and one more slot is for their issue. */
const SLOTS = 13;
const slotOf = (month: number): number => month && 1 + (month % 12);

/** A slot holds its month, and then the sum for each step. */
const PLACE_OF_STEP: Readonly<Record<number, number>> = { 12: 1, 6: 2, 3: 3, 1: 4 };
const SLOT_LENGTH = 5;

interface OnCurve {
  readonly discounting: Discounting;
  readonly fromIssue: boolean;
  readonly slots: Float64Array;
}

/** Amounts by month (default 1), before `end`: in arrears for those who are `paid`, and otherwise in advance. */
class Series {
  private readonly curves: OnCurve[] = [];

  constructor(
    readonly flows: HealthFlows,
    readonly to: keyof HealthChances,
    readonly end: number,
    readonly amounts: Float64Array | undefined,
  ) {}

  /** Over every `step`th month. It is summed for all steps at once, so that one following serves every frequency. */
  whole(discounting: Discounting, origin: number, month: number, step: number): number {
    const slots = this.slotsOn(discounting, origin === 0);
    const at = SLOT_LENGTH * slotOf(month);
    if (slots[at] !== month) {
      const { end } = this;
      slots[at] = month;
      if (this.to === "paid") {
        slots[at + 4] = this.sum(discounting, origin, month, month, end, 1, 0);
      } else {
        let sum = (slots[at + 1] = this.sum(discounting, origin, month, month, end, 12, 0));
        slots[at + 2] = sum += this.sum(discounting, origin, month, month, end, 12, 6);
        slots[at + 3] = sum += this.sum(discounting, origin, month, month, end, 6, 3);
        sum += this.sum(discounting, origin, month, month, end, 3, 1);
        slots[at + 4] = sum + this.sum(discounting, origin, month, month, end, 3, 2);
      }
    }
    return slots[at + PLACE_OF_STEP[step]!]!;
  }

  /**
   * For a policy that stands at `month`, on a curve that starts at `origin`: over the months `from` up to `end` that
   * are `phase` more than a multiple of `step`.
   */
  sum(
    discounting: Discounting,
    origin: number,
    month: number,
    from: number,
    end: number,
    step: number,
    phase: number,
  ): number {
    const { to, amounts } = this;
    const chances = this.flows.chancesFrom(month);
    const lives = to === "paid" ? chances.paid : to === "active" ? chances.active : chances.onClaim;
    const discounts = to === "paid" ? discounting.endOfMonth : discounting.startOfMonth;
    const first = from + ((phase + step - (from % step)) % step);
    const stop = Math.min(end, this.end);
    return amounts
      ? sumOfWeightedProducts(lives, amounts, discounts, origin, first, stop, step)
      : sumOfProducts(lives, discounts, origin, first, stop, step);
  }

  private slotsOn(discounting: Discounting, fromIssue: boolean): Float64Array {
    for (const curve of this.curves)
      if (curve.discounting === discounting && curve.fromIssue === fromIssue) return curve.slots;
    const slots = this.flows.cover.workspace.years();
    for (let slot = 0; slot < SLOTS; slot++) slots[SLOT_LENGTH * slot] = -1;
    this.curves.push({ discounting, fromIssue, slots });
    return slots;
  }
}

/** A series of yearly amounts, paid in instalments every `step` months. */
class HealthStream implements Payments {
  constructor(
    readonly series: Series,
    readonly step: number,
  ) {}

  sumFromIssue(discounting: Discounting, month: number): number {
    return (this.series.whole(discounting, 0, month, this.step) * this.step) / 12;
  }

  sumStartingAt(discounting: Discounting, month: number): number {
    return (this.series.whole(discounting, month, month, this.step) * this.step) / 12;
  }

  sumInYears(discounting: Discounting, origin: number, month: number, from: number, end: number): number {
    if (from === 0 && 12 * end >= this.series.end)
      return origin ? this.sumStartingAt(discounting, month) : this.sumFromIssue(discounting, month);
    return this.sum(discounting, origin, month, Math.max(month, 12 * from), 12 * end);
  }

  addByYear(byYear: Float64Array, discounting: Discounting, month: number, scale: number): void {
    const arrears = this.series.to === "paid" ? 1 : 0;
    for (let year = 0, from = month; from < this.series.end; year++) {
      const end = month + 12 * year + 12 - arrears;
      byYear[year]! += scale * this.sum(discounting, month, month, from, end);
      from = end;
    }
  }

  private sum(discounting: Discounting, origin: number, month: number, from: number, end: number): number {
    return (this.series.sum(discounting, origin, month, from, end, this.step, 0) * this.step) / 12;
  }
}
