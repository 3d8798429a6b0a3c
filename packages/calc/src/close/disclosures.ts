import { exp, expm1 } from "../math/exp.js";
import type { CohortSums } from "../valuation/gaap-sums.js";
import type { Disclosures } from "./close-types.js";
import { NUDGE, type Outlay } from "./outlays.js";

/** The one yearly rate at which the payments are worth `value`, by bisection on its force. */
function levelYield(payments: readonly number[], value: number): number | null {
  if (!(value > 0) || payments.findLastIndex((amount) => amount > 0) < 1) return null;
  let [low, high] = [-1, 1];
  for (let step = 0; step < 48; step++) {
    const force = (low + high) / 2;
    const discount = exp(-force / 24);
    let worth = 0;
    for (let at = payments.length - 1; at >= 0; at--) worth = payments[at]! + discount * worth;
    if (worth > value) low = force;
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
