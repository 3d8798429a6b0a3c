import {
  type ChunkClose,
  closeChunk,
  combineChunkCloses,
  InputError,
  type MatchedPolicies,
  PolicyMatcher,
  type Problem,
  type ProductClose,
  type ProductCloseTerms,
} from "@basisbook/calc";
import type { Archive } from "@basisbook/ledger";
import { loadPolicies, type StoredChunk } from "../portfolios/stored-policies.js";

export const ENDS = ["opening", "closing"] as const;
export type End = (typeof ENDS)[number];

/** A product that is refused does not stop the others, so that one failure lists every problem. */
export type Outcome<T> = { readonly value: T } | { readonly problems: readonly Problem[] };

async function outcomeOf<T>(compute: () => Promise<T>): Promise<Outcome<T>> {
  try {
    return { value: await compute() };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems };
    throw error;
  }
}

/** One product's share of a close. Each piece does first whatever it needs and finds not yet done. */
interface ProductParts {
  /** Finds which policies continue, which takes the ids of them all. */
  readonly match: () => Promise<unknown>;
  readonly chunks: readonly (() => Promise<unknown>)[];
  combine(): Promise<Outcome<ProductClose>>;
}

/** `close` is the hash of the close's inputs. No piece holds more than one chunk's policies at a time. */
export function productParts(
  archive: Archive,
  close: string,
  terms: ProductCloseTerms,
  stored: Readonly<Record<End, readonly StoredChunk[]>>,
): ProductParts {
  const { product } = terms;
  const kept = <T>(piece: object, compute: () => Promise<T>): Promise<Outcome<T>> =>
    archive.reuse({ close, product, ...piece }, () => outcomeOf(compute));

  let matching: Outcome<MatchedPolicies> | undefined;
  const match = async (): Promise<Outcome<MatchedPolicies>> =>
    (matching ??= await kept({ matched: true }, async () => {
      const matcher = new PolicyMatcher(terms);
      for (const end of ENDS)
        for (const entry of stored[end]) matcher.add(end, await loadPolicies(archive, entry));
      return matcher.finish();
    }));

  async function closed(end: End, index: number): Promise<Outcome<ChunkClose>> {
    const matched = await match();
    if ("problems" in matched) return matched;
    return kept({ end, index }, async () => {
      const chunk = await loadPolicies(archive, stored[end][index]!);
      return closeChunk({ ...terms, matched: matched.value, end, index, chunk });
    });
  }

  async function combine(): Promise<Outcome<ProductClose>> {
    const matched = await match();
    if ("problems" in matched) return matched;
    const chunks: Record<End, ChunkClose[]> = { opening: [], closing: [] };
    for (const end of ENDS) {
      for (const index of stored[end].keys()) {
        const chunk = await closed(end, index);
        if ("problems" in chunk) return chunk;
        chunks[end].push(chunk.value);
      }
    }
    return outcomeOf(async () => combineChunkCloses(terms, matched.value, chunks));
  }

  // Closing chunks take longer, so the short ones are left to even out the workers at the end.
  const chunks = ENDS.toReversed().flatMap((end) => stored[end].map((_, index) => () => closed(end, index)));
  return { match, chunks, combine };
}
