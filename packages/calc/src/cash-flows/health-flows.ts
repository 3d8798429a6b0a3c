import { type Annuity, ContractFlows, type Payments } from "./contract-flows.js";
import type { Cover } from "./cover.js";
import { sumOfProducts, sumOfWeightedProducts } from "./discounted-sums.js";
import type { Discounting } from "./discounting.js";
import { followHealth, type HealthChances } from "./health-model.js";
import { MAX_YEARS } from "./workspace.js";

/**
 * The payments of `expectHealth` and `Flows`, for a policy in one state at whichever month it stands. They are summed
 * straight from its chances, which every curve and premium frequency shares. Continuous premiums are left to `Flows`.
 */
export class HealthFlows extends ContractFlows<HealthStream> {
  readonly benefits: readonly HealthStream[];
  readonly #byMonth = new Map<number, HealthChances>();

  constructor(
    cover: Cover,
    readonly claimMonths: number,
  ) {
    super(cover);
    this.benefits = [new HealthStream(this, "paid", 1, cover.months, undefined)];
  }

  chancesFrom(month: number): HealthChances {
    let chances = this.#byMonth.get(month);
    if (!chances) this.#byMonth.set(month, (chances = followHealth(this.cover, month, this.claimMonths)));
    return chances;
  }

  /** No health premium is renewed, so every annuity runs from issue. */
  protected streamsOf({ frequency, end, yearlyAmounts, onClaimToo }: Annuity): readonly HealthStream[] {
    const step = (12 / (frequency as number)) | 0;
    const whileActive = new HealthStream(this, "active", step, end, yearlyAmounts);
    return onClaimToo
      ? [whileActive, new HealthStream(this, "onClaim", step, end, yearlyAmounts)]
      : [whileActive];
  }
}

/** A yearly amount (default 1), paid every `step` months before `end`: in arrears to those who are `paid`, else in advance. */
class HealthStream implements Payments {
  constructor(
    readonly flows: HealthFlows,
    readonly to: keyof HealthChances,
    readonly step: number,
    readonly end: number,
    readonly yearlyAmounts: Float64Array | undefined,
  ) {}

  sumFromIssue(discounting: Discounting, month: number): number {
    return this.sumInYears(discounting, 0, month, 0, MAX_YEARS);
  }

  sumStartingAt(discounting: Discounting, month: number): number {
    return this.sumInYears(discounting, month, month, 0, MAX_YEARS);
  }

  sumInYears(discounting: Discounting, origin: number, month: number, from: number, end: number): number {
    return this.#sum(discounting, origin, month, Math.max(month, 12 * from), 12 * end);
  }

  addByYear(byYear: Float64Array, discounting: Discounting, month: number, scale: number): void {
    const arrears = this.to === "paid" ? 1 : 0;
    for (let year = 0, from = month; from < this.end; year++) {
      const end = month + 12 * year + 12 - arrears;
      byYear[year]! += scale * this.#sum(discounting, month, month, from, end);
      from = end;
    }
  }

  /** Over the months `from` up to `end`, for a policy that stands at `month`, on a curve that starts at `origin`. */
  #sum(discounting: Discounting, origin: number, month: number, from: number, end: number): number {
    const { to, step, yearlyAmounts } = this;
    const chances = this.flows.chancesFrom(month);
    const lives = to === "paid" ? chances.paid : to === "active" ? chances.active : chances.onClaim;
    const discounts = to === "paid" ? discounting.endOfMonth : discounting.startOfMonth;
    const first = step * Math.ceil(from / step);
    const stop = Math.min(end, this.end);
    const sum = yearlyAmounts
      ? sumOfWeightedProducts(lives, yearlyAmounts, discounts, origin, first, stop, step)
      : sumOfProducts(lives, discounts, origin, first, stop, step);
    return (sum * step) / 12;
  }
}
