// The loops that most of a valuation's arithmetic is in. Masking a month tells V8 that it is a small whole
// number, which spares a conversion and an overflow check at every index.
const MONTH = 0xffff;

/** Σ amounts[month] × discounts[month − origin] over `from`, `from + step`, … before `end`. */
export function sumOfProducts(
  amounts: Float64Array,
  discounts: Float64Array,
  origin: number,
  from: number,
  end: number,
  step: number,
): number {
  if (from >= end) return 0;
  const stop = end & MONTH;
  const stride = step & MONTH;
  let month = from & MONTH;
  let time = (from - origin) & MONTH;
  // Four sums, so that each addition need not wait for the one before.
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  if (stride === 1) {
    for (; month + 3 < stop; month = (month + 4) & MONTH, time = (time + 4) & MONTH) {
      a += amounts[month]! * discounts[time]!;
      b += amounts[month + 1]! * discounts[time + 1]!;
      c += amounts[month + 2]! * discounts[time + 2]!;
      d += amounts[month + 3]! * discounts[time + 3]!;
    }
  }
  for (; month < stop; month = (month + stride) & MONTH, time = (time + stride) & MONTH) {
    a += amounts[month]! * discounts[time]!;
  }
  return a + b + (c + d);
}

/** Likewise, with each amount times `weights[month]`. */
export function sumOfWeightedProducts(
  amounts: Float64Array,
  weights: Float64Array,
  discounts: Float64Array,
  origin: number,
  from: number,
  end: number,
  step: number,
): number {
  const stop = end & MONTH;
  const stride = step & MONTH;
  let sum = 0;
  let time = (from - origin) & MONTH;
  for (let month = from & MONTH; month < stop; month = (month + stride) & MONTH) {
    sum += amounts[month]! * weights[month]! * discounts[time]!;
    time = (time + stride) & MONTH;
  }
  return sum;
}

/** Writes in `column`, at `last`, `last − step`, … down to `first`, the sum of the products from there on. */
export function sumBackwards(
  column: Float64Array,
  amounts: Float64Array,
  discounts: Float64Array,
  first: number,
  last: number,
  step: number,
): void {
  const stop = first & MONTH;
  const stride = step & MONTH;
  let month = last | 0;
  let sum = 0;
  if (stride === 1) {
    for (; month - 3 >= stop; month -= 4) {
      const at = (month - 3) & MONTH;
      column[at + 3] = sum += amounts[at + 3]! * discounts[at + 3]!;
      column[at + 2] = sum += amounts[at + 2]! * discounts[at + 2]!;
      column[at + 1] = sum += amounts[at + 1]! * discounts[at + 1]!;
      column[at] = sum += amounts[at]! * discounts[at]!;
    }
  }
  for (; month >= stop; month -= stride) column[month] = sum += amounts[month]! * discounts[month]!;
}

/** Σ a[2t] × b[2t] + a[2t + 1] × b[2t + 1], for t from `from` up to `end`. */
export function sumOfPairs(a: Float64Array, b: Float64Array, from: number, end: number): number {
  const stop = (2 * end) & MONTH;
  let at = (2 * from) & MONTH;
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  for (; at + 3 < stop; at = (at + 4) & MONTH) {
    first += a[at]! * b[at]!;
    second += a[at + 1]! * b[at + 1]!;
    third += a[at + 2]! * b[at + 2]!;
    fourth += a[at + 3]! * b[at + 3]!;
  }
  if (at < stop) {
    first += a[at]! * b[at]!;
    second += a[at + 1]! * b[at + 1]!;
  }
  return first + second + (third + fourth);
}
