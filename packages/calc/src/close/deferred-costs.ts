import type { Cell } from "../cash-flows/cell.js";
import { shareInForce } from "../cash-flows/contract.js";
import { shareStaying } from "../cash-flows/cover.js";
import { discountingOf } from "../cash-flows/discounting.js";
import { ACTIVE } from "../cash-flows/flows.js";
import { PresentValues } from "../cash-flows/present-values.js";
import { monthlyAnniversaries, type PackedDate } from "../portfolio/dates.js";
import type { Run } from "../valuation/in-force-chunk.js";
import { walkCells } from "../valuation/walk.js";
import type { DeferredCostsMovement } from "./close-types.js";
import { gaapBasisOf, type ModelBlock } from "./side.js";

export const NO_INTEREST = { rate: 0 };

/** A cohort's insurance in force, undiscounted, in sum assured × years but for the last two. */
export interface InsuranceInForce {
  /** Expected before each policy's closing month, and over all time. */
  inPeriod: number;
  allTime: number;
  /** The sums assured at the closing months. */
  expected: number;
  actual: number;
}

/** By issue year. */
export class InForceTally {
  readonly #cohorts = new Map<number, InsuranceInForce>();

  constructor(readonly closingDate: PackedDate) {}

  of(issueYear: number): InsuranceInForce {
    if (!this.#cohorts.has(issueYear)) {
      this.#cohorts.set(issueYear, { inPeriod: 0, allTime: 0, expected: 0, actual: 0 });
    }
    return this.#cohorts.get(issueYear)!;
  }

  /** Follows policies to the close, from the month at which they stand or from issue. */
  expect(block: ModelBlock, from: "date" | "issue"): void {
    const { issueDate, sumAssured, count } = block.chunk;
    this.#eachRun(block, (cohort, cell, run) => {
      const [month, claimMonths] = from === "date" ? [run.month, run.claimMonths] : [0, ACTIVE];
      const values = PresentValues.atDate(cell, month, claimMonths, discountingOf(NO_INTEREST));
      const streams = values.flows?.insuranceInForce() ?? [];
      const allTime = values.insuranceInForce();
      for (let row = run.start; row < run.end; row++) {
        const closingMonth = monthlyAnniversaries(issueDate[row]!, this.closingDate);
        const insured = count[row]! * sumAssured[row]!;
        cohort.allTime += insured * allTime;
        for (const stream of streams) {
          cohort.inPeriod +=
            (insured * stream.sum(values.current!, month, month, closingMonth)) / values.divisor;
          if (closingMonth < stream.end)
            cohort.expected += (insured * stream.amounts[closingMonth]!) / values.divisor;
        }
      }
    });
  }

  /** Counts the policies that are in force at the close. */
  observe(block: ModelBlock): void {
    const { sumAssured, count } = block.chunk;
    this.#eachRun(block, (cohort, cell, { start, end, month }) => {
      if (month >= cell.cover.months) return;
      const share = shareInForce(cell.contract, month) * shareStaying(cell.cover, month);
      for (let row = start; row < end; row++) cohort.actual += count[row]! * sumAssured[row]! * share;
    });
  }

  #eachRun(block: ModelBlock, visit: (cohort: InsuranceInForce, cell: Cell, run: Run) => void): void {
    walkCells(block, [
      {
        named: gaapBasisOf(block),
        visit: (cell, { life, runs }): void => {
          for (const run of runs) visit(this.of(life.issueYear!), cell, run);
        },
      },
    ]);
  }
}

/** Straight-line on the insurance in force, and then written down for any that left unexpectedly. */
export function deferredCostsMovementOf(
  opening: number,
  capitalized: number,
  { inPeriod, allTime, expected, actual }: InsuranceInForce,
): DeferredCostsMovement {
  const balance = opening + capitalized;
  // With nothing expected at the close, every month in force lay in the period.
  const amortized = balance * (allTime > 0 && expected > 0 ? Math.min(1, inPeriod / allTime) : 1);
  const left = balance - amortized;
  const writtenOff = expected > 0 ? left * Math.max(0, 1 - actual / expected) : 0;
  return {
    opening,
    capitalized,
    amortization: 0 - amortized,
    experience: 0 - writtenOff,
    closing: left - writtenOff,
  };
}
