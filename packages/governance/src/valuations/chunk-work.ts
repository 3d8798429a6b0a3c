import {
  compareChunk,
  type ComparisonSums,
  type ComparisonTerms,
  type CoveredLife,
  livesInForce,
  rulesOfProduct,
  encodePolicyValues,
  ENGINE_VERSION,
  type Model,
  modelOf,
  type Shock,
  touchesProduct,
  unchangedComparison,
  type ValuationSums,
  valueChunk,
} from "@basisbook/calc";
import { type Archive, contentHash } from "@basisbook/ledger";
import { loadPolicies, type StoredChunk } from "../portfolios/stored-policies.js";

export interface Stress {
  readonly shock?: Shock;
  /** The fraction of the policies that can lapse that do so on the date. */
  readonly massLapse?: number;
}

export interface ValuedChunk {
  readonly sums: ValuationSums;
  /** The chunk that holds each policy's values. */
  readonly valuesHash: string;
}

export function valuedChunk(
  archive: Archive,
  entry: StoredChunk,
  { model, date, stress }: { model: Model; date: string; stress?: Stress },
): Promise<ValuedChunk> {
  const { hash, product, gains } = entry;
  return archive.reuse(
    { engine: ENGINE_VERSION, hash, gains, date, stress, model: fingerprint(model, product) },
    async () => {
      const { sums, values } = valueChunk({
        chunk: await loadPolicies(archive, entry),
        model,
        date,
        ...stress,
      });
      return { sums, valuesHash: await archive.storeChunk(encodePolicyValues(values)) };
    },
  );
}

/** A chunk that the change cannot touch costs nothing if it has been valued before. */
export async function comparedChunk(
  archive: Archive,
  entry: StoredChunk,
  { before, after, date }: { before: Model; after: Model; date: string },
): Promise<ComparisonSums> {
  const { hash, product, gains } = entry;
  if (!touchesProduct(before, after, product)) {
    return unchangedComparison((await valuedChunk(archive, entry, { model: before, date })).sums);
  }
  const models = { before: fingerprint(before, product, after), after: fingerprint(after, product, before) };
  return archive.reuse({ engine: ENGINE_VERSION, hash, gains, date, ...models }, async () =>
    compareChunk({ chunk: await loadPolicies(archive, entry), before, after, date }),
  );
}

/** The kinds of policy that a comparison values. None where the change cannot touch the chunk. */
export async function livesInChunk(
  archive: Archive,
  entry: StoredChunk,
  terms: ComparisonTerms,
): Promise<CoveredLife[]> {
  const { before, after, date } = terms;
  const { hash, product, gains } = entry;
  if (!touchesProduct(before, after, product)) return [];
  // They depend on who the rules are for, and not on their rates, so most changes find them already listed.
  const whens = rulesOfProduct(product, before, after).map(({ when }) => when ?? {});
  const products = modelOf(after, product).products.map(hashOnce);
  return archive.reuse({ livesIn: hash, gains, engine: ENGINE_VERSION, date, products, whens }, async () =>
    livesInForce(await loadPolicies(archive, entry), terms),
  );
}

const hashes = new WeakMap<object, string>();

/** Rules hold whole tables and are shared between models, so each is hashed once. */
function hashOnce(part: object): string {
  if (!hashes.has(part)) hashes.set(part, contentHash(part));
  return hashes.get(part)!;
}

/** Names all of the model that one product's values depend on. */
function fingerprint(model: Model, product: string, other = model): object {
  const { products, bases } = modelOf(model, product, other);
  return {
    products: products.map(hashOnce),
    bases: Object.entries(bases).map(([key, basis]) => [
      key,
      Object.entries(basis).map(([section, part]) => [
        section,
        Array.isArray(part) ? part.map(hashOnce) : part,
      ]),
    ]),
  };
}
