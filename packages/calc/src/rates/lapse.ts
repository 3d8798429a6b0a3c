import type { LapseRule } from "../documents/model.js";
import type { Shock } from "../documents/policy.js";
import { valueInYear } from "./rules.js";

/** A shock, with the limit that Solvency II puts on how far a lapse rate may fall. */
export type Stress = Shock & { readonly largestLapseFall?: number };

/** The yearly lapse rate in a policy year (from 0). No rule means no lapses. */
export function lapseRate(rule: LapseRule | undefined, year: number, shock: Stress = {}): number {
  const rate = valueInYear(rule?.rates, year);
  const shocked = rate * (shock.lapse ?? 1) + (shock.lapseShift ?? 0);
  return Math.min(1, Math.max(0, shocked, rate - (shock.largestLapseFall ?? 1)));
}

/** The monthly rate that compounds to a yearly one: 1 − (1 − rate)^(1/12). */
export function monthlyEquivalent(rate: number): number {
  return rate && -Math.expm1(Math.log1p(-rate) / 12);
}
