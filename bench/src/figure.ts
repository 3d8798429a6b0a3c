import { MILLION, SIZE } from "./options.js";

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

/** Work that was not really done gives no figure. */
export function confirm(holds: unknown, otherwise: string): asserts holds {
  if (!holds) throw new Error(otherwise);
}

const IS_JUDGED = SIZE === MILLION;

export function isMissed({ value, target }: Figure): boolean {
  if (!IS_JUDGED) return false;
  return target !== undefined && !("atMost" in target ? value <= target.atMost : value >= target.atLeast);
}

export function describe(figure: Figure): string {
  const { what, measured, value, unit, target } = figure;
  const bound = target && ("atMost" in target ? `at most ${target.atMost}` : `at least ${target.atLeast}`);
  const outcome = !IS_JUDGED ? "not judged at this size" : isMissed(figure) ? "MISSED" : "met";
  const verdict = bound ? `${outcome}: ${bound} ${unit}` : "no target";
  return `  ${what}\n    ${Number(value.toPrecision(3))} ${unit} (${verdict}). ${measured}`;
}
