import { square } from "../math/pow.js";
import type { Experience } from "./study-types.js";

/** The standard normal quantile for 95% on two sides. */
const Z = 1.959963984540054;
/** The claims that put the observed rate within 5% of the true one, 95% of the time. */
const FULL_CREDIBILITY = square(Z / 0.05);

/** Sums over policy years, each with its weight w (1, or the sum assured), exposure e and expected rate q. */
export interface Sums {
  /** Σ w·e */
  exposure: number;
  /** Σ w over the claims */
  claims: number;
  /** Σ w·e·q */
  expected: number;
  /** Σ w²·e·q and Σ w²·e·q². At r times the basis, claims have variance r·first − r²·second. */
  first: number;
  second: number;
}

export const noSums = (): Sums => ({ exposure: 0, claims: 0, expected: 0, first: 0, second: 0 });

export function addCell(sums: Sums, exposure: number, claims: number, squares: number, rate: number): void {
  sums.exposure += exposure;
  sums.claims += claims;
  sums.expected += exposure * rate;
  sums.first += squares * rate;
  sums.second += squares * rate * rate;
}

/**
 * Every multiple r of the basis under which the claims lie within Z standard deviations of r × expected. With
 * one rate and equal weights this is Wilson's interval, which holds up with few claims or none.
 */
function scoreInterval({ claims, expected, first, second }: Sums): NonNullable<Experience["interval"]> {
  const ratio = claims / expected;
  const linear = (Z * Z * first) / square(expected);
  // Where the observed multiple would put rates above 1 the binomial variance is void, so take Poisson's.
  const quadratic = ratio * second > first ? 0 : (Z * Z * second) / square(expected);
  const middle = 2 * ratio + linear;
  const sum = middle + Math.sqrt(Math.max(0, square(middle) - 4 * (1 + quadratic) * square(ratio)));
  // The lower root, in the form that does not cancel.
  return {
    low: Math.min(ratio, (2 * square(ratio)) / sum),
    high: Math.max(ratio, sum / (2 * (1 + quadratic))),
  };
}

/** `claimSize` turns claims into the number of equal claims that would be as steady: 1 by count. */
export function experienceOf(sums: Sums, claimSize: number): Experience {
  const { exposure, claims, expected } = sums;
  const observedRate = exposure > 0 ? claims / exposure : null;
  const needed = FULL_CREDIBILITY * Math.max(0, 1 - (observedRate ?? 0));
  return {
    exposure,
    claims,
    expectedClaims: expected,
    observedRate,
    expectedRate: exposure > 0 ? expected / exposure : null,
    actualToExpected: expected > 0 ? claims / expected : null,
    interval: expected > 0 ? scoreInterval(sums) : null,
    credibility: claims > 0 && claimSize > 0 ? Math.min(1, Math.sqrt(claims / claimSize / needed)) : 0,
  };
}

/** Whether 100% lies outside the interval. */
export const hasDrifted = ({ interval }: Experience): boolean =>
  interval !== null && (interval.low > 1 || interval.high < 1);
