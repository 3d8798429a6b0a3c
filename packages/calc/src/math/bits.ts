/** A double as two 32-bit words. The high one holds the sign, the exponent and 20 bits of the fraction. */
const double = Float64Array.of(1);
const words = new Int32Array(double.buffer);
const HIGH = words[0] === 0 ? 1 : 0;
const LOW = 1 - HIGH;

/** Every power of two, from 2^−1074. */
const POWERS = new Float64Array(2098);
for (let k = 0, power = Number.MIN_VALUE; k < POWERS.length; k++, power *= 2) POWERS[k] = power;

/** For a whole `k` from −1074 to 1023. */
export const twoTo = (k: number): number => POWERS[k + 1074]!;

export function highWord(x: number): number {
  double[0] = x;
  return words[HIGH]!;
}

/** The leading 21 bits of `x`, so that the product of two such numbers is exact. */
export function head(x: number): number {
  // Subtracting is several times as fast as clearing the low word, which stalls the processor's next read.
  double[0] = x;
  const rest = (words[LOW]! >>> 0) * POWERS[Math.max((words[HIGH]! >> 20) & 0x7ff, 1) - 1]!;
  return x < 0 ? x + rest : x - rest;
}

/** `x` × 2^`k`, rounded once, for an `x` near 1. */
export function timesTwoTo(x: number, k: number): number {
  if (k > 1023) return x * twoTo(k - 1000) * twoTo(1000);
  return k < -1022 ? x * twoTo(k + 1000) * twoTo(-1000) : x * POWERS[k + 1074]!;
}

/** ln 2 in two parts, the first short enough for its multiples to be exact. */
export const LN2_HIGH = 0.6931471803691238;
export const LN2_LOW = 1.9082149292705877e-10;
