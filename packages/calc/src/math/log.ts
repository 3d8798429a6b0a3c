/** See exp.ts for why these exist. Each writes its argument as 2^k (1 + f), with 1 + f between √½ and √2. */
import { highWord, LN2_HIGH, LN2_LOW, twoTo } from "./bits.js";

const L1 = 0.6666666666666735;
const L2 = 0.3999999999940942;
const L3 = 0.2857142874366239;
const L4 = 0.22222198432149784;
const L5 = 0.1818357216161805;
const L6 = 0.15313837699209373;
const L7 = 0.14798198605116586;
const SMALLEST_NORMAL = 2.2250738585072014e-308;
const TWO_TO_54 = 18014398509481984;

export function log(x: number): number {
  if (!(x > 0 && x < Infinity)) return x === 0 ? -Infinity : x < 0 ? NaN : x;
  const isSubnormal = x < SMALLEST_NORMAL;
  const normal = isSubnormal ? x * TWO_TO_54 : x;
  const word = highWord(normal);
  const fraction = word & 0xfffff;
  const halved = (fraction + 0x95f64) & 0x100000;
  const exponent = (word >> 20) - 1023 + (halved >> 20);
  const k = isSubnormal ? exponent - 54 : exponent;
  const f = normal * twoTo(-exponent) - 1;
  // With k = 0, each line below reduces exactly to its shorter form.
  if ((0xfffff & (2 + fraction)) < 3) {
    return k * LN2_HIGH - (f * f * (0.5 - 0.3333333333333333 * f) - k * LN2_LOW - f);
  }
  const s = f / (2 + f);
  const z = s * s;
  const w = z * z;
  const series = z * (L1 + w * (L3 + w * (L5 + w * L7))) + w * (L2 + w * (L4 + w * L6));
  if (fraction < 0x6147a || fraction > 0x6b851) return k * LN2_HIGH - (s * (f - series) - k * LN2_LOW - f);
  const h = 0.5 * f * f;
  return k * LN2_HIGH - (h - (s * (h + series) + k * LN2_LOW) - f);
}

/** ln(1 + x), accurate near zero. */
export function log1p(x: number): number {
  if (!(x > -1 && x < Infinity)) return x === -1 ? -Infinity : x < -1 ? NaN : x;
  const word = highWord(x);
  const size = word & 0x7fffffff;
  if (size < 0x3e200000) return size < 0x3c900000 ? x : x - x * x * 0.5;
  if (size < (word < 0 ? 0x3fd2bec5 : 0x3fda827a)) {
    const h = 0.5 * x * x;
    return x - (h - log1pKernel(x, h));
  }

  const isHuge = word >= 0x43400000;
  const sum = isHuge ? x : 1 + x;
  const sumWord = highWord(sum);
  const exponent = (sumWord >> 20) - 1023;
  const lost = isHuge ? 0 : (exponent > 0 ? 1 - (sum - x) : x - (sum - 1)) / sum;
  const fraction = sumWord & 0xfffff;
  const isHalved = fraction >= 0x6a09e;
  const k = isHalved ? exponent + 1 : exponent;
  const f = sum * twoTo(-k) - 1;
  const h = 0.5 * f * f;
  const low = k === 0 ? 0 : k * LN2_LOW + lost;
  if (fraction === 0 || fraction > 0xffffc)
    return k * LN2_HIGH - (h * (1 - 0.6666666666666666 * f) - low - f);
  return k * LN2_HIGH - (h - (log1pKernel(f, h) + low) - f);
}

function log1pKernel(f: number, halfSquare: number): number {
  const s = f / (2 + f);
  const z = s * s;
  return s * (halfSquare + z * (L1 + z * (L2 + z * (L3 + z * (L4 + z * (L5 + z * (L6 + z * L7)))))));
}
