import type { LapseRule } from "../documents/model.js";
import type { Shock } from "../documents/policy.js";
import { expm1 } from "../math/exp.js";
import { log1p } from "../math/log.js";
import { valueInYear } from "./rules.js";

/** A shock, and on top of it one of Solvency II's stresses to lapse rates. */
export type Stress = Shock & {
  readonly lapseStress?: { readonly factor: number; readonly largestFall: number };
};

/** The yearly lapse rate in a policy year (from 0). No rule means no lapses. */
export function lapseRate(rule: LapseRule | undefined, year: number, shock: Stress = {}): number {
  const shocked = valueInYear(rule?.rates, year) * (shock.lapse ?? 1) + (shock.lapseShift ?? 0);
  const rate = Math.min(1, Math.max(0, shocked));
  const stress = shock.lapseStress;
  return stress ? Math.min(1, Math.max(rate * stress.factor, rate - stress.largestFall)) : rate;
}

/** The monthly rate that compounds to a yearly one: 1 − (1 − rate)^(1/12). */
export function monthlyEquivalent(rate: number): number {
  return rate && -expm1(log1p(-rate) / 12);
}
