import { remembered } from "../base/remembered.js";
import type { Cell } from "../cash-flows/cell.js";
import type { Cover } from "../cash-flows/cover.js";
import type { Discounting } from "../cash-flows/discounting.js";
import { premiumInYear } from "../cash-flows/renewals.js";
import {
  ANNUITY,
  BENEFITS,
  INSURANCE_IN_FORCE,
  RENEWAL_FEE,
  RENEWAL_RATES,
  spanColumn,
  SpanValues,
} from "../cash-flows/span-values.js";
import { isAnnuity } from "../documents/product-kinds.js";
import { yearAt } from "../methods/year-values.js";
import type { Block } from "./block.js";
import { type Span, standAt } from "./in-force-chunk.js";
import { amountsInForce, amountsIssued, type RunAmounts } from "./run-amounts.js";

/** What a span's policies add up to on one cover and curve. The sums are linear, so they take each run whole. */
class GaapSpan {
  cover: Cover | undefined = undefined;
  curve: Discounting | undefined = undefined;
  isCurrent = false;
  pvBenefits = NaN;
  pvPremiums = NaN;
  /** The rest are only set on the locked-in curve. */
  policies = NaN;
  sumAssured = NaN;
  annualPremiums = NaN;
  pvBase = NaN;
  benefitsAtIssue = NaN;
  premiumsAtIssue = NaN;
  baseAtIssue = NaN;

  private readonly inForce: RunAmounts;
  private readonly issued: RunAmounts;
  /** At each run's month and then at issue: for a sum assured of 1, and for premiums and a fee of 1 a year. */
  private readonly values = new SpanValues(true);
  private readonly benefits = spanColumn();
  private readonly annuity = spanColumn();
  private readonly base = spanColumn();
  private readonly renewalRates = spanColumn();
  private readonly renewalFee = spanColumn();
  private renews = false;
  private policyFee = NaN;

  constructor(private readonly block: Block) {
    this.inForce = amountsInForce(block);
    this.issued = amountsIssued(block);
  }

  open(cell: Cell, span: Span, current: Discounting | undefined): void {
    const { values, inForce } = this;
    this.cover = cell.cover;
    this.curve = current ?? cell.discounting;
    this.isCurrent = current !== undefined;
    standAt(values, span);
    if (!current) values.add(0);
    values.open(cell, current);
    values.write(BENEFITS, this.benefits);
    values.write(ANNUITY, this.annuity);
    this.renews = cell.renewal !== undefined;
    if (this.renews) {
      this.policyFee = cell.contract.policyFee;
      values.write(RENEWAL_RATES, this.renewalRates);
      values.write(RENEWAL_FEE, this.renewalFee);
    }
    this.pvBenefits = this.pvPremiums = 0;
    for (let index = 0; index < span.runs.length; index++) {
      const { start } = span.runs[index]!;
      const sumAssured = inForce.sumAssured[start]!;
      this.pvBenefits += sumAssured * this.benefits[index]!;
      this.pvPremiums += this.premiumsAt(index, inForce.count[start]!, sumAssured, inForce.premiums[start]!);
    }
    if (!current) this.addLockedIn(cell, span);
  }

  writeRows({ runs }: Span, benefits: Float64Array, premiums: Float64Array): void {
    const { weight, charged, chunk } = this.block;
    for (let index = 0; index < runs.length; index++) {
      const { start, end } = runs[index]!;
      for (let row = start; row < end; row++) {
        const count = weight[row]!;
        const sumAssured = count * chunk.sumAssured[row]!;
        benefits[row] = sumAssured * this.benefits[index]!;
        premiums[row] = this.premiumsAt(index, count, sumAssured, count * charged[row]!);
      }
    }
  }

  private addLockedIn(cell: Cell, { runs }: Span): void {
    const { inForce, issued, base } = this;
    // Profit is released against an annuity's benefits, and otherwise against the insurance in force.
    this.values.write(isAnnuity(cell.contract.kind) ? BENEFITS : INSURANCE_IN_FORCE, base);
    this.policies = this.sumAssured = this.annualPremiums = this.pvBase = 0;
    let countIssued = 0;
    let sumIssued = 0;
    let premiumsIssued = 0;
    for (let index = 0; index < runs.length; index++) {
      const { start, end, month, paying } = runs[index]!;
      const sumAssured = inForce.sumAssured[start]!;
      const premiums = inForce.premiums[start]!;
      this.policies += end - start;
      this.sumAssured += sumAssured;
      this.pvBase += sumAssured * base[index]!;
      if (paying && month <= cell.cover.months)
        this.annualPremiums += this.renews
          ? premiumInYear(cell, yearAt(month), sumAssured, premiums, inForce.count[start])
          : premiums;
      countIssued += issued.count[start]!;
      sumIssued += issued.sumAssured[start]!;
      premiumsIssued += issued.premiums[start]!;
    }
    this.benefitsAtIssue = sumIssued * this.benefits[runs.length]!;
    this.premiumsAtIssue = this.premiumsAt(runs.length, countIssued, sumIssued, premiumsIssued);
    this.baseAtIssue = sumIssued * base[runs.length]!;
  }

  private premiumsAt(index: number, count: number, sumAssured: number, premiums: number): number {
    const level = premiums * this.annuity[index]!;
    if (!this.renews) return level;
    return (
      level + (sumAssured * this.renewalRates[index]! + count * this.policyFee * this.renewalFee[index]!)
    );
  }
}

/** The steps of an attribution take each span in turn. Those that have the same cover and curve share its sums. */
export class GaapSpans {
  private span: Span | undefined = undefined;
  private opened = 0;
  private readonly all: GaapSpan[] = [];

  constructor(private readonly block: Block) {}

  /** On the cell's own curve, or a `current` one. It holds good until another span is asked for. */
  of(cell: Cell, span: Span, current: Discounting | undefined): GaapSpan {
    const { all } = this;
    if (span !== this.span) this.opened = 0;
    this.span = span;
    const curve = current ?? cell.discounting;
    for (let index = 0; index < this.opened; index++) {
      const known = all[index]!;
      if (known.cover === cell.cover && known.curve === curve && known.isCurrent === (current !== undefined))
        return known;
    }
    if (this.opened === all.length) all.push(new GaapSpan(this.block));
    all[this.opened]!.open(cell, span, current);
    return all[this.opened++]!;
  }
}

export const gaapSpansOf = remembered((block: Block) => new GaapSpans(block));
