import type { Transaction } from "@basisbook/db";
import { LRUCache } from "lru-cache";
import { canonicalJson, sha256 } from "../content-hash.js";

const CACHED_CHARACTERS = 64 * 2 ** 20;

// Content never changes, so it is safe to keep. calc also caches compiled tables by object identity.
const cache = new LRUCache<string, object>({ maxSize: CACHED_CHARACTERS });

/** Stores a JSON value for good, and returns its name. Storing it again changes nothing. */
export async function storeContent(db: Transaction, value: object): Promise<string> {
  const json = canonicalJson(value);
  const hash = sha256(json);
  await db.content.createMany({ data: [{ hash, json }], skipDuplicates: true });
  return hash;
}

/** The value is shared between callers, who must not change it. */
export async function loadContent<T extends object>(db: Transaction, hash: string): Promise<T> {
  if (cache.has(hash)) return cache.get(hash) as T;
  const { json } = await db.content.findUniqueOrThrow({ where: { hash } });
  if (sha256(json) !== hash) throw new Error(`Stored content ${hash} no longer matches its hash.`);
  const value = (cache.get(hash) ?? JSON.parse(json)) as T;
  cache.set(hash, value, { size: json.length });
  return value;
}

/** What a job produced, or null until it has succeeded. */
export async function loadResult<T extends object>(db: Transaction, jobId: string): Promise<T | null> {
  const result = await db.result.findUnique({ where: { id: jobId } });
  return result && loadContent<T>(db, result.contentHash);
}
