import { remembered } from "../base/remembered.js";
import type { ExpenseRule } from "../documents/model.js";
import { PRODUCT_KINDS } from "../documents/product-kinds.js";
import type { PremiumsPerYear } from "../documents/product.js";
import { compounded } from "../rates/curve.js";
import { valueInYear } from "../rates/rules.js";
import type { Cover } from "./cover.js";
import type { Discounting } from "./discounting.js";
import type { Renewal } from "./renewals.js";
import { MAX_MONTHS, type Workspace } from "./workspace.js";

/** Expected payments from a policy month on, as values at the curve's start. `PresentValues` makes them per policy in force. */
export interface Payments {
  /** On a curve that starts at issue. */
  sumFromIssue(discounting: Discounting, month: number, workspace: Workspace): number;
  /** On a curve that starts at the month. */
  sumStartingAt(discounting: Discounting, month: number, workspace: Workspace): number;
  /** The part that arises in the policy years `from` up to `end`, on a curve that starts at `origin`: 0 or the month. */
  sumInYears(discounting: Discounting, origin: number, month: number, from: number, end: number): number;
  /** Adds `scale` × `sumStartingAt` to `byYear`, by the whole years from the month until each payment. */
  addByYear(byYear: Float64Array, discounting: Discounting, month: number, scale: number): void;
}

/** A yearly amount paid in advance, in instalments or continuously, from policy month `from` until `end`. */
export interface Annuity {
  readonly frequency: PremiumsPerYear;
  readonly from: number;
  readonly end: number;
  /** By policy month. Default: 1. */
  readonly yearlyAmounts: Float64Array | undefined;
  /** Its rates multiply the amounts. */
  readonly renewal: Renewal | undefined;
  /** Otherwise only active lives pay it. */
  readonly onClaimToo: boolean;
}

/** The premiums after a level period, or the commission on them. */
export interface RenewalStreams<S> {
  /** For a sum assured of 1. */
  readonly rates: readonly S[];
  /** For a policy fee of 1. */
  readonly fee: readonly S[];
}

/** A chance of being in force that is too small to divide by. */
export const TOO_FEW_LEFT = 1e-100;

/** To the end of the year that starts as the longest cover ends. */
export const byMonth = (valueAt: (month: number) => number): Float64Array =>
  new Float64Array(MAX_MONTHS + 12).map((_, month) => valueAt(month));

const yearlyExpenseOf = remembered(({ perPolicy, inflation = 0 }: ExpenseRule) =>
  byMonth((month) => valueInYear(perPolicy, Math.floor(month / 12)) * compounded(inflation, month / 12)),
);

const commissionRateOf = remembered(({ ofPremium }: ExpenseRule) =>
  byMonth((month) => valueInYear(ofPremium, Math.floor(month / 12))),
);

const afterCommissionOf = remembered((rule: ExpenseRule) => commissionRateOf(rule).map((rate) => 1 - rate));

const NOTHING: readonly never[] = [];

/** What a policy is expected to pay and be paid, for a benefit of 1. A subclass says how each payment is summed. */
export abstract class ContractFlows<S extends Payments> {
  abstract readonly benefits: readonly S[];
  private readonly annuities: (Annuity & { streams: readonly S[] })[] = [];
  private readonly premiumMonths: number;
  private shares: Float64Array | undefined = undefined;

  constructor(readonly cover: Cover) {
    const { premiumYears, levelYears } = cover.request.contract;
    this.premiumMonths = Math.min(cover.months, 12 * premiumYears, 12 * levelYears) | 0;
  }

  protected abstract streamsOf(annuity: Annuity): readonly S[];

  /** Premiums of 1 a year, for as long as the premium is level. */
  premiums(frequency: PremiumsPerYear): readonly S[] {
    return this.annuity(frequency, 0, this.premiumMonths, undefined, undefined, false);
  }

