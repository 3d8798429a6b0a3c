/** See exp.ts for why this exists. It finds y log2 x in two parts, to some 70 bits, and raises 2 to that. */
import { head, highWord, timesTwoTo, twoTo } from "./bits.js";
import { expKernel } from "./exp.js";

export const square = (x: number): number => x * x;

export function pow(x: number, y: number): number {
  if (y === 0) return 1;
  if (Number.isNaN(x) || Number.isNaN(y)) return NaN;
  const size = Math.abs(x);
  if (!Number.isFinite(y)) return size === 1 ? NaN : size > 1 === y > 0 ? Infinity : 0;
  if (y === 1) return x;
  if (y === -1) return 1 / x;
  if (y === 2) return x * x;
  if (y === 0.5 && x > 0) return Math.sqrt(x);

  const sign = highWord(x) < 0 && Math.abs(y % 2) === 1 ? -1 : 1;
  if (size === 0 || size === Infinity) return sign * (size > 1 === y > 0 ? Infinity : 0);
  if (x < 0 && !Number.isInteger(y)) return NaN;
  if (size === 1) return sign;
  if ((highWord(y) & 0x7fffffff) <= 0x41e00000) return sign * positivePower(size, y);
  const word = highWord(size);
  if (word < 0x3fefffff || word > 0x3ff00000) return sign * (size > 1 === y > 0 ? Infinity : 0);
  return sign * powerNearOne(size - 1, y);
}

/** (1 + t)^y for a huge y, which is finite only where t is tiny. */
function powerNearOne(t: number, y: number): number {
  const high = 1.4426950216293335 * t;
  const low = t * 1.9259629911266175e-8 - t * t * (0.5 - t * (0.3333333333333333 - t * 0.25)) * Math.LOG2E;
  const logHead = head(high + low);
  return twoToProduct(y, logHead, low - (logHead - high));
}

function positivePower(x: number, y: number): number {
  const isSubnormal = x < 2.2250738585072014e-308;
  const normal = isSubnormal ? x * 9007199254740992 : x;
  const word = highWord(normal);
  const fraction = word & 0xfffff;
  // x = 2^n m, where m is within a factor of √1.5 of the centre, 1 or 1.5.
  const isHalved = fraction >= 0xbb67a;
  const isMiddle = fraction > 0x3988e && !isHalved;
  const exponent = (word >> 20) - (isHalved ? 1022 : 1023);
  const n = isSubnormal ? exponent - 53 : exponent;
  const m = normal * twoTo(-exponent);
  const centre = isMiddle ? 1.5 : 1;

  // s = (m − centre) / (m + centre), as a head and a tail.
  const inverse = 1 / (m + centre);
  const s = (m - centre) * inverse;
  const sHead = head(s);
  const sumHead = isHalved ? 1.5 + (fraction >> 1) * twoTo(-20) : 1 + centre + (fraction >> 1) * twoTo(-19);
  const sTail = inverse * (m - centre - sHead * sumHead - sHead * (m - (sumHead - centre)));

  // ln(m / centre) = ⅔ s (3 + s² + rest).
  const z = s * s;
  const far = 0.272728123808534 + z * (0.23066074577556175 + z * 0.20697501780033842);
  const series =
    z * z * (0.5999999999999946 + z * (0.4285714285785502 + z * (0.33333332981837743 + z * far)));
  const rest = series + sTail * (sHead + s);
  const zHead = sHead * sHead;
  const factorHead = head(3 + zHead + rest);
  const u = sHead * factorHead;
  const v = sTail * factorHead + (rest - (factorHead - 3 - zHead)) * s;
  const productHead = head(u + v);

  // Times 2 / (3 ln 2), plus log2(centre) and n.
  const high = 0.9617967009544373 * productHead;
  const low =
    -7.028461650952758e-9 * productHead +
    (v - (productHead - u)) * 0.9617966939259756 +
    (isMiddle ? 1.350039202129749e-8 : 0);
  const centreLog = isMiddle ? 0.5849624872207642 : 0;
  const logHead = head(high + low + centreLog + n);
  return twoToProduct(y, logHead, low - (logHead - n - centreLog - high));
}

/** 2^(y (logHead + logTail)). */
function twoToProduct(y: number, logHead: number, logTail: number): number {
  const yHead = head(y);
  const low = (y - yHead) * logHead + y * logTail;
  const high = yHead * logHead;
  const total = low + high;
  if (total > 1024 || (total === 1024 && low + 8.008566259537294e-17 > total - high)) return Infinity;
  if (total < -1075 || (total === -1075 && low <= total - high)) return 0;

  const k = (highWord(total) & 0x7fffffff) > 0x3fe00000 ? (total + (total < 0 ? -0.5 : 0.5)) | 0 : 0;
  const reduced = high - k;
  const t = head(low + reduced);
  const u = t * 0.6931471824645996;
  const v = (low - (t - reduced)) * Math.LN2 + t * -1.904654299957768e-9;
  const r = u + v;
  const lost = v - (r - u);
  const c = expKernel(r);
  // fdlibm takes the lost part from the quotient. Node.js 20 takes it from the divisor, and so did the stored results.
  return timesTwoTo(1 - ((r * c) / (c - 2 - (lost + r * lost)) - r), k);
}
