import { remembered } from "../base/remembered.js";
import type { Block } from "./block.js";

/** What the policies of each run add up to, by the run's first row. Linear values need no more of them than this. */
export interface RunAmounts {
  readonly count: Float64Array;
  readonly sumAssured: Float64Array;
  readonly premiums: Float64Array;
}

function amountsOf({ chunk, spans, charged }: Block, weight: Float64Array): RunAmounts {
  const column = (): Float64Array => new Float64Array(chunk.length);
  const amounts = { count: column(), sumAssured: column(), premiums: column() };
  for (const { runs } of spans) {
    for (const { start, end } of runs) {
      for (let row = start; row < end; row++) {
        amounts.count[start]! += weight[row]!;
        amounts.sumAssured[start]! += weight[row]! * chunk.sumAssured[row]!;
        amounts.premiums[start]! += weight[row]! * charged[row]!;
      }
    }
  }
  return amounts;
}

/** Added up once, however many bases the block is valued on. */
export const amountsInForce = remembered((block: Block) => amountsOf(block, block.weight));

/** A mass lapse on the date does not change what was issued. */
export const amountsIssued = remembered((block: Block) =>
  block.weight === block.chunk.count ? amountsInForce(block) : amountsOf(block, block.chunk.count),
);
