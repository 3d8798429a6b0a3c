import type { Payments } from "./contract-flows.js";
import { sumOfPairs } from "./discounted-sums.js";
import type { Discounting } from "./discounting.js";
import type { Persistency } from "./persistency.js";
import type { Workspace } from "./workspace.js";
import { type Payment, rowOf, type YearWeights } from "./year-weights.js";

/** What has been worked out on one curve. */
class Worked {
  /** On a curve from issue, by year: the value of the payments from there on, before any earlier lapse. */
  column: Float64Array | undefined = undefined;
  /**
   * On a curve from a month: a pair of month and sum for each month of the year. The policies of one issue year stand
   * within twelve months of each other, so that holds them all.
   */
  fromMonth: Float64Array | undefined = undefined;

  constructor(
    readonly discounting: Discounting,
    readonly weights: YearWeights,
    readonly earlier: Worked | undefined,
  ) {}
}

const oneMonth = new Int32Array(1);
const oneSum = new Float64Array(1);

/**
 * One life's expected payments in the policy years `from` up to `end`. For each year, `lives` has a pair: the chances
 * from issue of surviving it and of dying in it, with no lapses, each times any amount that depends on the life.
 */
export class YearlyStream implements Payments {
  private worked: Worked | undefined = undefined;

  constructor(
    readonly lives: Float64Array,
    readonly persistency: Persistency,
    readonly payment: Payment,
    readonly from: number,
    readonly end: number,
    /** Benefits are the same at every premium frequency, so only their sums from a month are worth keeping. */
    readonly isBenefit: boolean,
  ) {}

  /** Adds `sumFromIssue` at each of the first `count` months to `sums`. */
  addFromIssue(
    sums: Float64Array,
    months: Int32Array,
    count: number,
    curve: Discounting,
    workspace: Workspace,
  ): void {
    const { lives, from, end } = this;
    const worked = this.workedOn(curve);
    const rows = worked.weights.fromIssue(end);
    const column = (worked.column ??= this.columnOf(rows, workspace.years()));
    for (let index = 0; index < count; index++) {
      const month = months[index]!;
      const year = (month / 12) | 0;
      if (year >= end) continue;
      const at = rowOf(month);
      const own = year < from ? 0 : lives[2 * year]! * rows[at]! + lives[2 * year + 1]! * rows[at + 1]!;
      sums[index]! += own + rows[at + 2]! * column[year + 1]!;
    }
  }

  /** Likewise `sumStartingAt`. */
  addStartingAt(
    sums: Float64Array,
    months: Int32Array,
    count: number,
    curve: Discounting,
    workspace: Workspace,
  ): void {
    const { lives, from, end } = this;
    const worked = this.workedOn(curve);
    const { weights } = worked;
    const known = this.isBenefit ? (worked.fromMonth ??= noSums(workspace.years())) : undefined;
    for (let index = 0; index < count; index++) {
      const month = months[index]!;
      const year = (month / 12) | 0;
      if (year >= end) continue;
      const slot = 2 * (month - 12 * year);
      if (known !== undefined && known[slot] === month) {
        sums[index]! += known[slot + 1]!;
        continue;
      }
      const sum = sumOfPairs(lives, weights.startingAt(month, end), year < from ? from : year, end);
      sums[index]! += sum;
      if (known === undefined) continue;
      known[slot] = month;
      known[slot + 1] = sum;
    }
  }

  sumFromIssue(discounting: Discounting, month: number, workspace: Workspace): number {
    oneMonth[0] = month;
    oneSum[0] = 0;
    this.addFromIssue(oneSum, oneMonth, 1, discounting, workspace);
    return oneSum[0];
  }

  sumStartingAt(discounting: Discounting, month: number, workspace: Workspace): number {
    oneMonth[0] = month;
    oneSum[0] = 0;
    this.addStartingAt(oneSum, oneMonth, 1, discounting, workspace);
    return oneSum[0];
  }

  sumInYears(discounting: Discounting, origin: number, month: number, from: number, end: number): number {
    const { lives } = this;
    const { weights } = this.workedOn(discounting);
    const first = Math.max(from, this.from, (month / 12) | 0);
    const stop = Math.min(end, this.end);
    if (first >= stop) return 0;
    if (origin > 0) return sumOfPairs(lives, weights.startingAt(origin, stop), first, stop);
    const rows = weights.fromIssue(stop);
    let sum = 0;
    for (let year = (month / 12) | 0, at = rowOf(month), staying = 1; year < stop; at = 3 * ++year) {
      if (year >= first)
        sum += staying * (lives[2 * year]! * rows[at]! + lives[2 * year + 1]! * rows[at + 1]!);
      staying *= rows[at + 2]!;
    }
    return sum;
  }

  addByYear(byYear: Float64Array, discounting: Discounting, month: number, scale: number): void {
    const { lives, end } = this;
    const first = Math.max(this.from, (month / 12) | 0);
    if (first >= end) return;
    const { weights } = this.workedOn(discounting);
    const whole = weights.startingAt(month, end);
    const early = weights.earlyStartingAt(month, end);
    const yearsGone = ((month + 11) / 12) | 0;
    for (let year = first; year < end; year++) {
      const surviving = scale * lives[2 * year]!;
      const dying = scale * lives[2 * year + 1]!;
      const before = surviving * early[2 * year]! + dying * early[2 * year + 1]!;
      if (year >= yearsGone) byYear[year - yearsGone]! += before;
      byYear[year - yearsGone + 1]! += surviving * whole[2 * year]! + dying * whole[2 * year + 1]! - before;
    }
  }

  private columnOf(rows: Float64Array, column: Float64Array): Float64Array {
    const { lives, from, end } = this;
    let sum = 0;
    column[end] = 0;
    for (let year = end - 1, at = 3 * year; year >= 0; year--, at -= 3) {
      const own = year < from ? 0 : lives[2 * year]! * rows[at]! + lives[2 * year + 1]! * rows[at + 1]!;
      column[year] = sum = own + rows[at + 2]! * sum;
    }
    return column;
  }

  private workedOn(discounting: Discounting): Worked {
    for (let worked = this.worked; worked; worked = worked.earlier) {
      if (worked.discounting === discounting) return worked;
    }
    const weights = this.persistency.weightsOf(this.payment, discounting);
    return (this.worked = new Worked(discounting, weights, this.worked));
  }
}

function noSums(pairs: Float64Array): Float64Array {
  for (let slot = 0; slot < 24; slot += 2) pairs[slot] = -1;
  return pairs;
}
