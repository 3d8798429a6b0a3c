/** What a thread of chunk-threads.ts runs. */
import { workerData } from "piscina";
import { type Chunk, compareRateCards, InputError, type RateCardChange } from "@basisbook/calc";
import { type ChunkCall, type Outcome, workOn } from "./chunk-calls.js";

// The models come once, since the engine keeps what it has worked out for as long as it is given the same objects.
const call = workerData as ChunkCall;

export function rateCard(issueYear: number): RateCardChange[] {
  const { before, after } = (call as ChunkCall<"compare">).terms;
  return compareRateCards(before, after, issueYear);
}

export default function run(chunk: Chunk): Outcome {
  try {
    return { sums: workOn(chunk, call) };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems };
    throw error;
  }
}
