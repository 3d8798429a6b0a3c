import { termWords } from "@basisbook/calc";

const formatter = (options: Intl.NumberFormatOptions): ((value: number) => string) => {
  const { format } = new Intl.NumberFormat("en-US", options);
  return (value) => format(value).replace("-", "−");
};

/** "2.75%", with as many more decimals as the rate has. */
export const percent = formatter({ style: "percent", minimumFractionDigits: 2, maximumFractionDigits: 8 });

/** "92%" */
export const multiple = formatter({ style: "percent", maximumFractionDigits: 8 });

export const figure = formatter({ maximumFractionDigits: 6 });

const signed = formatter({ signDisplay: "exceptZero", maximumFractionDigits: 1 });
const signedAndSmall = formatter({ signDisplay: "exceptZero", maximumSignificantDigits: 2 });
const change = (value: number): string => (Math.abs(value) < 1 ? signedAndSmall : signed)(value);

/** "+6%" for 1.06. */
export function relativeChange(ratio: number): string {
  return `${change((ratio - 1) * 100)}%`;
}

/** "−25 bp" for −0.0025. */
export function basisPoints(difference: number): string {
  return `${change(difference * 10_000)} bp`;
}

/** "5–30 years", or "1 month to 30 years". */
export function termSpan(from: number, to: number): string {
  if (from === to) return termWords(to);
  return from > 0 && Number.isInteger(from) && Number.isInteger(to)
    ? `${from}–${termWords(to)}`
    : `${termWords(from)} to ${termWords(to)}`;
}

/** "−12% to +8%" */
export function spread(values: readonly number[], write: (value: number) => string): string {
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  return [...new Set([write(least), write(most)])].join(" to ");
}

/** Far below the precision of any table, and above what a different order of multiplication leaves. */
const ROUNDING = 1e-12;

export function sameRate(a: number | null, b: number | null): boolean {
  return a === b || (a !== null && b !== null && Math.abs(a - b) <= ROUNDING * Math.abs(a));
}

/** A rate that was worked back from factors, without the last bits of noise: 0.031, not 0.031000000000000003. */
export function tidied(rate: number): number {
  return Math.round(rate * 1e12) / 1e12 + 0;
}
