import {
  compareChunk,
  type ComparisonSums,
  type ComparisonTerms,
  type Chunk,
  type LivesByKind,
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
import { type Archive, contentHash, type Reusable } from "@basisbook/ledger";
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
  terms: { model: Model; date: string; stress?: Stress },
): Promise<ValuedChunk> {
  const { inputs, compute } = valuing(archive, entry, terms);
  return archive.reuse(inputs, compute);
}

function valuing(
  archive: Archive,
  entry: StoredChunk,
  { model, date, stress }: { model: Model; date: string; stress?: Stress },
): Reusable<ValuedChunk> {
  const { hash, product, gains } = entry;
  return {
    inputs: { engine: ENGINE_VERSION, hash, gains, date, stress, model: fingerprint(model, product) },
    async compute() {
      const chunk = await loadPolicies(archive, entry);
      const { sums, values } = valueChunk({ chunk, model, date, ...stress });
      return { sums, valuesHash: await archive.storeChunk(encodePolicyValues(values)) };
    },
  };
}

/** The work of one comparison on a portfolio's chunks. */
interface ChunkComparer {
  /** Works out and stores both of the results below, on one reading of the chunk. */
  prepare(entry: StoredChunk): Promise<void>;
  /** A chunk that the change cannot touch costs nothing if it has been valued before. */
  sums(entries: readonly StoredChunk[]): Promise<ComparisonSums[]>;
  /** The kinds of policy that are valued. None where the change cannot touch a chunk. */
  lives(entries: readonly StoredChunk[]): Promise<readonly LivesByKind[]>;
}

/** What names a product's results in a comparison. Nothing, if the change cannot touch it. */
function namesOf(
  { before, after }: ComparisonTerms,
  product: string,
): { models: string; rules: string } | null {
  if (!touchesProduct(before, after, product)) return null;
  const whens = rulesOfProduct(product, before, after).map(({ when }) => when ?? {});
  return {
    models: contentHash([fingerprint(before, product, after), fingerprint(after, product, before)]),
    // Lives depend on who the rules are for, and not on their rates, so most changes find them already listed.
    rules: contentHash([modelOf(after, product).products.map(hashOnce), whens]),
  };
}

export function chunkComparer(archive: Archive, terms: ComparisonTerms): ChunkComparer {
  const { before, date } = terms;
  const known = new Map<string, ReturnType<typeof namesOf>>();
  const names = ({ product }: StoredChunk): ReturnType<typeof namesOf> =>
    (known.has(product) ? known : known.set(product, namesOf(terms, product))).get(product)!;

  type Load = () => Promise<Chunk>;
  const loaderOf =
    (entry: StoredChunk): Load =>
    () =>
      loadPolicies(archive, entry);
  const named = ({ hash, gains }: StoredChunk): object => ({ engine: ENGINE_VERSION, hash, gains, date });
  const comparing = (entry: StoredChunk, load = loaderOf(entry)): Reusable<ComparisonSums | ValuedChunk> =>
    names(entry)
      ? {
          inputs: { ...named(entry), comparedOn: names(entry)!.models },
          compute: async () => compareChunk({ chunk: await load(), ...terms }),
        }
      : valuing(archive, entry, { model: before, date });
  const listing = (entry: StoredChunk, load = loaderOf(entry)): Reusable<LivesByKind> => ({
    inputs: { ...named(entry), livesBy: names(entry)!.rules },
    compute: async () => livesInForce(await load(), terms),
  });

  return {
    async prepare(entry) {
      let chunk: Promise<Chunk> | undefined;
      const load: Load = () => (chunk ??= loadPolicies(archive, entry));
      await archive.reuseAll([comparing(entry, load), ...(names(entry) ? [listing(entry, load)] : [])]);
    },
    sums: async (entries) =>
      (await archive.reuseAll(entries.map((entry) => comparing(entry)))).map((result) =>
        "valuesHash" in result ? unchangedComparison(result.sums) : result,
      ),
    lives: (entries) => archive.reuseAll(entries.filter(names).map((entry) => listing(entry))),
  };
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
