import { discountingOf } from "../cash-flows/discounting.js";
import { PresentValues } from "../cash-flows/present-values.js";
import type { Cell } from "../cash-flows/cell.js";
import type { Curve } from "../documents/model.js";
import { exp, expm1 } from "../math/exp.js";
import { cohortSumsOf } from "../valuation/gaap-cohorts.js";
import type { CohortSums } from "../valuation/gaap-sums.js";
import type { Span } from "../valuation/in-force-chunk.js";
import { walkCells } from "../valuation/walk.js";
import { MAX_MONTHS } from "../cash-flows/workspace.js";
import type { Disclosures } from "./close-types.js";
import { NO_INTEREST } from "./deferred-costs.js";
import { gaapBasisOf, gaapSumsOf, type ModelBlock } from "./side.js";

/** A rise in the force of interest. Macaulay's duration is the share of a present value lost to it, for each unit. */
const NUDGE = 1e-7;

function nudged<Rule extends Curve>(rule: Rule): Rule {
  const raised = (rate: number): number => rate + (1 + rate) * expm1(NUDGE);
  if (!rule.spot) return { ...rule, rate: raised(rule.rate!) };
  const spot = Object.entries(rule.spot).map(([term, rate]) => [term, raised(rate)] as const);
  return { ...rule, spot: Object.fromEntries(spot) };
}

/** What the disclosures need of a cohort beyond its valuation. */
export interface Outlay {
  /** Locked in on the nudged curve, and current at no interest. */
  readonly sums: CohortSums;
  /** Its benefits, by half months from the date. */
  readonly benefits: Float64Array;
}

/** By issue year. */
export function outlaysOf(blocks: readonly ModelBlock[]): Map<number, Outlay> {
  const benefits = new Map<number, Float64Array>();
  const sums = blocks.map((block) => {
    const named = gaapBasisOf(block);
    walkCells(block, [{ named, visit: (cell, span): void => addBenefits(benefits, block, cell, span) }]);
    const basis = {
      ...named.basis,
      interest: named.basis.interest.map(nudged),
      currentInterest: NO_INTEREST,
    };
    return gaapSumsOf(block, { ...named, basis });
  });
  return new Map(
    cohortSumsOf(sums).map((each) => [
      each.issueYear,
      { sums: each, benefits: benefits.get(each.issueYear)! },
    ]),
  );
}

function addBenefits(
  cohorts: Map<number, Float64Array>,
  { chunk }: ModelBlock,
  cell: Cell,
  span: Span,
): void {
  const issueYear = span.life.issueYear!;
  if (!cohorts.has(issueYear)) cohorts.set(issueYear, new Float64Array(2 * (MAX_MONTHS + 13)));
  const paid = cohorts.get(issueYear)!;
  for (const { start, end, month, claimMonths } of span.runs) {
    const { flows, divisor } = PresentValues.atDate(cell, month, claimMonths, discountingOf(NO_INTEREST));
    let insured = 0;
    for (let row = start; row < end; row++) insured += chunk.count[row]! * chunk.sumAssured[row]!;
    for (const stream of flows?.expected.benefits ?? []) {
      const scale = (insured * stream.scale) / divisor;
      const within = stream.timing === "at-death" ? 1 : 0;
      for (let at = stream.firstFrom(month); at < stream.end; at += stream.step) {
        paid[2 * (stream.paidAt(at) - month) + within]! += scale * stream.amounts[at]!;
      }
    }
  }
}

/** The one yearly rate at which the payments are worth `value`, by bisection on its force. */
function levelYield(payments: Float64Array, value: number): number | null {
  if (!(value > 0) || payments.findLastIndex((amount) => amount > 0) < 1) return null;
  let [low, high] = [-1, 1];
  for (let step = 0; step < 48; step++) {
    const force = (low + high) / 2;
    const discount = exp(-force / 24);
    if (payments.reduceRight((later, amount) => amount + discount * later, 0) > value) low = force;
    else high = force;
  }
  return expm1((low + high) / 2);
}

export function disclosuresOf(sums: CohortSums, ratio: number, outlay: Outlay | undefined): Disclosures {
  const netOf = ({ pvBenefits, pvPremiums }: CohortSums): number => pvBenefits - ratio * pvPremiums;
  const liability = Math.max(0, netOf(sums));
  const owing = liability > 0 ? outlay : undefined;
  return {
    benefits: {
      undiscounted: outlay?.sums.currentPvBenefits ?? 0,
      lockedIn: sums.pvBenefits,
      current: sums.currentPvBenefits,
    },
    grossPremiums: {
      undiscounted: outlay?.sums.currentPvPremiums ?? 0,
      lockedIn: sums.pvPremiums,
      current: sums.currentPvPremiums,
    },
    lockedInLiability: liability,
    duration: owing ? (liability - netOf(owing.sums)) / (NUDGE * liability) : null,
    lockedInRate: owing ? levelYield(owing.benefits, sums.pvBenefits) : null,
    currentRate: owing ? levelYield(owing.benefits, sums.currentPvBenefits) : null,
  };
}