  /** Likewise, but on through any renewals. */
  premiumsThroughout(frequency: PremiumsPerYear): readonly S[] {
    const end = Math.min(this.cover.months, 12 * this.cover.request.contract.premiumYears);
    return this.annuity(frequency, 0, end, undefined, undefined, false);
  }

  /** The commission on premiums of 1 a year. */
  commissions(frequency: PremiumsPerYear, rule: ExpenseRule | undefined): readonly S[] {
    if (!rule?.ofPremium) return NOTHING;
    return this.annuity(frequency, 0, this.premiumMonths, commissionRateOf(rule), undefined, false);
  }

  /** `premiums` less `commissions`. */
  income(frequency: PremiumsPerYear, rule: ExpenseRule | undefined): readonly S[] {
    return this.annuity(
      frequency,
      0,
      this.premiumMonths,
      rule?.ofPremium && afterCommissionOf(rule),
      undefined,
      false,
    );
  }

  /** After the level period: premiums of 1 a year or at `renewal`'s rates, less any commission that `rule` has. */
  renewalIncome(
    frequency: PremiumsPerYear,
    renewal: Renewal | undefined,
    rule: ExpenseRule | undefined,
  ): readonly S[] {
    const shares = rule?.ofPremium && afterCommissionOf(rule);
    return this.annuity(frequency, this.premiumMonths, this.cover.months, shares, renewal, false);
  }

  renewals(frequency: PremiumsPerYear, renewal: Renewal): RenewalStreams<S> {
    return this.renewed(frequency, renewal, undefined);
  }

  renewalCommissions(
    frequency: PremiumsPerYear,
    renewal: Renewal,
    rule: ExpenseRule | undefined,
  ): RenewalStreams<S> {
    return rule?.ofPremium
      ? this.renewed(frequency, renewal, commissionRateOf(rule))
      : { rates: NOTHING, fee: NOTHING };
  }

  /** The expenses for each policy, which go on for the whole term. */
  expenses(frequency: PremiumsPerYear, rule: ExpenseRule | undefined): readonly S[] {
    if (!rule?.perPolicy) return NOTHING;
    return this.annuity(frequency, 0, this.cover.months, yearlyExpenseOf(rule), undefined, true);
  }

  /** A twelfth of the sum in force at the start of each month, for a sum assured of 1. */
  insuranceInForce(): readonly S[] {
    const { kind, years } = this.cover.request.contract;
    const { shareInForce } = PRODUCT_KINDS[kind];
    if (shareInForce) this.shares ??= byMonth((month) => shareInForce(month, 12 * years));
    return this.annuity(12, 0, this.cover.months, this.shares, undefined, true);
  }

  private renewed(
    frequency: PremiumsPerYear,
    renewal: Renewal,
    shares: Float64Array | undefined,
  ): RenewalStreams<S> {
    const { months } = this.cover;
    return {
      rates: this.annuity(frequency, this.premiumMonths, months, shares, renewal, false),
      fee: this.annuity(frequency, this.premiumMonths, months, shares, undefined, false),
    };
  }

  private annuity(
    frequency: PremiumsPerYear,
    from: number,
    end: number,
    yearlyAmounts: Float64Array | undefined,
    renewal: Renewal | undefined,
    inForce: boolean,
  ): readonly S[] {
    const annuities = this.annuities;
    const onClaimToo = inForce && this.cover.morbidity !== undefined;
    for (let index = 0; index < annuities.length; index++) {
      const known = annuities[index]!;
      if (known.frequency !== frequency || known.yearlyAmounts !== yearlyAmounts || known.end !== end)
        continue;
      if (known.from === from && known.renewal === renewal && known.onClaimToo === onClaimToo)
        return known.streams;
    }
    const annuity = {
      frequency,
      from,
      end,
      yearlyAmounts,
      renewal,
      onClaimToo,
      streams: NOTHING as readonly S[],
    };
    annuities.push(annuity);
    return (annuity.streams = this.streamsOf(annuity));
  }
}
