import { InputError } from "../base/input-error.js";
import type { Chunk } from "../portfolio/chunks.js";
import { policyIdAt } from "../portfolio/policy-columns.js";
import type { InForceChunk } from "../valuation/in-force-chunk.js";
import type { StatutoryMovement } from "./close-types.js";
import { isValued, type ModelBlock, statutoryReservesOf } from "./side.js";

/** Statutory reserves by issue year. */
export type ByYear = ReadonlyMap<number, number>;

/** The ids of the policies that are valued. */
export function valuedIds(blocks: readonly InForceChunk[]): Set<string> {
  const ids = new Set<string>();
  for (const block of blocks) {
    for (let row = 0; row < block.chunk.length; row++) {
      if (!isValued(block, row)) continue;
      const id = policyIdAt(block.chunk, row);
      if (!id || ids.has(id)) {
        throw InputError.at(
          "policies",
          `${id ? `Two policies have the id ${id}` : "A policy has no id"}. A close follows each policy by its id, so give each its own.`,
        );
      }
      ids.add(id);
    }
  }
  return ids;
}

export interface SplitReserves {
  readonly continuing: ByYear;
  readonly others: ByYear;
  readonly warnings: readonly string[];
}

export function splitReserves(
  blocks: readonly ModelBlock[],
  continues: (chunk: Chunk, row: number) => boolean,
): SplitReserves {
  const [continuing, others] = [new Map<number, number>(), new Map<number, number>()];
  const warnings = blocks.flatMap((block) => {
    const { chunk } = block;
    const reserves = statutoryReservesOf(block);
    for (let row = 0; row < chunk.length; row++) {
      if (!isValued(block, row)) continue;
      const sums = continues(chunk, row) ? continuing : others;
      sums.set(chunk.issueYear[row]!, (sums.get(chunk.issueYear[row]!) ?? 0) + reserves.totals[row]!);
    }
    return reserves.warnings;
  });
  return { continuing, others, warnings };
}

/** `aged` is the continuing policies at the close, on the opening model. */
export function statutoryMovementOf(
  issueYear: number,
  opening: SplitReserves,
  aged: ByYear,
  closing: SplitReserves,
): StatutoryMovement {
  const of = (reserves: ByYear): number => reserves.get(issueYear) ?? 0;
  return {
    opening: of(opening.continuing) + of(opening.others),
    exits: 0 - of(opening.others),
    ageing: of(aged) - of(opening.continuing),
    assumptions: of(closing.continuing) - of(aged),
    newBusiness: of(closing.others),
    closing: of(closing.continuing) + of(closing.others),
  };
}
