import type { ExpenseRule } from "../documents/model.js";
import type { Cell } from "./cell.js";
import type { ContractFlows, Payments } from "./contract-flows.js";
import { shareStaying } from "./cover.js";
import type { Discounting } from "./discounting.js";
import { ACTIVE } from "./flows.js";
import { hasEnded, PresentValues } from "./present-values.js";
import { type YearlyFlows, yearlyFlowsOf } from "./yearly-flows.js";

/** The months of a span's policies, and one more for their issue. */
export const MAX_SPAN_MONTHS = 25;

/** Some of a policy's payments. */
export type Figure = <S extends Payments>(flows: ContractFlows<S>, cell: Cell) => readonly S[];

export const BENEFITS: Figure = (flows) => flows.benefits;
export const ANNUITY: Figure = (flows, { contract }) => flows.premiums(contract.premiumsPerYear);
export const INSURANCE_IN_FORCE: Figure = (flows) => flows.insuranceInForce();
export const INCOME: Figure = (flows, { contract, expenses }) =>
  flows.income(contract.premiumsPerYear, expenses);
/** Only for a cell that renews: for a sum assured of 1, and for a policy fee of 1. */
export const RENEWAL_RATES: Figure = (flows, { contract, renewal }) =>
  flows.renewalIncome(contract.premiumsPerYear, renewal, undefined);
export const RENEWAL_FEE: Figure = (flows, { contract }) =>
  flows.renewalIncome(contract.premiumsPerYear, undefined, undefined);
export const RENEWAL_RATE_INCOME: Figure = (flows, { contract, renewal, expenses }) =>
  flows.renewalIncome(contract.premiumsPerYear, renewal, expenses);
export const RENEWAL_FEE_INCOME: Figure = (flows, { contract, expenses }) =>
  flows.renewalIncome(contract.premiumsPerYear, undefined, expenses);

/** The yearly expenses of one policy, on the cell's rule as `changed` leaves it. */
export const maintenanceOn =
  (changed: (rule: ExpenseRule) => ExpenseRule): Figure =>
  (flows, { contract, expenses }) =>
    flows.expenses(contract.premiumsPerYear, expenses && changed(expenses));

export const spanColumn = (): Float64Array => new Float64Array(MAX_SPAN_MONTHS);

/**
 * `PresentValues` at several months at once, to the same bits. Making an object for each month would cost a portfolio
 * more than its arithmetic does, so one of these is used for cell after cell.
 */
export class SpanValues {
  count = 0;
  readonly months = new Int32Array(MAX_SPAN_MONTHS);
  private readonly claimMonths = new Int32Array(MAX_SPAN_MONTHS);
  private readonly divisors = spanColumn();
  private cell!: Cell;
  private current: Discounting | undefined = undefined;
  private yearly: YearlyFlows | undefined = undefined;
  private readonly monthly: PresentValues[] = [];

  /** With `atDate`, values are those of `PresentValues.atDate`. */
  constructor(private readonly atDate: boolean) {}

  clear(): void {
    this.count = 0;
  }

  add(month: number, claimMonths = ACTIVE): void {
    this.months[this.count] = month;
    this.claimMonths[this.count++] = claimMonths;
  }

  /** Takes a cell at the months that have been added: on its own curve, or on a `current` one. */
  open(cell: Cell, current: Discounting | undefined): void {
    const { months, claimMonths, divisors, count, atDate } = this;
    const { cover } = cell;
    const { startOfMonth } = cell.discounting;
    const yearly = (this.yearly = yearlyFlowsOf(cover));
    this.cell = cell;
    this.current = current;
    for (let index = 0; index < count; index++) {
      const month = months[index]!;
      const share = atDate && cover.shockLapse > 0 ? shareStaying(cover, month) : 1;
      if (!yearly) {
        this.monthly[index] = new PresentValues(cell, month, claimMonths[index], current, share);
      } else if (month >= cover.months && hasEnded(cover, month, ACTIVE)) {
        divisors[index] = Infinity;
      } else {
        const alive = yearly.survivalTo(month);
        divisors[index] = (current ? alive : alive * startOfMonth[month]!) / share;
      }
    }
  }

  /** Writes a figure's value at each month. */
  write(figure: Figure, values: Float64Array): void {
    const { cell, current, yearly, months, divisors, count } = this;
    if (!yearly) {
      for (let index = 0; index < count; index++) {
        const pv = this.monthly[index]!;
        values[index] = pv.valueOfStreams(pv.source && figure(pv.source, cell));
      }
      return;
    }
    const { workspace } = cell.cover;
    const streams = figure(yearly, cell);
    for (let index = 0; index < count; index++) values[index] = 0;
    for (let index = 0; index < streams.length; index++) {
      if (current) streams[index]!.addStartingAt(values, months, count, current, workspace);
      else streams[index]!.addFromIssue(values, months, count, cell.discounting, workspace);
    }
    for (let index = 0; index < count; index++) values[index]! /= divisors[index]!;
  }

  /** One month's values, for what has no figure. */
  at(index: number): PresentValues {
    const { cell, current, yearly, atDate } = this;
    if (!yearly) return this.monthly[index]!;
    const month = this.months[index]!;
    return new PresentValues(cell, month, ACTIVE, current, atDate ? shareStaying(cell.cover, month) : 1);
  }
}
