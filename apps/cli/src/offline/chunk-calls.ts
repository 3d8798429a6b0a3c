import { type Chunk, compareChunk, type Problem, valueChunk } from "@basisbook/calc";

/** What can be done to each chunk of a portfolio, on any thread. */
const CALLS = {
  value: (request: Parameters<typeof valueChunk>[0]) => valueChunk(request).sums,
  compare: compareChunk,
};

export type CallName = keyof typeof CALLS;
export type SumsOf<Name extends CallName> = ReturnType<(typeof CALLS)[Name]>;

export interface ChunkCall<Name extends CallName = CallName> {
  readonly name: Name;
  readonly terms: Omit<Parameters<(typeof CALLS)[Name]>[0], "chunk">;
}

/** An error loses its class between threads, so a refusal crosses as data. */
export type Outcome<Name extends CallName = CallName> =
  { readonly sums: SumsOf<Name> } | { readonly problems: readonly Problem[] };

export const workOn = <Name extends CallName>(chunk: Chunk, { name, terms }: ChunkCall<Name>): SumsOf<Name> =>
  (CALLS[name] as (request: object) => SumsOf<Name>)({ ...terms, chunk });
