/** One line of the report. */
export interface Figure {
  readonly what: string;
  /** The raw measurements, in words. */
  readonly measured: string;
  readonly value: number;
  readonly unit: string;
  readonly target?: { readonly atMost: number } | { readonly atLeast: number };
}

export const inSeconds = (seconds: number): string =>
  seconds < 1 ? `${(1000 * seconds).toPrecision(3)} ms` : `${seconds.toFixed(1)} s`;

export function isMissed({ value, target }: Figure): boolean {
  return target !== undefined && !("atMost" in target ? value <= target.atMost : value >= target.atLeast);
}

export function describe(figure: Figure): string {
  const { what, measured, value, unit, target } = figure;
  const bound = target && ("atMost" in target ? `at most ${target.atMost}` : `at least ${target.atLeast}`);
  const verdict = bound ? `${isMissed(figure) ? "MISSED" : "met"}: ${bound}` : "no target";
  return `  ${what}\n    ${Number(value.toPrecision(3))} ${unit} (${verdict}). ${measured}`;
}
