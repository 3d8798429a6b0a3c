/** A portfolio's chunks, with any columns that rules have come to need since it was imported. */
import {
  attributesIn,
  bandsIn,
  type Chunk,
  decodeChunk,
  type FurtherColumns,
  furtherColumnsById,
  type Model,
  plainName,
  rulesOfProduct,
} from "@basisbook/calc";
import { readFurtherColumns } from "@basisbook/formats";
import { type Archive, contentHash } from "@basisbook/ledger";
import { LRUCache } from "lru-cache";
import type { ImportOptions } from "./importing.js";
import { withKeptOptions } from "./kept-options.js";
import type { ChunkEntry, Holdings, PinnedPortfolio } from "./portfolio.js";

/** What has to be read from a portfolio's upload. It is part of the name of any result that rests on it. */
interface Gains {
  readonly portfolioId: string;
  readonly holdingsHash: string;
  readonly attributes: readonly string[];
  readonly levelYears: boolean;
}

export interface StoredChunk extends ChunkEntry {
  readonly gains?: Gains;
}

/** The chunks as some models, and any steps between them, need them. */
export function chunksFor(
  { id, contentHash }: PinnedPortfolio,
  holdings: Holdings,
  ...models: [Model, ...Model[]]
): StoredChunk[] {
  const held = (holdings.attributes ?? []).map(plainName);
  const gainsOf = (product: string): Gains | undefined => {
    const rules = models.flatMap((other) => rulesOfProduct(product, models[0], other));
    const attributes = attributesIn(rules).filter((name) => !held.includes(plainName(name)));
    const renews = models
      .flatMap(({ products }) => products)
      .some(({ code, renewalRates }) => code === product && renewalRates);
    // Release 1.0.0, which kept no reading, passed over a level_years column.
    const levelYears = !holdings.reading && (renews || bandsIn(rules, "levelYears").length > 0);
    if (attributes.length === 0 && !levelYears) return undefined;
    return { portfolioId: id, holdingsHash: contentHash, attributes, levelYears };
  };
  const products = new Set(holdings.chunks.map(({ product }) => product));
  const byProduct = new Map([...products].map((product) => [product, gainsOf(product)]));
  return holdings.chunks.map((entry) => {
    const gains = byProduct.get(entry.product);
    return gains ? { ...entry, gains } : entry;
  });
}

/** As JSON. */
interface Gained {
  readonly levelYears?: readonly number[] | undefined;
  readonly attributes: readonly { name: string; values: readonly string[]; index: readonly number[] }[];
}

export async function loadPolicies(archive: Archive, { hash, gains }: StoredChunk): Promise<Chunk> {
  const chunk = decodeChunk(await archive.loadChunk(hash));
  if (!gains) return chunk;
  const gained = await archive.reuse({ columnsOf: hash, gains }, async (): Promise<Gained> => {
    const { levelYears, attributes = [] } = (await readUpload(archive, gains)).get(hash)!;
    return {
      levelYears: levelYears && [...levelYears],
      attributes: attributes.map((column) => ({ ...column, index: [...column.index] })),
    };
  });
  const attributes = gained.attributes.map((column) => ({
    ...column,
    index: Uint32Array.from(column.index),
  }));
  return {
    ...chunk,
    ...(gained.levelYears && { levelYears: Uint8Array.from(gained.levelYears) }),
    attributes: [...(chunk.attributes ?? []), ...attributes],
  };
}

/** One reading serves every chunk that this process is then given. */
const readings = new LRUCache<string, Promise<Map<string, FurtherColumns>>>({ max: 2 });

/** By the hash of each chunk. */
async function readUpload(archive: Archive, gains: Gains): Promise<Map<string, FurtherColumns>> {
  const { attributes, levelYears, holdingsHash } = gains;
  const { fileId, source, options } = await archive.openPolicyFile(gains.portfolioId);
  const name = contentHash({ fileId, options, gains });
  async function read(): Promise<Map<string, FurtherColumns>> {
    const { chunks, reading } = await archive.load<Holdings>(holdingsHash);
    const products = [...new Set(chunks.map(({ product }) => product))];
    const columns = await withKeptOptions(
      (options as ImportOptions).policies,
      (given) =>
        readFurtherColumns(source, { ...given, products, attributes, levelYears, asFirstRelease: !reading }),
      [],
    );
    const columnsOf = furtherColumnsById(columns);
    const byChunk = new Map<string, FurtherColumns>();
    for (const { hash } of chunks) byChunk.set(hash, columnsOf(decodeChunk(await archive.loadChunk(hash))));
    return byChunk;
  }
  const reading = readings.get(name) ?? read();
  readings.set(name, reading);
  return reading.catch((error: unknown) => {
    readings.delete(name);
    throw error;
  });
}
