import { remembered } from "../base/remembered.js";
import type { ExpenseRule } from "../documents/model.js";
import { PRODUCT_KINDS } from "../documents/product-kinds.js";
import type { PremiumsPerYear } from "../documents/product.js";
import { compounded } from "../rates/curve.js";
import { valueInYear } from "../rates/rules.js";
import { shareInForce } from "./contract.js";
import type { Cover } from "./cover.js";
import type { MonthlyMortality } from "./monthly-rates.js";
import type { Renewal } from "./renewals.js";
import { Stream } from "./stream.js";
import { MAX_MONTHS } from "./workspace.js";

/** Who is in force in each policy month and what they are paid, for a benefit of 1. */
export interface Expected {
  /** The chance of being in force and not on claim at the start of each month. */
  readonly active: Float64Array;
  /** Likewise on claim, for the health kinds. */
  readonly onClaim: Float64Array | undefined;
  readonly benefits: readonly Stream[];
}

/** An active life has completed no months of claim, not even 0. */
export const ACTIVE = -1;

const byMonth = (valueAt: (month: number) => number): Float64Array =>
  new Float64Array(MAX_MONTHS).map((_, month) => valueAt(month));

const yearlyExpenseOf = remembered(({ perPolicy, inflation = 0 }: ExpenseRule) =>
  byMonth((month) => valueInYear(perPolicy, Math.floor(month / 12)) * compounded(inflation, month / 12)),
);

const commissionRateOf = remembered(({ ofPremium }: ExpenseRule) =>
  byMonth((month) => valueInYear(ofPremium, Math.floor(month / 12))),
);

/** Amounts by month, each times the share of the sum assured that is in force then. */
export function onSumInForce(cover: Cover, amounts: Float64Array, start: number): Float64Array {
  const { contract } = cover.request;
  if (!PRODUCT_KINDS[contract.kind].shareInForce) return amounts;
  const scaled = cover.workspace.months();
  for (let month = start; month < cover.months; month++)
    scaled[month] = amounts[month]! * shareInForce(contract, month);
  return scaled;
}

interface Annuity {
  readonly frequency: PremiumsPerYear;
  readonly from: number;
  readonly end: number;
  readonly lives: Float64Array;
  readonly yearlyAmounts: Float64Array | undefined;
  readonly streams: readonly [Stream];
}

/** The premiums after a level period, or the commission on them. */
export interface RenewalStreams {
  /** For a sum assured of 1. */
  readonly rates: readonly Stream[];
  /** For a policy fee of 1. */
  readonly fee: readonly Stream[];
}

const NOTHING: readonly Stream[] = [];

/** The expected payments of one policy that is in force at month `start`, from then on. */
export class Flows {
  readonly #annuities: Annuity[] = [];
  readonly #premiumMonths: number;
  #renewals: { renewal: Renewal; shares: Float64Array | undefined; byMonth: Float64Array }[] | undefined;
  #shares: Float64Array | undefined;

  constructor(
    readonly cover: Cover,
    readonly start: number,
    readonly expected: Expected,
  ) {
    const { premiumYears, levelYears } = cover.request.contract;
    this.#premiumMonths = Math.min(cover.months, 12 * premiumYears, 12 * levelYears);
  }

  /** Premiums of 1 a year, for as long as the premium is level. */
  premiums(frequency: PremiumsPerYear): readonly Stream[] {
    return this.#annuity(this.expected.active, frequency, this.#premiumMonths);
  }

  /** The commission on premiums of 1 a year. */
  commissions(frequency: PremiumsPerYear, rule: ExpenseRule | undefined): readonly Stream[] {
    if (!rule?.ofPremium) return NOTHING;
    return this.#annuity(this.expected.active, frequency, this.#premiumMonths, commissionRateOf(rule));
  }

  renewals(frequency: PremiumsPerYear, renewal: Renewal): RenewalStreams {
    return this.#renewed(frequency, renewal, undefined);
  }

  renewalCommissions(
    frequency: PremiumsPerYear,
    renewal: Renewal,
    rule: ExpenseRule | undefined,
  ): RenewalStreams {
    return rule?.ofPremium
      ? this.#renewed(frequency, renewal, commissionRateOf(rule))
      : { rates: NOTHING, fee: NOTHING };
  }

  #renewed(frequency: PremiumsPerYear, renewal: Renewal, shares: Float64Array | undefined): RenewalStreams {
    const { months, workspace } = this.cover;
    const from = this.#premiumMonths;
    let byMonth = this.#renewals?.find(
      (known) => known.renewal === renewal && known.shares === shares,
    )?.byMonth;
    if (!byMonth) {
      byMonth = workspace.months();
      for (let month = from; month < months; month++)
        byMonth[month] = (renewal.rates[(month / 12) | 0] ?? 1) * (shares ? shares[month]! : 1);
      (this.#renewals ??= []).push({ renewal, shares, byMonth });
    }
    const { active } = this.expected;
    return {
      rates: this.#annuity(active, frequency, months, byMonth, from),
      fee: this.#annuity(active, frequency, months, shares, from),
    };
  }

  /** The expenses for each policy, which go on for the whole term. */
  expenses(frequency: PremiumsPerYear, rule: ExpenseRule | undefined): readonly Stream[] {
    return rule?.perPolicy ? this.#whileInForce(frequency, yearlyExpenseOf(rule)) : NOTHING;
  }

  /** A twelfth of the sum in force at the start of each month, for a sum assured of 1. */
  insuranceInForce(): readonly Stream[] {
    const { shareInForce } = PRODUCT_KINDS[this.cover.request.contract.kind];
    if (shareInForce)
      this.#shares ??= byMonth((month) => shareInForce(month, 12 * this.cover.request.contract.years));
    return this.#whileInForce(12, this.#shares);
  }

  #whileInForce(frequency: PremiumsPerYear, yearlyAmounts?: Float64Array): readonly Stream[] {
    const { active, onClaim } = this.expected;
    const { months } = this.cover;
    const whileActive = this.#annuity(active, frequency, months, yearlyAmounts);
    return onClaim
      ? [...whileActive, ...this.#annuity(onClaim, frequency, months, yearlyAmounts)]
      : whileActive;
  }

  /** A yearly amount (default 1) paid in advance, in instalments or continuously, by `lives` from month `from` until `end`. */
  #annuity(
    lives: Float64Array,
    frequency: PremiumsPerYear,
    end: number,
    yearlyAmounts?: Float64Array,
    from = 0,
  ): readonly Stream[] {
    for (const known of this.#annuities) {
      const same =
        known.frequency === frequency && known.from === from && known.end === end && known.lives === lives;
      if (same && known.yearlyAmounts === yearlyAmounts) return known.streams;
    }
    const step = frequency === "continuous" ? 1 : (12 / frequency) | 0;
    const first = step * Math.ceil(Math.max(from, this.start) / step);
    let amounts = lives;
    if (yearlyAmounts) {
      amounts = this.cover.workspace.months();
      for (let month = first; month < end; month += step)
        amounts[month] = lives[month]! * yearlyAmounts[month]!;
    }
    const timing = frequency === "continuous" ? frequency : "start-of-month";
    const mortality = this.#mortalityOf(lives);
    const streams = [new Stream(amounts, { timing, first, end, step, scale: step / 12, mortality })] as const;
    this.#annuities.push({ frequency, from, end, lives, yearlyAmounts, streams });
    return streams;
  }

  #mortalityOf(lives: Float64Array): MonthlyMortality {
    return lives === this.expected.active ? this.cover.mortality : this.cover.morbidity!.claimantMortality;
  }
}
