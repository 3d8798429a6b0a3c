/** What the disclosures need of the closing policies beyond their valuation. */
import type { Cell } from "../cash-flows/cell.js";
import { discountingOf } from "../cash-flows/discounting.js";
import { PaymentTally } from "../cash-flows/payment-tally.js";
import { remembered } from "../base/remembered.js";
import type { Basis, Curve } from "../documents/model.js";
import { expm1 } from "../math/exp.js";
import { cohortSumsOf } from "../valuation/gaap-cohorts.js";
import { type CohortSums, type GaapSums, gaapValuer } from "../valuation/gaap-sums.js";
import type { Span } from "../valuation/in-force-chunk.js";
import { amountsInForce } from "../valuation/run-amounts.js";
import type { CellVisitor } from "../valuation/walk.js";
import { NO_INTEREST } from "./deferred-costs.js";
import { gaapBasisOf, type ModelBlock } from "./side.js";

/** A rise in the force of interest. Macaulay's duration is the share of a present value lost to it, for each unit. */
export const NUDGE = 1e-7;

function nudged<Rule extends Curve>(rule: Rule): Rule {
  const raised = (rate: number): number => rate + (1 + rate) * expm1(NUDGE);
  if (!rule.spot) return { ...rule, rate: raised(rule.rate!) };
  const spot = Object.entries(rule.spot).map(([term, rate]) => [term, raised(rate)] as const);
  return { ...rule, spot: Object.fromEntries(spot) };
}

const nudgedBasis = remembered((basis: Basis): Basis => ({
  ...basis,
  interest: basis.interest.map(nudged),
  currentInterest: NO_INTEREST,
}));

export interface ChunkOutlays {
  /** Locked in on the nudged curve, and current at no interest. */
  readonly sums: GaapSums;
  /** By issue year, and half months from the date. */
  readonly benefits: Readonly<Record<number, readonly number[]>>;
}

export function outlayValuers(block: ModelBlock): { visitors: CellVisitor[]; sums(): ChunkOutlays } {
  const named = gaapBasisOf(block);
  const gaap = gaapValuer(block, { ...named, basis: nudgedBasis(named.basis) }, undefined);
  const { sumAssured } = amountsInForce(block);
  const tallies = new Map<number, PaymentTally>();
  function visit(cell: Cell, { life, runs }: Span): void {
    let tally = tallies.get(life.issueYear!);
    if (!tally) tallies.set(life.issueYear!, (tally = new PaymentTally(discountingOf(NO_INTEREST))));
    for (const { start, month, claimMonths } of runs) tally.add(cell, month, claimMonths, sumAssured[start]!);
  }
  return {
    visitors: [gaap, { named, visit }],
    sums: () => ({
      sums: gaap.sums(),
      benefits: Object.fromEntries([...tallies].map(([year, tally]) => [year, tally.byHalfMonth()])),
    }),
  };
}

/** One cohort's `ChunkOutlays`. */
export interface Outlay {
  readonly sums: CohortSums;
  readonly benefits: readonly number[];
}

/** By issue year. */
export function outlaysOf(chunks: readonly ChunkOutlays[]): Map<number, Outlay> {
  return new Map(
    cohortSumsOf(chunks.map(({ sums }) => sums)).map((sums) => {
      const benefits: number[] = [];
      for (const chunk of chunks)
        chunk.benefits[sums.issueYear]?.forEach(
          (amount, at) => (benefits[at] = (benefits[at] ?? 0) + amount),
        );
      return [sums.issueYear, { sums, benefits }];
    }),
  );
}
