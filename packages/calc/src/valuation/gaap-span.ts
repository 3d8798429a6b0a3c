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
import { yearAt } from "../methods/schedules.js";
import type { Block } from "./block.js";
import { type Span, standAt } from "./in-force-chunk.js";
import { amountsInForce, amountsIssued, type RunAmounts } from "./run-amounts.js";

/** What a span's policies come to, whatever the basis. The sums are linear, so they take each run whole. */
class SpanAmounts {
  runs = 0;
  policies = 0;
  /** By run, and then as they were issued. */
  readonly count = spanColumn();
  readonly sumAssured = spanColumn();
  readonly premiums = spanColumn();
  /** By run: the year's premiums. */
  readonly due = spanColumn();
  /** At each run's month, and on the locked-in curve then at issue. */
  readonly lockedIn = new SpanValues(true);
  readonly current = new SpanValues(true);

  private readonly inForce: RunAmounts;
  private readonly issued: RunAmounts;

  constructor(block: Block) {
    this.inForce = amountsInForce(block);
    this.issued = amountsIssued(block);
  }

  open(span: Span): void {
    const { count, sumAssured, premiums, due, inForce, issued } = this;
    const runs = (this.runs = span.runs.length);
    this.policies = count[runs] = sumAssured[runs] = premiums[runs] = 0;
    for (let index = 0; index < runs; index++) {
      const { start, end, month, paying } = span.runs[index]!;
      this.policies += end - start;
      count[index] = inForce.count[start]!;
      sumAssured[index] = inForce.sumAssured[start]!;
      premiums[index] = inForce.premiums[start]!;
      due[index] = paying
        ? premiumInYear(span, yearAt(month), sumAssured[index]!, premiums[index]!, count[index])
        : 0;
      count[runs]! += issued.count[start]!;
      sumAssured[runs]! += issued.sumAssured[start]!;
      premiums[runs]! += issued.premiums[start]!;
    }
    standAt(this.current, span);
    standAt(this.lockedIn, span);
    this.lockedIn.add(0);
  }
}

/** What a span's policies add up to on one cover and curve. */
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

  /** At each month: for a sum assured of 1, and for premiums and a fee of 1 a year. */
  private readonly benefits = spanColumn();
  private readonly annuity = spanColumn();
  private readonly base = spanColumn();
  private readonly renewalRates = spanColumn();
  private readonly renewalFee = spanColumn();
  private renews = false;
  private policyFee = NaN;

  constructor(
    private readonly block: Block,
    private readonly amounts: SpanAmounts,
  ) {}

  open(cell: Cell, current: Discounting | undefined): void {
    const { amounts, benefits } = this;
    const { runs, count, sumAssured, premiums } = amounts;
    const values = current ? amounts.current : amounts.lockedIn;
    this.cover = cell.cover;
    this.curve = current ?? cell.discounting;
    this.isCurrent = current !== undefined;
    values.open(cell, current);
    values.write(BENEFITS, benefits);
    values.write(ANNUITY, this.annuity);
    this.renews = cell.renewal !== undefined;
    if (this.renews) {
      this.policyFee = cell.contract.policyFee;
      values.write(RENEWAL_RATES, this.renewalRates);
      values.write(RENEWAL_FEE, this.renewalFee);
    }
    this.pvBenefits = this.pvPremiums = 0;
    for (let index = 0; index < runs; index++) {
      this.pvBenefits += sumAssured[index]! * benefits[index]!;
      this.pvPremiums += this.premiumsAt(index, count[index]!, sumAssured[index]!, premiums[index]!);
    }
    if (!current) this.addLockedIn(cell);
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

  private addLockedIn(cell: Cell): void {
    const { base } = this;
    const { runs, policies, count, sumAssured, premiums, due, lockedIn } = this.amounts;
    // Profit is released against an annuity's benefits, and otherwise against the insurance in force.
    lockedIn.write(isAnnuity(cell.contract.kind) ? BENEFITS : INSURANCE_IN_FORCE, base);
    this.policies = policies;
    this.sumAssured = this.annualPremiums = this.pvBase = 0;
    for (let index = 0; index < runs; index++) {
      this.sumAssured += sumAssured[index]!;
      this.pvBase += sumAssured[index]! * base[index]!;
      if (lockedIn.months[index]! <= cell.cover.months) this.annualPremiums += due[index]!;
    }
    this.benefitsAtIssue = sumAssured[runs]! * this.benefits[runs]!;
    this.premiumsAtIssue = this.premiumsAt(runs, count[runs]!, sumAssured[runs]!, premiums[runs]!);
    this.baseAtIssue = sumAssured[runs]! * base[runs]!;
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
  private readonly amounts: SpanAmounts;

  constructor(private readonly block: Block) {
    this.amounts = new SpanAmounts(block);
  }

  /** On the cell's own curve, or a `current` one. It holds good until another span is asked for. */
  of(cell: Cell, span: Span, current: Discounting | undefined): GaapSpan {
    const { all } = this;
    if (span !== this.span) {
      this.span = span;
      this.opened = 0;
      this.amounts.open(span);
    }
    const curve = current ?? cell.discounting;
    for (let index = 0; index < this.opened; index++) {
      const known = all[index]!;
      if (known.cover === cell.cover && known.curve === curve && known.isCurrent === (current !== undefined))
        return known;
    }
    if (this.opened === all.length) all.push(new GaapSpan(this.block, this.amounts));
    all[this.opened]!.open(cell, current);
    return all[this.opened++]!;
  }
}

export const gaapSpansOf = remembered((block: Block) => new GaapSpans(block));
