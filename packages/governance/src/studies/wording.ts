import type { Experience, StudyTerms } from "@basisbook/calc";

export const percent = (fraction: number): string => `${(100 * fraction).toFixed(1)}%`;

export const CLAIMS: Readonly<Record<StudyTerms["decrement"], string>> = { death: "deaths", lapse: "lapses" };

/** Such as "118.2% (95% interval 109.9% to 127.1%)". */
export function ratioWords({ actualToExpected, interval }: Experience): string {
  if (actualToExpected === null || !interval) return "not defined, since nothing is expected";
  return `${percent(actualToExpected)} (95% interval ${percent(interval.low)} to ${percent(interval.high)})`;
}
