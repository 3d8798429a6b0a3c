/**
 * ECMAScript lets each engine round Math.exp, Math.log and `**` in its own way, and engines have changed theirs.
 * This folder follows the algorithms of Sun's fdlibm 5.3 using only arithmetic that IEEE 754 fixes, so every engine
 * gives the same bits. Stored results depend on the order of each operation: do not simplify the algebra.
 */
import { highWord, LN2_HIGH, LN2_LOW, timesTwoTo, twoTo } from "./bits.js";

const OVERFLOWS_ABOVE = 709.782712893384;
const UNDERFLOWS_BELOW = -745.1332191019411;

/** The whole number k nearest to x / ln 2, given the high word of |x|. */
function doublings(x: number, size: number): number {
  if (size <= 0x3fd62e42) return 0;
  if (size < 0x3ff0a2b2) return x < 0 ? -1 : 1;
  return (Math.LOG2E * x + (x < 0 ? -0.5 : 0.5)) | 0;
}

/** r less the minimax series for r (e^r + 1) / (e^r − 1) − 2, where |r| ≤ ln 2 / 2. */
export function expKernel(r: number): number {
  const t = r * r;
  const tail = -1.6533902205465252e-6 + t * 4.1381367970572385e-8;
  return r - t * (0.16666666666666602 + t * (-2.7777777777015593e-3 + t * (6.613756321437934e-5 + t * tail)));
}

export function exp(x: number): number {
  if (!(x <= OVERFLOWS_ABOVE)) return x + Infinity;
  if (x < UNDERFLOWS_BELOW) return 0;
  // The series is one bit out here.
  if (x === 1) return Math.E;
  const size = highWord(x) & 0x7fffffff;
  if (size < 0x3e300000) return 1 + x;
  const k = doublings(x, size);
  const high = x - k * LN2_HIGH;
  const low = k * LN2_LOW;
  const r = high - low;
  const c = expKernel(r);
  if (k === 0) return 1 - ((r * c) / (c - 2) - r);
  return timesTwoTo(1 - (low - (r * c) / (2 - c) - high), k);
}

/** e^x − 1, accurate near zero. */
export function expm1(x: number): number {
  if (!(x <= OVERFLOWS_ABOVE)) return x + Infinity;
  const size = highWord(x) & 0x7fffffff;
  if (size >= 0x4043687a && x < 0) return -1;
  if (size < 0x3c900000) return x;
  const k = doublings(x, size);
  const high = x - k * LN2_HIGH;
  const low = k * LN2_LOW;
  const r = high - low;

  const half = 0.5 * r;
  const h = r * half;
  const tail = -7.93650757867488e-5 + h * (4.008217827329362e-6 + h * -2.0109921818362437e-7);
  const series = 1 + h * (-3.333333333333313e-2 + h * (1.5873015872548146e-3 + h * tail));
  const t = 3 - series * half;
  const ratio = h * ((series - t) / (6 - r * t));
  if (k === 0) return r - (r * ratio - h);

  const lost = high - r - low;
  const e = r * (ratio - lost) - lost - h;
  if (k === -1) return 0.5 * (r - e) - 0.5;
  if (k === 1) return r < -0.25 ? -2 * (e - (r + 0.5)) : 1 + 2 * (r - e);
  if (k < 0 || k > 56) return timesTwoTo(1 - (e - r), k) - 1;
  const unit = twoTo(-k);
  return timesTwoTo(k < 20 ? 1 - unit - (e - r) : r - (e + unit) + 1, k);
}
