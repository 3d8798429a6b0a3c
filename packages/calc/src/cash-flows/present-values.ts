import type { ExpenseRule } from "../documents/model.js";
import type { Cell } from "./cell.js";
import { type Cover, shareStaying } from "./cover.js";
import type { Discounting } from "./discounting.js";
import { ACTIVE, Flows, type RenewalStreams } from "./flows.js";
import { expectHealth } from "./health-model.js";
import { expectLife } from "./life-model.js";
import type { Stream } from "./stream.js";
import { MAX_MONTHS } from "./workspace.js";

/** Below this chance of reaching a month, as after a lapse rate of 1, a policy is followed afresh from there. */
const TOO_FEW_LEFT = 1e-100;

function follow(cover: Cover, month: number, claimMonths: number): Flows {
  const expected = cover.morbidity ? expectHealth(cover, month, claimMonths) : expectLife(cover, month);
  return new Flows(cover, month, expected);
}

export function flowsFromIssue(cover: Cover): Flows {
  return (cover.flowsFromIssue ??= follow(cover, 0, ACTIVE));
}

/**
 * A life policy's future does not depend on its past, so the flows from issue serve every month, divided by
 * the chance of reaching it. A health policy's does: those from issue include claimants.
 */
function flowsAt(cover: Cover, month: number, claimMonths: number): Flows {
  if (month === 0) return flowsFromIssue(cover);
  if (!cover.morbidity && flowsFromIssue(cover).expected.active[month]! > TOO_FEW_LEFT) {
    return flowsFromIssue(cover);
  }
  const known = (cover.laterFlows ??= new Map<number, Flows>());
  const key = month + (MAX_MONTHS + 1) * (claimMonths - ACTIVE);
  if (!known.has(key)) known.set(key, follow(cover, month, claimMonths));
  return known.get(key)!;
}

/** Whether anything is left to pay or receive at a month. */
export function hasEnded(cover: Cover, month: number, claimMonths: number): boolean {
  const { waitingMonths, benefitMonths } = cover.request.contract;
  return month > cover.months - (cover.endsInDeath ? 1 : 0) || claimMonths >= waitingMonths + benefitMonths;
}

/** The value of what follows a level period is the sum assured × the first, plus the second. */
export interface RenewalValues {
  readonly perSumAssured: number;
  readonly perPolicy: number;
}

export const NO_RENEWALS: RenewalValues = { perSumAssured: 0, perPolicy: 0 };

export const renewalValue = (
  { perSumAssured, perPolicy }: RenewalValues,
  sumAssured: number,
  policies = 1,
): number => sumAssured * perSumAssured + policies * perPolicy;

/**
 * Present values at a month, per policy in force then, of every payment due from that month on. They are on
 * the cell's own curve, which runs from issue, or on a `current` curve, which starts at that month.
 */
export class PresentValues {
  /** Undefined once cover has ended, when every value is 0. */
  readonly flows: Flows | undefined;
  /** The chance of reaching the month × the discount factor to it: the commutation function D. */
  readonly divisor: number = 1;

  constructor(
    readonly cell: Cell,
    readonly month: number,
    claimMonths = ACTIVE,
    readonly current?: Discounting,
    /** The share of the policy that is valued. */
    readonly share = 1,
  ) {
    if (hasEnded(cell.cover, month, claimMonths)) return;
    this.flows = flowsAt(cell.cover, month, claimMonths);
    const inForce = this.flows.start === month ? 1 : this.flows.expected.active[month]!;
    this.divisor = (current ? inForce : inForce * cell.discounting.startOfMonth[month]!) / share;
  }

  /** The GAAP or Solvency II values of a portfolio's policy, whose month comes just after the valuation date. */
  static atDate(cell: Cell, month: number, claimMonths: number, current?: Discounting): PresentValues {
    return new PresentValues(cell, month, claimMonths, current, shareStaying(cell.cover, month));
  }

  /** B, for a sum assured of 1. */
  benefits(): number {
    return this.#valueOf(this.flows?.expected.benefits);
  }

