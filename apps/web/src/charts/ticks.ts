/** The least of 1, 2, 5, 10, 20… (or their fractions) that is at least `size`. */
function roundUp(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([1, 2, 5].find((lead) => lead * power >= size) ?? 10);
}

const multiples = (step: number, first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => Number(((first + index) * step).toPrecision(12)));

/** Round whole numbers between the ends of an axis. */
export function wholeTicks(from: number, to: number): number[] {
  const step = roundUp(Math.max(1, (to - from) / 10));
  return multiples(step, Math.ceil(from / step), Math.floor(to / step));
}

/** Round values that take in zero and every value, in about so many steps. */
export function linearTicks(values: readonly number[], steps: number): number[] {
  const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)];
  if (least === most) return [0, 0.01];
  const step = roundUp((most - least) / steps);
  return multiples(step, Math.floor(least / step), Math.ceil(most / step));
}

/** Powers of ten around positive values, with 2 and 5 between them where the range is narrow. */
export function logTicks(values: readonly number[]): number[] {
  if (values.length === 0) return [1, 10];
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const leads = most / least < 100 ? [1, 2, 5] : [1];
  const powers = multiples(1, Math.floor(Math.log10(least)), Math.floor(Math.log10(most)) + 1);
  const ticks = powers.flatMap((power) => leads.map((lead) => Number(`${lead}e${power}`)));
  const first = Math.max(
    0,
    ticks.findLastIndex((tick) => tick <= least),
  );
  return ticks.slice(first, ticks.findIndex((tick, index) => index > first && tick >= most) + 1);
}
