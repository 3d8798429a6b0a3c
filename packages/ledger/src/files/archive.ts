import { loadBytes, storeBytes, type Transaction } from "@basisbook/db";
import type { Source } from "@basisbook/formats";
import { canonicalJson, contentHash, sha256 } from "../content-hash.js";
import { loadContent, storeContent } from "./content.js";
import { openFile } from "./uploads.js";

/** Everything by its hash. Impacts and valuations are computed from an archive and nothing else. */
export interface Archive {
  load<T extends object>(hash: string): Promise<T>;
  store(value: object): Promise<string>;
  loadChunk(hash: string): Promise<Uint8Array>;
  storeChunk(bytes: Uint8Array): Promise<string>;
  /** The file that a portfolio's policies were imported from, with its hash and the options of that import. */
  openPolicyFile(portfolioId: string): Promise<{ fileId: string; source: Source; options: unknown }>;
  /** What `compute` gives, or gave before. `inputs` must name all that it depends on. */
  reuse<T extends object>(inputs: object, compute: () => Promise<T>): Promise<T>;
  /** `reuse` for each in turn, with one look for them all. */
  reuseAll<const T extends readonly object[]>(results: {
    readonly [At in keyof T]: Reusable<T[At]>;
  }): Promise<T>;
}

export interface Reusable<T> {
  readonly inputs: object;
  compute(): Promise<T>;
}

async function reuseAll(db: Transaction, results: readonly Reusable<object>[]): Promise<object[]> {
  const hashes = results.map(({ inputs }) => contentHash(inputs));
  // Plain SQL, since compiling a query costs more than running these, and every part of a job runs them.
  const rows = await db.$queryRaw<{ inputsHash: string; json: string }[]>`
    SELECT "inputsHash", json FROM "ChunkResult" WHERE "inputsHash" = ANY(${hashes})`;
  const known = new Map(rows.map(({ inputsHash, json }) => [inputsHash, json]));
  for (const [at, hash] of hashes.entries()) {
    if (known.has(hash)) continue;
    const json = JSON.stringify(await results[at]!.compute());
    await db.$executeRaw`
      INSERT INTO "ChunkResult" ("inputsHash", json) VALUES (${hash}, ${json}) ON CONFLICT DO NOTHING`;
    known.set(hash, json);
  }
  return hashes.map((hash) => JSON.parse(known.get(hash)!) as object);
}

export function databaseArchive(db: Transaction): Archive {
  return {
    load: (hash) => loadContent(db, hash),
    store: (value) => storeContent(db, value),
    async loadChunk(hash) {
      const bytes = await loadBytes(db, "Chunk", { hash });
      if (sha256(bytes) !== hash) throw new Error(`Stored chunk ${hash} no longer matches its hash.`);
      return bytes;
    },
    async storeChunk(bytes) {
      const hash = sha256(bytes);
      await storeBytes(db, "Chunk", { hash }, bytes);
      return hash;
    },
    async openPolicyFile(id) {
      const { policiesFileId: fileId, options } = await db.portfolio.findUniqueOrThrow({ where: { id } });
      return { fileId, source: await openFile(db, fileId), options };
    },
    reuse: async <T extends object>(inputs: object, compute: () => Promise<T>) =>
      (await reuseAll(db, [{ inputs, compute }]))[0] as T,
    reuseAll: (results) => reuseAll(db, results) as never,
  };
}

/** Reads from `source`, writes nothing to it and reuses nothing: for previews, and for recomputing an evidence pack. */
export function scratchArchive(source: Pick<Archive, "load" | "loadChunk" | "openPolicyFile">): Archive {
  const stored = new Map<string, object>();
  return {
    load: async <T extends object>(hash: string) =>
      (stored.get(hash) as T | undefined) ?? source.load<T>(hash),
    async store(value) {
      const json = canonicalJson(value);
      const hash = sha256(json);
      stored.set(hash, JSON.parse(json) as object);
      return hash;
    },
    loadChunk: (hash) => source.loadChunk(hash),
    openPolicyFile: (id) => source.openPolicyFile(id),
    storeChunk: async (bytes) => sha256(bytes),
    reuse: (_inputs, compute) => compute(),
    async reuseAll(results) {
      const computed: object[] = [];
      for (const { compute } of results) computed.push(await compute());
      return computed as never;
    },
  };
}
