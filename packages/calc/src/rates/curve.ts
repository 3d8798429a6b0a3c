import type { Curve } from "../documents/model.js";
import { InputError } from "../base/input-error.js";
import { remembered } from "../base/remembered.js";
import { exp, expm1 } from "../math/exp.js";
import { log, log1p } from "../math/log.js";

/** From `start` (in years) to the next segment, the log of the discount factor is `intercept − force × time`. */
interface Segment {
  readonly start: number;
  readonly intercept: number;
  readonly force: number;
}

function forceOf(rate: number): number {
  if (rate > -1) return log1p(rate);
  throw InputError.at("", "An interest rate is −100% or less. Rates are fractions: write 0.04 for 4%.");
}

/** (1 + rate)^years. Not by `**`, whose last bit has changed between releases of Node. */
export const compounded = (rate: number, years: number): number => exp(years * log1p(rate));

export const segmentsOf = remembered((curve: Curve): readonly Segment[] => {
  if (curve.curve !== undefined && !curve.spot) {
    throw InputError.at(
      "curve",
      `There are no rates for curve ${curve.curve} on this date. On a server, load one that is dated by then. With no server, list it under curves.`,
    );
  }
  const points = Object.entries(curve.spot ?? (curve.rate === undefined ? {} : { 1: curve.rate }))
    .map(([term, rate]) => ({ term: Number(term), force: forceOf(rate) }))
    .sort((a, b) => a.term - b.term);
  if (!points.length) throw InputError.at("", "The curve is empty. Give a rate, or at least one spot rate.");
  if (points.some(({ term }, index) => term === points[index - 1]?.term)) {
    throw InputError.at("spot", "A term is given twice. Keep one rate for each term.");
  }
  if (curve.between === "step" || points.length === 1) {
    // Before the first term there is no earlier one, so the first rate serves.
    return points.map(({ term, force }, index) => ({ start: index ? term : 0, intercept: 0, force }));
  }
  const logs = [{ term: 0, force: 0 }, ...points.filter(({ term }) => term > 0)].map(({ term, force }) => ({
    term,
    log: -force * term,
  }));
  return logs.slice(1).map((to, index) => {
    const from = logs[index]!;
    const force = (from.log - to.log) / (to.term - from.term);
    return { start: from.term, intercept: from.log + force * from.term, force };
  });
});

/** The value at the curve's time 0 of 1 due after `years`. */
export function discountFactor(curve: Curve, years: number): number {
  const segments = segmentsOf(curve);
  let [low, high] = [0, segments.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (segments[middle]!.start <= years) low = middle;
    else high = middle - 1;
  }
  const { intercept, force } = segments[low]!;
  return exp(intercept - force * years);
}

/** The annual effective rate from time 0 to `years`. At 0 it is the rate at which the curve starts. */
export function spotRate(curve: Curve, years: number): number {
  if (curve.rate !== undefined) return curve.rate;
  return expm1(years > 0 ? -log(discountFactor(curve, years)) / years : segmentsOf(curve)[0]!.force);
}

const MAX_SHIFTS_KEPT = 64;
const shiftsOf = remembered((_: Curve) => new Map<number, Curve>());

/** The curve with `shift` added to its rate at every term. */
export function shiftCurve(curve: Curve, shift = 0): Curve {
  if (!shift || (curve.curve !== undefined && !curve.spot)) return curve;
  const known = shiftsOf(curve);
  if (!known.has(shift)) {
    if (known.size >= MAX_SHIFTS_KEPT) known.clear();
    const spot = Object.entries(curve.spot ?? {}).map(([term, rate]) => [term, rate + shift] as const);
    known.set(
      shift,
      curve.rate === undefined
        ? { spot: Object.fromEntries(spot), between: curve.between }
        : { rate: curve.rate + shift },
    );
  }
  return known.get(shift)!;
}
