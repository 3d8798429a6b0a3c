import type { ExpenseRule } from "../documents/model.js";
import type { Cell } from "./cell.js";
import type { Cover } from "./cover.js";
import type { Discounting } from "./discounting.js";
import { ACTIVE, Flows } from "./flows.js";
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
  ) {
    if (hasEnded(cell.cover, month, claimMonths)) return;
    this.flows = flowsAt(cell.cover, month, claimMonths);
    const inForce = this.flows.start === month ? 1 : this.flows.expected.active[month]!;
    this.divisor = current ? inForce : inForce * cell.discounting.startOfMonth[month]!;
  }

  /** B, for a sum assured of 1. */
  benefits(): number {
    return this.#valueOf(this.flows?.expected.benefits);
  }

  /** a: premiums of 1 a year. */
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
