import type { Cover } from "./cover.js";
import { ACTIVE, type Expected } from "./flows.js";
import { Stream } from "./stream.js";

export interface ExpectedHealth extends Expected {
  readonly onClaim: Float64Array;
  /** The chances of having left in each way by the end of the term. */
  readonly left: { readonly dead: number; readonly lapsed: number; readonly paidOut: number };
}

/**
 * Follows a health policy from month `start`, where it is active or has completed `claimMonths` of a claim
 * whose benefits have not run out. In each month deaths come first, then claims and recoveries, then lapses.
 */
export function expectHealth(cover: Cover, start: number, claimMonths: number): ExpectedHealth {
  const { months, mortality, lapses, workspace } = cover;
  const { incidence, claimantMortality, recovery } = cover.morbidity!;
  const { waitingMonths, benefitMonths } = cover.request.contract;
  const limited = benefitMonths < Infinity;
  const last = recovery.length - 1;

  const [active, onClaim, paid] = [workspace.months(), workspace.months(), workspace.months()];
  const claimants = new Float64Array(last + 2);
  // Plain declarations: V8 boxes a running sum that starts from destructuring, and this is the hottest loop.
  let healthy = claimMonths === ACTIVE ? 1 : 0;
  let claiming = 1 - healthy;
  let dead = 0;
  let lapsed = 0;
  let paidOut = 0;
  if (claiming) claimants[Math.min(claimMonths, last)] = 1;

  for (let month = start; month < months; month++) {
    active[month] = healthy;
    onClaim[month] = claiming;
    const q = mortality.rates[month]!;
    const claimantSurvival = 1 - claimantMortality.rates[month]!;
    dead += healthy * q + claiming * (1 - claimantSurvival);

    let payable = 0;
    let recovered = 0;
    claiming = 0;
    if (limited) {
      payable = claimants[last]! * claimantSurvival;
      paidOut += payable;
    }
    for (let completed = limited ? last - 1 : last; completed >= 0; completed--) {
      const survivors = claimants[completed]! * claimantSurvival;
      if (completed >= waitingMonths) payable += survivors;
      const recovering = survivors * recovery[completed]!;
      recovered += recovering;
      claiming += claimants[completed + 1] = survivors - recovering;
    }
    paid[month] = payable;

    const survivors = healthy * (1 - q);
    const starting = survivors * incidence[month]!;
    const lapsing = lapses ? (survivors - starting) * lapses[month]! : 0;
    claimants[0] = starting;
    if (!limited) claimants[last]! += claimants[last + 1]!;
    claiming += starting;
    lapsed += lapsing;
    healthy = survivors - starting - lapsing + recovered;
  }
  active[months] = healthy;
  onClaim[months] = claiming;

  const benefit = new Stream(paid, {
    timing: "end-of-month",
    first: start,
    end: months,
    scale: 1 / 12,
    mortality,
  });
  return { active, onClaim, benefits: [benefit], left: { dead, lapsed, paidOut } };
}
