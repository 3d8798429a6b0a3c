import type { Transaction } from "@basisbook/db";
import { LRUCache } from "lru-cache";
import { canonicalJson, sha256 } from "../content-hash.js";

const CACHED_CHARACTERS = 64 * 2 ** 20;
/** From here on, sending it to PostgreSQL or fetching it costs far more than a query does. */
const LARGE_CHARACTERS = 2 ** 20;

// Content never changes, so it is safe to keep. calc also caches compiled tables by object identity.
const cache = new LRUCache<string, object>({ maxSize: CACHED_CHARACTERS });

/** Stores a JSON value for good, and returns its name. Storing it again changes nothing. */
export async function storeContent(db: Transaction, value: object): Promise<string> {
  const json = canonicalJson(value);
  const hash = sha256(json);
  if (json.length < LARGE_CHARACTERS) {
    await db.content.createMany({ data: [{ hash, json }], skipDuplicates: true });
    return hash;
  }
  // A merged table is stored each time that its draft is shown, and is read back at once.
  const isStored = await db.content.count({ where: { hash } });
  if (!isStored)
    await db.$executeRaw`INSERT INTO "Content" (hash, json) VALUES (${hash}, ${json}) ON CONFLICT DO NOTHING`;
  if (!cache.has(hash)) cache.set(hash, JSON.parse(json) as object, { size: json.length });
  return hash;
}

/** The value is shared between callers, who must not change it. */
export async function loadContent<T extends object>(db: Transaction, hash: string): Promise<T> {
  if (cache.has(hash)) return cache.get(hash) as T;
  return remembered<T>(await db.content.findUniqueOrThrow({ where: { hash } }));
}

/** `loadContent` for each, with one query for all that are not in memory. */
export async function loadContents<T extends object>(
  db: Transaction,
  hashes: readonly string[],
): Promise<T[]> {
  const unknown = hashes.filter((hash) => !cache.has(hash));
  if (unknown.length > 0) {
    const rows = await db.$queryRaw<Stored[]>`SELECT hash, json FROM "Content" WHERE hash = ANY(${unknown})`;
    rows.forEach(remembered);
  }
  return Promise.all(hashes.map((hash) => loadContent<T>(db, hash)));
}

interface Stored {
  readonly hash: string;
  readonly json: string;
}

function remembered<T extends object>({ hash, json }: Stored): T {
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
