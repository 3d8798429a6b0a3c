import { byText, type Chunk } from "../portfolio/chunks.js";
import { policyIdAt } from "../portfolio/policy-columns.js";
import { byProduct } from "../valuation/adding.js";
import type { Movers, PolicyMovement } from "./comparison-types.js";

/** For each product. */
export const MAX_MOVERS = 50;

export const NO_MOVERS: Movers = { statutory: [], gaap: [], solvency: [] };

const largestFirst = (a: PolicyMovement, b: PolicyMovement): number =>
  Math.abs(b.after - b.before) - Math.abs(a.after - a.before) ||
  byText(a.id, b.id) ||
  byText(a.product, b.product);

/** The rows that moved at least as far as the one that moved `MAX_MOVERS`th furthest. */
function furthestRows(moves: Float64Array): number[] {
  const largest = new Float64Array(MAX_MOVERS).fill(Number.MIN_VALUE);
  for (let row = 0; row < moves.length; row++) {
    const size = Math.abs(moves[row]!);
    if (size <= largest[0]!) continue;
    let at = 0;
    for (; at + 1 < MAX_MOVERS && largest[at + 1]! < size; at++) largest[at] = largest[at + 1]!;
    largest[at] = size;
  }
  const rows: number[] = [];
  for (let row = 0; row < moves.length; row++) if (Math.abs(moves[row]!) >= largest[0]!) rows.push(row);
  return rows;
}

export function moversIn(
  chunk: Chunk,
  before: Float64Array,
  after: Float64Array,
  moves: Float64Array,
): PolicyMovement[] {
  const movers = furthestRows(moves).map((row) => ({
    id: policyIdAt(chunk, row),
    product: chunk.productCode,
    issueYear: chunk.issueYear[row]!,
    issueAge: chunk.issueAge[row]!,
    sumAssured: chunk.sumAssured[row]!,
    before: before[row]!,
    after: after[row]!,
  }));
  return movers.sort(largestFirst).slice(0, MAX_MOVERS);
}

export function addMovers(parts: readonly Movers[]): Movers {
  const add = (book: keyof Movers): PolicyMovement[] =>
    byProduct(parts.flatMap((part) => part[book]))
      .flatMap(([, movers]) => movers.sort(largestFirst).slice(0, MAX_MOVERS))
      .sort(largestFirst);
  return { statutory: add("statutory"), gaap: add("gaap"), solvency: add("solvency") };
}
