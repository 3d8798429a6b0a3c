import { valueInYear } from "../rates/rules.js";
import type { Cover } from "./cover.js";
import { ACTIVE, type Expected } from "./flows.js";
import type { ClaimBand } from "./morbidity-rates.js";
import { Stream } from "./stream.js";
import { MAX_MONTHS } from "./workspace.js";

/** By policy month: the chances of being active and on claim at its start, and of being paid at its end. */
export interface HealthChances {
  readonly active: Float64Array;
  readonly onClaim: Float64Array;
  readonly paid: Float64Array;
}

/** Masking a month tells V8 that it is a small whole number. */
const MONTH = 0xfff;
/** Where issue stands in `started`, which reaches as far back as a band can be long. */
const ISSUE = MAX_MONTHS + 1;
const NO_LAPSES = new Float64Array(MAX_MONTHS);

// Of the policy that is being followed: by month, the claims that start and those that end in recovery outside the
// first three bands; and the chance of being on claim in each band.
const started = new Float64Array(ISSUE + MAX_MONTHS);
const recovered = new Float64Array(MAX_MONTHS + 1);
const inBand = new Float64Array(MAX_MONTHS);

/**
 * Follows a health policy from month `start`, where it is active or has completed `claimMonths` of a claim whose
 * benefits have not run out, and writes its `chances` from there on.
 *
 * Claimants are counted by band, and not by month of claim: those who move on from a band are the ones whose claims
 * began a known time ago, and lasted. `plainHealth` is the same, claim by claim.
 */
export function followHealth(cover: Cover, start: number, claimMonths: number, chances: HealthChances): void {
  const { months } = cover;
  const { bands, claimantMortality } = cover.morbidity!;
  chances.onClaim.fill(0, start, months + 1);
  chances.paid.fill(0, start, months);
  recovered.fill(0, start, months);
  started.fill(0, ISSUE + start - bands.at(-1)!.end, ISSUE + start);
  inBand.fill(0, 0, bands.length);
  chances.active[start] = claimMonths === ACTIVE ? 1 : 0;
  if (claimMonths !== ACTIVE) followClaim(cover, start, claimMonths, chances);

  // What enters a later band began at least `lead` months ago, so those bands can go that far ahead of the active lives.
  const lead = bands.length > 3 ? bands[2]!.end : months;
  for (let from = start | 0; from < months; from += lead) {
    const end = Math.min(months, from + lead) | 0;
    for (let band = 3; band < bands.length; band++)
      followLaterBand(bands, band, claimantMortality.rates, from, end, chances);
    followActive(cover, from, end, chances);
  }
}

/**
 * Active lives and the first three bands, written out because a loop over bands takes four times as long. In each
 * month deaths come first, then claims and recoveries, then lapses.
 */
function followActive(cover: Cover, from: number, end: number, chances: HealthChances): void {
  const { active, onClaim, paid } = chances;
  const { incidence, claimantMortality, bands } = cover.morbidity!;
  const deaths = cover.mortality.rates;
  const claimantDeaths = claimantMortality.rates;
  const lapses = cover.lapses ?? NO_LAPSES;
  const { end: endA, recovery: recoveryA, paid: paidA, onward: onwardA, lasting: lastingA } = bands[0]!;
  const { end: endB, recovery: recoveryB, paid: paidB, onward: onwardB, lasting: lastingB } = bands[1]!;
  const { end: endC, recovery: recoveryC, paid: paidC, onward: onwardC, lasting: lastingC } = bands[2]!;
  // Plain declarations: V8 boxes a running sum that starts from destructuring.
  let healthy = active[from]!;
  let a = inBand[0]!;
  let b = inBand[1]!;
  let c = inBand[2]!;
  for (let month = from & MONTH; month < end; month = (month + 1) & MONTH) {
    const survivors = healthy * (1 - deaths[month]!);
    const starting = (started[ISSUE + month] = survivors * incidence[month]!);
    const claimantSurvival = 1 - claimantDeaths[month]!;
    paid[month]! += (a * paidA + b * paidB + c * paidC) * claimantSurvival;

    const leavingA = started[ISSUE + month - endA]! * lastingA[month]!;
    const leavingB = started[ISSUE + month - endB]! * lastingB[month]!;
    const leavingC = started[ISSUE + month - endC]! * lastingC[month]!;
    a = less(a * claimantSurvival, leavingA);
    b = less(b * claimantSurvival, leavingB);
    c = less(c * claimantSurvival, leavingC);
    const recovering =
      (a + leavingA * onwardA) * recoveryA +
      (b + leavingB * onwardB) * recoveryB +
      (c + leavingC * onwardC) * recoveryC;
    a = a * (1 - recoveryA) + starting;
    b = b * (1 - recoveryB) + leavingA * onwardA * (1 - recoveryA);
    c = c * (1 - recoveryC) + leavingB * onwardB * (1 - recoveryB);

    onClaim[month + 1]! += a + b + c;
    active[month + 1] = healthy =
      (survivors - starting) * (1 - lapses[month]!) + (recovering + recovered[month]!);
  }
  inBand[0] = a;
  inBand[1] = b;
  inBand[2] = c;
}

function followLaterBand(
  bands: readonly ClaimBand[],
  index: number,
  deaths: Float64Array,
  from: number,
  end: number,
  { onClaim, paid }: HealthChances,
): void {
  const earlier = bands[index - 1]!;
  const band = bands[index]!;
  const { recovery } = band;
  let held = inBand[index]!;
  for (let month = from & MONTH; month < end; month = (month + 1) & MONTH) {
    const entering = started[ISSUE + month - earlier.end]! * earlier.lasting[month]! * (1 - earlier.recovery);
    const leaving = started[ISSUE + month - band.end]! * band.lasting[month]!;
    held *= 1 - deaths[month]!;
    paid[month]! += held * band.paid;
    held = less(held, leaving);
    recovered[month]! += (held + leaving * band.onward) * recovery;
    onClaim[month + 1]! += held = held * (1 - recovery) + entering;
  }
  inBand[index] = held;
}

/** Rounding could otherwise leave a band that has emptied just below 0. */
const less = (held: number, leaving: number): number => (held > leaving ? held - leaving : 0);

/** A claim that had begun by `start`, until it ends. */
function followClaim(
  cover: Cover,
  start: number,
  claimMonths: number,
  { onClaim, paid }: HealthChances,
): void {
  const { claimantMortality, recovery } = cover.morbidity!;
  const { waitingMonths, benefitMonths } = cover.request.contract;
  let chance = (onClaim[start] = 1);
  for (let month = start, completed = claimMonths; month < cover.months; month++, completed++) {
    chance *= 1 - claimantMortality.rates[month]!;
    if (completed >= waitingMonths) paid[month] = chance;
    if (completed + 1 >= waitingMonths + benefitMonths) return;
    recovered[month] = chance * valueInYear(recovery, (completed / 12) | 0);
    onClaim[month + 1] = chance -= recovered[month]!;
  }
}

export function expectHealth(cover: Cover, start: number, claimMonths: number): Expected {
  const { months, mortality, workspace } = cover;
  const [active, onClaim, paid] = [workspace.months(), workspace.months(), workspace.months()];
  followHealth(cover, start, claimMonths, { active, onClaim, paid });
  const schedule = { timing: "end-of-month", first: start, end: months, scale: 1 / 12, mortality } as const;
  return { active, onClaim, benefits: [new Stream(paid, schedule)] };
}
