import type { ExpenseRule } from "../documents/model.js";
import { MAX_YEARS } from "../rates/mortality.js";
import type { Cell } from "./cell.js";
import { type ContractFlows, type Payments, type RenewalStreams, TOO_FEW_LEFT } from "./contract-flows.js";
import { type Cover, shareStaying } from "./cover.js";
import type { Discounting } from "./discounting.js";
import { ACTIVE, Flows } from "./flows.js";
import { HealthFlows } from "./health-flows.js";
import { expectHealth } from "./health-model.js";
import { expectLife } from "./life-model.js";
import { MAX_MONTHS } from "./workspace.js";
import { yearlyFlowsOf } from "./yearly-flows.js";

function follow(cover: Cover, month: number, claimMonths: number): Flows {
  const expected = cover.morbidity ? expectHealth(cover, month, claimMonths) : expectLife(cover, month);
  return new Flows(cover, month, expected);
}

export function flowsFromIssue(cover: Cover): Flows {
  return (cover.flowsFromIssue ??= follow(cover, 0, ACTIVE));
}

/**
 * A life policy's future does not depend on its past, so the flows from issue serve every month, divided by
 * the chance of reaching it, unless too few do, as after a lapse rate of 1. A health policy's does: those from issue include claimants.
 */
export function flowsAt(cover: Cover, month: number, claimMonths: number): Flows {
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
  readonly source: ContractFlows<Payments> | undefined;
  /** What turns the source's sums into values at the month, for a policy in force then. */
  private readonly sourceDivisor: number;

  constructor(
    readonly cell: Cell,
    readonly month: number,
    readonly claimMonths = ACTIVE,
    readonly current?: Discounting,
    /** The share of the policy that is valued. */
    readonly share = 1,
  ) {
    const { cover } = cell;
    const yearly = yearlyFlowsOf(cover);
    if (hasEnded(cover, month, claimMonths)) {
      this.source = undefined;
      this.sourceDivisor = 1;
    } else if (cover.morbidity && cell.contract.premiumsPerYear !== "continuous") {
      this.source = (cover.healthFlows ??= [])[claimMonths - ACTIVE] ??= new HealthFlows(cover, claimMonths);
      this.sourceDivisor = this.discounted(1);
    } else {
      this.source = yearly ?? this.flows;
      this.sourceDivisor = yearly ? this.discounted(yearly.survivalTo(month)) : this.divisor;
    }
  }

  get ended(): boolean {
    return this.source === undefined;
  }

  /** The payments month by month. Undefined once cover has ended. */
  get flows(): Flows | undefined {
    const { cell, month, claimMonths } = this;
    return hasEnded(cell.cover, month, claimMonths) ? undefined : flowsAt(cell.cover, month, claimMonths);
  }

  /** For sums of `flows`: the chance of reaching the month × the discount factor to it, the commutation function D. */
  get divisor(): number {
    const { flows, month } = this;
    return flows ? this.discounted(flows.start === month ? 1 : flows.expected.active[month]!) : 1;
  }

  private discounted(inForce: number): number {
    return (this.current ? inForce : inForce * this.cell.discounting.startOfMonth[this.month]!) / this.share;
  }

  /** The GAAP or Solvency II values of a portfolio's policy, whose month comes just after the valuation date. */
  static atDate(cell: Cell, month: number, claimMonths: number, current?: Discounting): PresentValues {
    return new PresentValues(cell, month, claimMonths, current, shareStaying(cell.cover, month));
  }

  /** B, for a sum assured of 1. */
  benefits(): number {
    return this.valueOfStreams(this.source?.benefits);
  }

  /** a: premiums of 1 a year, for as long as the premium is level. */
  annuity(): number {
    return this.valueOfStreams(this.source?.premiums(this.cell.contract.premiumsPerYear));
  }

  /** a₁: the part of `annuity` that falls in policy year 1. */
  firstYearAnnuity(): number {
    return this.month >= 12 ? 0 : this.annuityInYear(0);
  }

  /** The commission on premiums of 1 a year. */
  commissions(): number {
    return this.valueOfStreams(
      this.source?.commissions(this.cell.contract.premiumsPerYear, this.cell.expenses),
    );
  }

  /** The premiums after the level period. */
  renewals(): RenewalValues {
    const { renewal, contract } = this.cell;
    return this.renewalValues(renewal && this.source?.renewals(contract.premiumsPerYear, renewal));
  }

  /** The commission on them. */
  renewalCommissions(): RenewalValues {
    const { renewal, contract, expenses } = this.cell;
    return this.renewalValues(
      renewal && this.source?.renewalCommissions(contract.premiumsPerYear, renewal, expenses),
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
        ? this.source?.renewals(premiumsPerYear, renewal).fee
        : this.source?.premiums(premiumsPerYear);
    return this.valueInYears(streams, year, year + 1);
  }

  /** The part of `benefits` that arises from one policy month up to another. */
  benefitsBetween(from: number, end: number): number {
    const { month, current, cell } = this;
    if (end % 12 === 0 && (from % 12 === 0 || from <= month))
      return this.valueInYears(this.source?.benefits, Math.floor(from / 12), end / 12);
    let sum = 0;
    for (const stream of this.flows?.benefits ?? [])
      sum += stream.sum(current ?? cell.discounting, current ? month : 0, Math.max(from, month), end);
    return sum / this.divisor;
  }

  /** Adds `benefits` on the current curve to `byYear`, by the whole years from the month until each is paid. */
  addBenefitsByYear(byYear: Float64Array, sumAssured: number): void {
    for (const stream of this.source?.benefits ?? [])
      stream.addByYear(byYear, this.current!, this.month, sumAssured / this.sourceDivisor);
  }

  /** The yearly expenses of one policy, without the expense at issue. */
  maintenance(rule: ExpenseRule | undefined = this.cell.expenses): number {
    return this.valueOfStreams(this.source?.expenses(this.cell.contract.premiumsPerYear, rule));
  }

  expenses(): number {
    return this.maintenance() + (this.month === 0 ? (this.cell.expenses?.atIssue ?? 0) : 0);
  }

  /** A twelfth of the sum in force at the start of each month, for a sum assured of 1. */
  insuranceInForce(): number {
    return this.valueOfStreams(this.source?.insuranceInForce());
  }

  private renewalValues(streams: RenewalStreams<Payments> | undefined): RenewalValues {
    if (!streams) return NO_RENEWALS;
    return {
      perSumAssured: this.valueOfStreams(streams.rates),
      perPolicy: this.cell.contract.policyFee * this.valueOfStreams(streams.fee),
    };
  }

  private valueInYears(streams: readonly Payments[] = [], from: number, end: number): number {
    const { month, current, cell } = this;
    let sum = 0;
    for (const stream of streams)
      sum += stream.sumInYears(current ?? cell.discounting, current ? month : 0, month, from, end);
    return sum / this.sourceDivisor;
  }

  /** Of some of the payments of `source`. */
  valueOfStreams(streams: readonly Payments[] | undefined): number {
    if (!streams) return 0;
    const { month, current } = this;
    const { discounting, cover } = this.cell;
    let sum = 0;
    for (let index = 0; index < streams.length; index++) {
      const stream = streams[index]!;
      if (current) sum += stream.sumStartingAt(current, month, cover.workspace);
      // A health policy's flows serve one month, so a column would be wasted on them.
      else if (cover.morbidity) sum += stream.sumInYears(discounting, 0, month, 0, MAX_YEARS);
      else sum += stream.sumFromIssue(discounting, month, cover.workspace);
    }
    return sum / this.sourceDivisor;
  }
}
