import { valueInYear } from "../rates/rules.js";
import type { Cover } from "./cover.js";
import { ACTIVE, type Expected } from "./flows.js";
import type { ClaimBand } from "./morbidity-rates.js";
import { Stream } from "./stream.js";

/** By policy month: the chances of being active and on claim at its start, and of being paid at its end. */
export interface HealthChances {
  readonly active: Float64Array;
  readonly onClaim: Float64Array;
  readonly paid: Float64Array;
}

/** Masking a month tells V8 that it is a small whole number, and within the arrays below. */
const MONTH = 0x7ff;
/** Where issue stands in `started`, which reaches as far back as a band can be long. */
const ISSUE = MONTH + 1;
const byMonth = (): Float64Array => new Float64Array(ISSUE);

// The rates of the cover that was followed last. V8 reads a constant array faster, which repays the copy.
let loaded: Cover | undefined;
const deaths = byMonth();
const claimantDeaths = byMonth();
const incidence = byMonth();
const lapses = byMonth();
const lastingA = byMonth();
const lastingB = byMonth();
const lastingC = byMonth();

function loadRates(cover: Cover): void {
  const { months, mortality } = (loaded = cover);
  const { bands, claimantMortality, incidence: ownIncidence } = cover.morbidity!;
  deaths.set(mortality.rates.subarray(0, months));
  claimantDeaths.set(claimantMortality.rates.subarray(0, months));
  incidence.set(ownIncidence.subarray(0, months));
  if (cover.lapses) lapses.set(cover.lapses.subarray(0, months));
  else lapses.fill(0, 0, months);
  lastingA.set(bands[0]!.lasting.subarray(0, months));
  lastingB.set(bands[1]!.lasting.subarray(0, months));
  lastingC.set(bands[2]!.lasting.subarray(0, months));
}

// Of the policy that is being followed: the claims that start in each month, and the chance of being in each band.
const started = new Float64Array(2 * ISSUE);
const inBand = byMonth();
/** For each month, of the claimants outside the first three bands: those who are paid, who recover and who stay. */
const others = new Float64Array(3 * ISSUE);
const PAID = 0;
const RECOVERED = 1;
const STAYING = 2;

/**
 * Follows a health policy from month `start`, where it is active or has completed `claimMonths` of a claim whose
 * benefits have not run out, and writes its `chances` from there on.
 *
 * Claimants are counted by band, and not by month of claim: those who move on from a band are the ones whose claims
 * began a known time ago, and lasted. `plainHealth` is the same, claim by claim.
 */
export function followHealth(cover: Cover, start: number, claimMonths: number, chances: HealthChances): void {
  const { months } = cover;
  const { bands } = cover.morbidity!;
  if (cover !== loaded) loadRates(cover);
  others.fill(0, 3 * start, 3 * months);
  started.fill(0, ISSUE + start - bands.at(-1)!.end, ISSUE + start);
  inBand.fill(0, 0, bands.length);
  chances.active[start] = claimMonths === ACTIVE ? 1 : 0;
  chances.onClaim[start] = claimMonths === ACTIVE ? 0 : 1;
  if (claimMonths !== ACTIVE) followClaim(cover, start, claimMonths);

  // What enters a later band began at least `lead` months ago, so those bands can go that far ahead of the active lives.
  const lead = bands.length > 3 ? bands[2]!.end : months;
  for (let from = start | 0; from < months; from += lead) {
    const end = Math.min(months, from + lead) | 0;
    for (let band = 3; band < bands.length; band++) followLaterBand(bands, band, from, end);
    followActive(bands, from, end, chances);
  }
}

/**
 * Active lives and the first three bands, written out because a loop over bands takes four times as long. In each
 * month deaths come first, then claims and recoveries, then lapses.
 */
