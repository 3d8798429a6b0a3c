import { byText, type Chunk } from "../portfolio/chunks.js";
import { policyIdAt } from "../portfolio/policy-columns.js";
import { byProduct } from "../valuation/adding.js";
import type { Movers, PolicyMovement } from "./comparison-types.js";

const MAX_MOVERS = 50;

export const NO_MOVERS: Movers = { statutory: [], gaap: [], solvency: [] };

type ValueAt = (row: number) => number;

const largestFirst = (a: PolicyMovement, b: PolicyMovement): number =>
  Math.abs(b.after - b.before) - Math.abs(a.after - a.before) ||
  byText(a.id, b.id) ||
  byText(a.product, b.product);

export function moversIn(chunk: Chunk, before: ValueAt, after: ValueAt): PolicyMovement[] {
  let movers: PolicyMovement[] = [];
  let smallest = Number.MIN_VALUE;
  const keepLargest = (): PolicyMovement[] => movers.sort(largestFirst).slice(0, MAX_MOVERS);
  for (let row = 0; row < chunk.length; row++) {
    if (Math.abs(after(row) - before(row)) < smallest) continue;
    movers.push({
      id: policyIdAt(chunk, row),
      product: chunk.productCode,
      issueYear: chunk.issueYear[row]!,
      issueAge: chunk.issueAge[row]!,
      sumAssured: chunk.sumAssured[row]!,
      before: before(row),
      after: after(row),
    });
    if (movers.length < 2 * MAX_MOVERS) continue;
    movers = keepLargest();
    smallest = Math.abs(movers.at(-1)!.after - movers.at(-1)!.before);
  }
  return keepLargest();
}

export function addMovers(parts: readonly Movers[]): Movers {
  const add = (book: keyof Movers): PolicyMovement[] =>
    byProduct(parts.flatMap((part) => part[book]))
      .flatMap(([, movers]) => movers.sort(largestFirst).slice(0, MAX_MOVERS))
      .sort(largestFirst);
  return { statutory: add("statutory"), gaap: add("gaap"), solvency: add("solvency") };
}
