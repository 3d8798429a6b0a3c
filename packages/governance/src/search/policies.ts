import { decodeChunk } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { databaseArchive, type Installation, loadResult } from "@basisbook/ledger";
import { LRUCache } from "lru-cache";
import { type Holdings, newestAccepted } from "../portfolios/portfolio.js";
import { type Hit, literally, type Terms } from "./terms.js";

/** Less than this is part of too many ids to be of use. */
const SHORTEST_PART = 3;

/**
 * Each chunk's ids as one string, with a NUL on both sides of each. A chunk never changes, so it is read once.
 * A row for each policy in PostgreSQL would take longer to write than all the rest of an import.
 */
const idsByChunk = new LRUCache<string, string, Transaction>({
  maxSize: 200_000_000,
  sizeCalculation: (ids) => ids.length,
  ignoreFetchAbort: true,
  async fetchMethod(hash, _stale, { context: db }) {
    const { length, ids, idEnd } = decodeChunk(await databaseArchive(db).loadChunk(hash));
    const parted = Buffer.alloc(ids.length + length + 1);
    for (let row = 0, at = 0; row < length; row++)
      for (; at < idEnd[row]!; at++) parted[at + row + 1] = ids[at]!;
    return parted.toString();
  },
});

/** In the current portfolios, and in any case: whole ids first, then those that begin so, then those that hold it. */
export async function findPolicies({ db }: Installation, { text }: Terms, take: number): Promise<Hit[]> {
  const part = literally(text);
  const patterns = text.length < SHORTEST_PART ? [`\0${part}(?=\0)`] : [`\0${part}(?=\0)`, `\0${part}`, part];
  const loosest = new RegExp(patterns.at(-1)!, "i");
  const places = [];
  for (const portfolio of await newestAccepted(db)) {
    for (const { hash, product } of (await loadResult<Holdings>(db, portfolio.id))!.chunks) {
      const ids = await idsByChunk.forceFetch(hash, { context: db });
      if (loosest.test(ids)) places.push({ portfolio, product, ids });
    }
  }

  const hits = new Map<string, Hit>();
  for (const pattern of patterns) {
    for (const { portfolio, product, ids } of places) {
      for (const { index } of ids.matchAll(new RegExp(pattern, "gi"))) {
        if (hits.size >= take) return [...hits.values()];
        const id = ids.slice(ids.lastIndexOf("\0", index) + 1, ids.indexOf("\0", index + 1));
        const path = `/portfolios/${portfolio.id}?${new URLSearchParams({ tab: "policies", product, search: id })}`;
        const text = `${product}, in portfolio ${portfolio.name} at ${portfolio.date}`;
        hits.set(path, { id, title: id, text, path });
      }
    }
  }
  return [...hits.values()];
}
