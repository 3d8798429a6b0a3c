import type { Cell } from "../cash-flows/cell.js";
import { shareInForce } from "../cash-flows/contract.js";
import { shareStaying } from "../cash-flows/cover.js";
import { discountingOf } from "../cash-flows/discounting.js";
import { ACTIVE } from "../cash-flows/flows.js";
import { PresentValues } from "../cash-flows/present-values.js";
import { monthlyAnniversaries, type PackedDate } from "../portfolio/dates.js";
import { sumFields } from "../valuation/adding.js";
import type { Run } from "../valuation/in-force-chunk.js";
import { amountsInForce } from "../valuation/run-amounts.js";
import type { CellVisitor } from "../valuation/walk.js";
import type { DeferredCostsMovement } from "./close-types.js";
import { gaapBasisOf, type ModelBlock } from "./side.js";

export const NO_INTEREST = { rate: 0 };

/** Undiscounted, in sum assured × years but for the last two. */
const NO_INSURANCE = {
  /** Expected before each policy's closing month, and over all time. */
  inPeriod: 0,
  allTime: 0,
  /** The sums assured at the closing months. */
  expected: 0,
  actual: 0,
};

export type InsuranceInForce = typeof NO_INSURANCE & { readonly issueYear: number };

/** One cohort's, from those of any chunks. */
export function insuranceOf(parts: readonly InsuranceInForce[], issueYear: number): InsuranceInForce {
  const own = parts.filter((part) => part.issueYear === issueYear);
  return { issueYear, ...sumFields(NO_INSURANCE, own) };
}

/** By issue year. */
export class InForceTally {
  readonly #cohorts = new Map<number, InsuranceInForce>();

  constructor(readonly closingDate: PackedDate) {}

  cohorts(): InsuranceInForce[] {
    return [...this.#cohorts.values()];
  }

  /** Follows policies to the close, from the month at which they stand or from issue. */
  follower(block: ModelBlock, from: "date" | "issue"): CellVisitor {
    const { issueDate, sumAssured, count } = block.chunk;
    const noInterest = discountingOf(NO_INTEREST);
    return this.#eachRun(block, (cohort, cell, run) => {
      const month = from === "date" ? run.month : 0;
      const values = PresentValues.atDate(
        cell,
        month,
        from === "date" ? run.claimMonths : ACTIVE,
        noInterest,
      );
      const { flows, divisor } = values;
      if (!flows) return;
      const allTime = values.insuranceInForce();
      const streams = flows.insuranceInForce();
      for (let row = run.start; row < run.end; row++) {
        const closingMonth = monthlyAnniversaries(issueDate[row]!, this.closingDate);
        const insured = count[row]! * sumAssured[row]!;
        cohort.allTime += insured * allTime;
        for (const stream of streams) {
          cohort.inPeriod += (insured * stream.sum(noInterest, month, month, closingMonth)) / divisor;
          if (closingMonth < stream.end)
            cohort.expected += (insured * stream.amounts[closingMonth]!) / divisor;
        }
      }
    });
  }

  /** Counts the policies that are in force at the close. */
  observer(block: ModelBlock): CellVisitor {
    const { sumAssured } = amountsInForce(block);
    return this.#eachRun(block, (cohort, { contract, cover }, { start, month }) => {
      if (month < cover.months)
        cohort.actual += sumAssured[start]! * shareInForce(contract, month) * shareStaying(cover, month);
    });
  }

  #eachRun(block: ModelBlock, visit: (cohort: InsuranceInForce, cell: Cell, run: Run) => void): CellVisitor {
    return {
      named: gaapBasisOf(block),
      visit: (cell, { life, runs }): void => {
        const issueYear = life.issueYear!;
        let cohort = this.#cohorts.get(issueYear);
        if (!cohort) this.#cohorts.set(issueYear, (cohort = { issueYear, ...NO_INSURANCE }));
        for (const run of runs) visit(cohort, cell, run);
      },
    };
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
