import { type DatedCurve, daysBetween, spotRate, termWords } from "@basisbook/calc";
import { basisPoints, tidied } from "../diffs/figures.js";

/** A move of this much at any term. Markets seldom make one in a quarter, and a wrong unit, sheet or country nearly always does. */
const LARGE_MOVE = 0.01;
/** Beyond the last term, even an ordinary change of slope is magnified. */
const LARGE_MOVE_BEYOND = 0.02;
/** A term that moves this much further than both terms beside it is likely to have been mistyped. */
const KINK = 0.0025;
/** Rates that stay exactly the same for longer than a holiday have been loaded twice. */
const MAX_DAYS_STILL = 7;

const termsOf = ({ spot }: DatedCurve): number[] =>
  Object.keys(spot)
    .map(Number)
    .sort((one, other) => one - other);

/** What is odd about `curve` beside another version, which `words` name. At most one thing is said. */
export function oddMove(curve: DatedCurve, other: DatedCurve, words: string): string | undefined {
  const own = termsOf(curve);
  const given = [...new Set([...own, ...termsOf(other)])];
  // Between terms and beyond the last, too, where a small slip can be carried a long way.
  const terms = [...new Set([...given, ...Array.from({ length: 100 }, (_, year) => year + 1)])];
  const moveAt = (term: number): number => tidied(spotRate(curve, term) - spotRate(other, term));
  const largest = (among: readonly number[]): number =>
    among.reduce((most, term) => (Math.abs(moveAt(term)) > Math.abs(moveAt(most)) ? term : most));

  for (const [among, limit] of [
    [given, LARGE_MOVE],
    [terms, LARGE_MOVE_BEYOND],
  ] as const) {
    const far = largest(among);
    if (Math.abs(moveAt(far)) >= limit)
      return `differs by ${basisPoints(moveAt(far))} at ${termWords(far)} from ${words} (threshold ${10_000 * limit} bp)`;
  }

  // Rates for under a year jump about with the central bank's calendar.
  const kink = own.slice(1, -1).find((term, before) => {
    const beyond = [own[before]!, own[before + 2]!].map((beside) => moveAt(term) - moveAt(beside));
    return term >= 1 && (Math.min(...beyond) >= KINK || Math.max(...beyond) <= -KINK);
  });
  if (kink !== undefined)
    return `differs by ${basisPoints(moveAt(kink))} at ${termWords(kink)} from ${words}, out of line with the terms on both sides`;

  const [longest, had] = [own.at(-1)!, termsOf(other).at(-1)!];
  if (other.date <= curve.date && longest < had)
    return `ends at ${termWords(longest)}, and ${words} at ${termWords(had)}`;
  if (
    Math.abs(daysBetween(other.date, curve.date)) > MAX_DAYS_STILL &&
    given.every((term) => moveAt(term) === 0)
  )
    return `has exactly the same rates as ${words}`;
  return undefined;
}
