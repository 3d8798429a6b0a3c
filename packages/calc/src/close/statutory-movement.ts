import { sumOf } from "../valuation/adding.js";
import { basisFor } from "../valuation/product-model.js";
import { statutoryValuer } from "../valuation/statutory.js";
import { statutoryColumns, statutoryTotalAt } from "../valuation/statutory-rows.js";
import { walkCells } from "../valuation/walk.js";
import type { StatutoryMovement } from "./close-types.js";
import type { ModelBlock } from "./side.js";

/** Statutory reserves by issue year. */
export type ByYear = Readonly<Record<number, number>>;

export interface SplitReserves {
  readonly continuing: ByYear;
  readonly others: ByYear;
  readonly warnings: readonly string[];
}

/** By default every policy in the block's spans continues. */
export function splitReserves(block: ModelBlock, continues?: Uint8Array): SplitReserves {
  const { length, issueYear } = block.chunk;
  const columns = statutoryColumns(length);
  const valuer = statutoryValuer(block, basisFor(block.model, block.product, "statutory"), columns);
  walkCells(block, [valuer]);
  const first = issueYear.reduce((least, year) => Math.min(least, year));
  const years = issueYear.reduce((last, year) => Math.max(last, year)) + 1 - first;
  const [continuing, others] = [new Float64Array(years), new Float64Array(years)];
  for (let row = 0; row < length; row++)
    (continues?.[row] === 0 ? others : continuing)[issueYear[row]! - first]! += statutoryTotalAt(
      columns,
      row,
    );
  const byYear = (sums: Float64Array): ByYear =>
    Object.fromEntries(Array.from(sums, (sum, at) => [first + at, sum]));
  return { continuing: byYear(continuing), others: byYear(others), warnings: valuer.sums().warnings };
}

/** One cohort's reserves, from those of each chunk. */
export const reservesOf = (
  chunks: readonly SplitReserves[],
  kind: "continuing" | "others",
  issueYear: number,
): number => sumOf(chunks.map((chunk) => chunk[kind][issueYear] ?? 0));

/** `aged` is the continuing policies at the close, on the opening model. */
export function statutoryMovementOf(
  issueYear: number,
  opening: readonly SplitReserves[],
  aged: readonly SplitReserves[],
  closing: readonly SplitReserves[],
): StatutoryMovement {
  const continuing = (chunks: readonly SplitReserves[]): number =>
    reservesOf(chunks, "continuing", issueYear);
  const others = (chunks: readonly SplitReserves[]): number => reservesOf(chunks, "others", issueYear);
  return {
    opening: continuing(opening) + others(opening),
    exits: 0 - others(opening),
    ageing: continuing(aged) - continuing(opening),
    assumptions: continuing(closing) - continuing(aged),
    newBusiness: others(closing),
    closing: continuing(closing) + others(closing),
  };
}