function followActive(bands: readonly ClaimBand[], from: number, end: number, chances: HealthChances): void {
  const { active, onClaim, paid } = chances;
  const { end: endA, recovery: recoveryA, paid: paidA, onward: onwardA } = bands[0]!;
  const { end: endB, recovery: recoveryB, paid: paidB, onward: onwardB } = bands[1]!;
  const { end: endC, recovery: recoveryC, paid: paidC, onward: onwardC } = bands[2]!;
  // Plain declarations: V8 boxes a running sum that starts from destructuring.
  let healthy = active[from]!;
  let a = inBand[0]!;
  let b = inBand[1]!;
  let c = inBand[2]!;
  for (let month = from & MONTH; month < end; month = (month + 1) & MONTH) {
    const survivors = healthy * (1 - deaths[month]!);
    const starting = (started[ISSUE + month] = survivors * incidence[month]!);
    const claimantSurvival = 1 - claimantDeaths[month]!;
    paid[month] = others[3 * month + PAID]! + (a * paidA + b * paidB + c * paidC) * claimantSurvival;

    const leavingA = started[ISSUE + month - (endA & MONTH)]! * lastingA[month]!;
    const leavingB = started[ISSUE + month - (endB & MONTH)]! * lastingB[month]!;
    const leavingC = started[ISSUE + month - (endC & MONTH)]! * lastingC[month]!;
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

    onClaim[month + 1] = others[3 * month + STAYING]! + (a + b + c);
    active[month + 1] = healthy =
      (survivors - starting) * (1 - lapses[month]!) + (recovering + others[3 * month + RECOVERED]!);
  }
  inBand[0] = a;
  inBand[1] = b;
  inBand[2] = c;
}

function followLaterBand(bands: readonly ClaimBand[], index: number, from: number, end: number): void {
  const { end: starts, lasting: reaching, recovery: earlierRecovery } = bands[index - 1]!;
  const { end: ends, lasting, recovery, paid, onward } = bands[index]!;
  let held = inBand[index]!;
  for (let month = from & MONTH; month < end; month = (month + 1) & MONTH) {
    const entering = started[ISSUE + month - (starts & MONTH)]! * reaching[month]! * (1 - earlierRecovery);
    const leaving = started[ISSUE + month - (ends & MONTH)]! * lasting[month]!;
    held *= 1 - claimantDeaths[month]!;
    others[3 * month + PAID]! += held * paid;
    held = less(held, leaving);
    others[3 * month + RECOVERED]! += (held + leaving * onward) * recovery;
    others[3 * month + STAYING]! += held = held * (1 - recovery) + entering;
  }
  inBand[index] = held;
}

/** Rounding could otherwise leave a band that has emptied just below 0. */
const less = (held: number, leaving: number): number => (held > leaving ? held - leaving : 0);

/** A claim that had begun by `start`, until it ends. */
function followClaim(cover: Cover, start: number, claimMonths: number): void {
  const { recovery } = cover.morbidity!;
  const { waitingMonths, benefitMonths } = cover.request.contract;
  let chance = 1;
  for (let month = start, completed = claimMonths; month < cover.months; month++, completed++) {
    chance *= 1 - claimantDeaths[month]!;
    if (completed >= waitingMonths) others[3 * month + PAID] = chance;
    if (completed + 1 >= waitingMonths + benefitMonths) return;
    const recovered = (others[3 * month + RECOVERED] = chance * valueInYear(recovery, (completed / 12) | 0));
    others[3 * month + STAYING] = chance -= recovered;
  }
}

export function expectHealth(cover: Cover, start: number, claimMonths: number): Expected {
  const { months, mortality, workspace } = cover;
  const [active, onClaim, paid] = [workspace.months(), workspace.months(), workspace.months()];
  followHealth(cover, start, claimMonths, { active, onClaim, paid });
  const schedule = { timing: "end-of-month", first: start, end: months, scale: 1 / 12, mortality } as const;
  return { active, onClaim, benefits: [new Stream(paid, schedule)] };
}