  /** a: premiums of 1 a year, for as long as the premium is level. */
  annuity(): number {
    return this.#valueOf(this.flows?.premiums(this.cell.contract.premiumsPerYear));
  }

  /** a₁: the part of `annuity` that falls in policy year 1. */
  firstYearAnnuity(): number {
    const { flows, month, current, cell } = this;
    if (!flows || month >= 12) return 0;
    const premiums = flows.premiums(cell.contract.premiumsPerYear)[0]!;
    return premiums.sum(current ?? cell.discounting, current ? month : 0, month, 12) / this.divisor;
  }

  /** The commission on premiums of 1 a year. */
  commissions(): number {
    return this.#valueOf(this.flows?.commissions(this.cell.contract.premiumsPerYear, this.cell.expenses));
  }

  /** The premiums after the level period. */
  renewals(): RenewalValues {
    const { renewal, contract } = this.cell;
    return this.#renewalValues(renewal && this.flows?.renewals(contract.premiumsPerYear, renewal));
  }

  /** The commission on them. */
  renewalCommissions(): RenewalValues {
    const { renewal, contract, expenses } = this.cell;
    return this.#renewalValues(
      renewal && this.flows?.renewalCommissions(contract.premiumsPerYear, renewal, expenses),
    );
  }

  /** `renewals` less the commission on them. */
  renewalIncome(): RenewalValues {
    if (!this.cell.renewal) return NO_RENEWALS;
    const [premiums, commissions] = [this.renewals(), this.renewalCommissions()];
    return {
      perSumAssured: premiums.perSumAssured - commissions.perSumAssured,
      perPolicy: premiums.perPolicy - commissions.perPolicy,
    };
  }

  /** aₜ: premiums of 1 a year that are still to be paid in one policy year (from 0), level or renewed. */
  annuityInYear(year: number): number {
    const { renewal, contract } = this.cell;
    const { premiumsPerYear, levelYears } = contract;
    const streams =
      renewal && year >= levelYears
        ? this.flows?.renewals(premiumsPerYear, renewal).fee
        : this.flows?.premiums(premiumsPerYear);
    return this.#valueBetween(streams, 12 * year, 12 * year + 12);
  }

  /** The part of `benefits` that arises from one policy month up to another. */
  benefitsBetween(from: number, end: number): number {
    return this.#valueBetween(this.flows?.expected.benefits, from, end);
  }

  /** The yearly expenses of one policy, without the expense at issue. */
  maintenance(rule: ExpenseRule | undefined = this.cell.expenses): number {
    return this.#valueOf(this.flows?.expenses(this.cell.contract.premiumsPerYear, rule));
  }

  expenses(): number {
    return this.maintenance() + (this.month === 0 ? (this.cell.expenses?.atIssue ?? 0) : 0);
  }

  /** A twelfth of the sum in force at the start of each month, for a sum assured of 1. */
  insuranceInForce(): number {
    return this.#valueOf(this.flows?.insuranceInForce());
  }

  #renewalValues(streams: RenewalStreams | undefined): RenewalValues {
    if (!streams) return NO_RENEWALS;
    return {
      perSumAssured: this.#valueOf(streams.rates),
      perPolicy: this.cell.contract.policyFee * this.#valueOf(streams.fee),
    };
  }

  #valueBetween(streams: readonly Stream[] = [], from: number, end: number): number {
    const { month, current, cell } = this;
    let sum = 0;
    for (const stream of streams)
      sum += stream.sum(current ?? cell.discounting, current ? month : 0, Math.max(from, month), end);
    return sum / this.divisor;
  }

  #valueOf(streams: readonly Stream[] | undefined): number {
    if (!streams) return 0;
    const { month, current } = this;
    const { discounting, cover } = this.cell;
    let sum = 0;
    for (let index = 0; index < streams.length; index++) {
      const stream = streams[index]!;
      if (current) sum += stream.sumStartingAt(current, month);
      else if (cover.morbidity) sum += stream.sum(discounting, 0, month);
      else sum += stream.sumFromColumn(discounting, month, cover.workspace);
    }
    return sum / this.divisor;
  }
}
