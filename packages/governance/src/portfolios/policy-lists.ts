import {
  type Chunk,
  decodeChunk,
  InputError,
  policyAt,
  policyIdAt,
  type PolicyRecord,
} from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { type Actor, allow, databaseArchive, type Installation } from "@basisbook/ledger";
import type { ChunkEntry, Holdings, Portfolio } from "./portfolio.js";

export interface PolicyQuery {
  readonly product?: string | null;
  readonly issueYear?: number | null;
  /** Part of an id. */
  readonly search?: string | null;
  /** `search` is a whole id. */
  readonly exact?: boolean;
  readonly take: number;
  /** The cursor of the last policy of the page before. */
  readonly after?: string;
}

export interface ListedPolicy {
  readonly cursor: string;
  readonly policy: PolicyRecord;
}

/** The rows of one chunk that are on a page. */
interface FoundRows {
  readonly index: number;
  readonly chunk: Chunk;
  readonly rows: readonly number[];
}

export async function listPolicies(
  { db }: Installation,
  actor: Actor,
  { holdings }: Portfolio,
  query: PolicyQuery,
): Promise<ListedPolicy[]> {
  allow(actor, "read working papers");
  const found = holdings ? await findRows(db, holdings, query) : [];
  return found.flatMap((part) => part.rows.map((row) => listedAt(part, row)));
}

export function listedAt({ index, chunk }: FoundRows, row: number): ListedPolicy {
  return { cursor: `${index}.${row}`, policy: policyAt(chunk, row) };
}

/** Reads only the chunks that can hold a match, and stops once the page is full. */
export async function findRows(
  db: Transaction,
  { chunks }: Holdings,
  query: PolicyQuery,
): Promise<FoundRows[]> {
  const { product, issueYear, search, take } = query;
  const [firstChunk, lastRow] = placeOf(query.after);
  const found: FoundRows[] = [];
  let wanted = take;
  for (const [index, entry] of chunks.entries()) {
    if (wanted === 0) break;
    if (index < firstChunk || (product && entry.product !== product)) continue;
    if (issueYear != null && !entry.issueYears[issueYear]) continue;
    if (search && !(await mayHold(db, entry, search))) continue;
    const chunk = decodeChunk(await databaseArchive(db).loadChunk(entry.hash));
    const rows: number[] = [];
    for (
      let row = index === firstChunk ? lastRow + 1 : 0;
      row < chunk.length && rows.length < wanted;
      row++
    ) {
      if (issueYear != null && chunk.issueYear[row] !== issueYear) continue;
      const id = search ? policyIdAt(chunk, row) : "";
      if (!search || (query.exact ? id === search : id.includes(search))) rows.push(row);
    }
    if (rows.length > 0) found.push({ index, chunk, rows });
    wanted -= rows.length;
  }
  return found;
}

/** Ids are stored as plain UTF-8, so PostgreSQL can rule a chunk out without sending it. */
async function mayHold(db: Transaction, { hash }: ChunkEntry, text: string): Promise<boolean> {
  const [chunk] = await db.$queryRaw<{ holds: boolean }[]>`
    SELECT position(${Buffer.from(text)}::bytea IN "bytes") > 0 AS "holds" FROM "Chunk" WHERE "hash" = ${hash}`;
  return chunk?.holds !== false;
}

export function placeOf(cursor: string | undefined): [chunk: number, row: number] {
  if (cursor === undefined) return [0, -1];
  const place = /^(\d{1,9})\.(\d{1,9})$/.exec(cursor);
  if (!place) throw InputError.at("after", "Pass the endCursor of an earlier page of this list.");
  return [Number(place[1]), Number(place[2])];
}
