import type { Curve } from "../documents/model.js";
import { InputError } from "../base/input-error.js";
import { discountFactor, segmentsOf } from "../rates/curve.js";
import { remembered } from "../base/remembered.js";
import { MAX_MONTHS } from "./workspace.js";

/** Gauss–Legendre nodes and weights on [−1, 1], the positive half of six: exact to degree 11. */
const QUADRATURE = [
  [0.2386191860831969, 0.467913934572691],
  [0.6612093864662645, 0.3607615730481386],
  [0.932469514203152, 0.1713244923791704],
] as const;

/** Enough terms of e^(−μu) for full precision at the heaviest monthly force that a rate below 1 can give. */
const MOMENTS = 26;
const MONTHS = MAX_MONTHS + 1;
const SMALLEST_FACTOR = 1e-150;

/** A curve's discount factors, by month from its time 0, for each time in the month that money can move. */
export class Discounting {
  readonly startOfMonth: Float64Array;
  readonly endOfMonth: Float64Array;
  readonly #endOfYear: Float64Array[] = [];
  #moments: Float64Array[] | undefined;

  constructor(readonly curve: Curve) {
    const factors = new Float64Array(MONTHS + 13).map((_, month) => discountFactor(curve, month / 12));
    if (!factors.every((factor) => factor > SMALLEST_FACTOR && factor < 1 / SMALLEST_FACTOR)) {
      throw InputError.at("spot", "The curve is too steep to extend. Check its last two terms and rates.");
    }
    this.startOfMonth = factors;
    this.endOfMonth = factors.subarray(1);
  }

  /** To the end of the policy year, where the curve's time 0 is policy month `origin`. */
  endOfYear(origin: number): Float64Array {
    const phase = origin % 12;
    return (this.#endOfYear[phase] ??= new Float64Array(MONTHS).map(
      (_, month) => this.startOfMonth[month + 12 - ((month + phase) % 12)]!,
    ));
  }

  /** For each k from 0, and each month, the integral of uᵏ·v(month + u) over u from 0 to 1. */
  get moments(): readonly Float64Array[] {
    return (this.#moments ??= momentsOf(this.curve));
  }

  /** The integral over a month of e^(−force·u)·v(month + u), by the series of the exponential. */
  underConstantForce(month: number, force: number): number {
    const { moments } = this;
    let sum = 0;
    for (let k = 0, term = 1; k < MOMENTS && Math.abs(term) > 1e-17; term *= -force / ++k) {
      sum += term * moments[k]![month]!;
    }
    return sum;
  }
}

function momentsOf(curve: Curve): Float64Array[] {
  const moments = Array.from({ length: MOMENTS }, () => new Float64Array(MONTHS));
  // The curve bends or jumps at its terms, so a month is integrated piece by piece between them.
  const cuts = [...Array(MONTHS + 1).keys(), ...segmentsOf(curve).map(({ start }) => 12 * start)]
    .filter((cut) => cut <= MONTHS)
    .sort((a, b) => a - b);
  for (let piece = 1; piece < cuts.length; piece++) {
    const [from, to] = [cuts[piece - 1]!, cuts[piece]!];
    const [month, middle, half] = [Math.floor(from), (from + to) / 2, (to - from) / 2];
    if (half === 0) continue;
    for (const [node, weight] of QUADRATURE) {
      for (const time of [middle - half * node, middle + half * node]) {
        let term = half * weight * discountFactor(curve, time / 12);
        for (let k = 0; k < MOMENTS; k++, term *= time - month) moments[k]![month]! += term;
      }
    }
  }
  return moments;
}

const MAX_CURVES_KEPT = 64;
const byContent = new Map<string, Discounting>();

/** Equal curves share one, so that the two sides of a comparison share every sum that is on it. */
export const discountingOf = remembered((curve: Curve): Discounting => {
  const content = JSON.stringify([curve.rate, curve.spot, curve.between]);
  let discounting = byContent.get(content);
  if (!discounting) {
    if (byContent.size >= MAX_CURVES_KEPT) byContent.clear();
    byContent.set(content, (discounting = new Discounting(curve)));
  }
  return discounting;
});
