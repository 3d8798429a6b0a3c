import { sameRate } from "../diffs/figures.js";
import { moveOf } from "../impacts/rows.js";

/** As a fraction of where it started. A rate that appears, vanishes or starts from 0 moves without limit. */
export function rateMove(before: number | null, after: number | null): number {
  if (sameRate(before, after)) return 0;
  return before === null || after === null ? Infinity : Math.abs(moveOf(before, after));
}

/** Where rates came from says nothing of their size. */
const IGNORED = ["source"];

/** These hold no rates: a year or a band that moves by 1% may move rates by any amount. */
const UNSCALED = /(^when|Years?|^ages|Age|Months)$/;

/** The largest move of any number within a part of a document. Any other difference has no limit. */
export function largestMove(before: unknown, after: unknown, scaled = true): number {
  if (before === after) return 0;
  if (typeof before === "number" && typeof after === "number")
    return scaled ? rateMove(before, after) : Infinity;
  if (typeof before !== "object" || typeof after !== "object" || !before || !after) return Infinity;
  const [was, is] = [before, after] as [Record<string, unknown>, Record<string, unknown>];
  return Object.keys({ ...was, ...is })
    .filter((key) => !IGNORED.includes(key))
    .reduce((most, key) => Math.max(most, largestMove(was[key], is[key], scaled && !UNSCALED.test(key))), 0);
}
