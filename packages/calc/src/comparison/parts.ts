import { sumOf } from "../valuation/adding.js";
import { FIGURES } from "../valuation/figures.js";
import type { Part, Parts } from "./comparison-types.js";

/** What each book is made of, in the order in which it is shown. The GAAP parts add up to the balance sheet. */
export const PARTS = {
  basic: { book: "statutory", label: FIGURES.statutory.basic },
  deficiency: { book: "statutory", label: FIGURES.statutory.deficiency },
  cashValueExcess: { book: "statutory", label: FIGURES.statutory.cashValueExcess },
  lockedIn: { book: "gaap", label: FIGURES.gaap.lockedIn },
  deferredProfit: { book: "gaap", label: FIGURES.gaap.deferredProfit },
  currentRateEffect: { book: "gaap", label: FIGURES.gaap.currentRateEffect },
  bestEstimate: { book: "solvency", label: FIGURES.solvency.bestEstimate },
  riskMargin: { book: "solvency", label: FIGURES.solvency.riskMargin },
} as const satisfies Record<Part, object>;

export const PART_KEYS = Object.keys(PARTS) as readonly Part[];

export type PartAmounts = Readonly<Partial<Record<Part, number>>>;

/** Adds up each part over the pieces that have it. */
export function partsOf(before: readonly PartAmounts[], after: readonly PartAmounts[]): Parts {
  const total = (pieces: readonly PartAmounts[], part: Part): number =>
    sumOf(pieces.map((piece) => piece[part] ?? 0));
  return Object.fromEntries(
    PART_KEYS.map((part) => [part, { before: total(before, part), after: total(after, part) }]),
  ) as Parts;
}

export function addParts(all: readonly Parts[]): Parts {
  const on = (side: "before" | "after"): PartAmounts[] =>
    all.map((parts) => Object.fromEntries(PART_KEYS.map((part) => [part, parts[part][side]])));
  return partsOf(on("before"), on("after"));
}
