import type { LapseRule } from "../documents/model.js";
import type { Shock } from "../documents/policy.js";
import { expm1 } from "../math/exp.js";
import { log1p } from "../math/log.js";
import { valueInYear } from "./rules.js";

/** A shock, and on top of it one of Solvency II's stresses to lapse rates. */
export type Stress = Shock & {
  readonly lapseStress?: { readonly factor: number; readonly largestFall: number };
};

/** Rates that a reserving method lays down, which no margin or shock moves. */
export type PrescribedLapses = LapseRule & { readonly prescribed: true };

export const NO_LAPSES: PrescribedLapses = { rates: [], prescribed: true };

export const isPrescribed = (rule: LapseRule | undefined): boolean =>
  rule !== undefined && "prescribed" in rule;

function finalRate(given: number, margin: number, shock: Stress, shift: number): number {
  const rate = Math.min(1, Math.max(0, Math.min(1, given * margin) * (shock.lapse ?? 1) + shift));
  const stress = shock.lapseStress;
  return stress ? Math.min(1, Math.max(rate * stress.factor, rate - stress.largestFall)) : rate;
}

/** The yearly lapse rate in a policy year (from 0). No rule means no lapses. */
export function lapseRate(rule: LapseRule | undefined, year: number, shock: Stress = {}, margin = 1): number {
  const given = valueInYear(rule?.rates, year);
  return isPrescribed(rule) ? given : finalRate(given, margin, shock, shock.lapseShift ?? 0);
}

/** The share that leaves as a level period ends. A shift leaves it alone. */
export function shockLapseRate(rule: LapseRule | undefined, shock: Stress = {}, margin = 1): number {
  return finalRate(rule?.shockLapse ?? 0, margin, shock, 0);
}

/** The monthly rate that compounds to a yearly one: 1 − (1 − rate)^(1/12). */
export function monthlyEquivalent(rate: number): number {
  return rate && -expm1(log1p(-rate) / 12);
}
