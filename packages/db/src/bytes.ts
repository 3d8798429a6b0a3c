// Prisma passes bytes as hexadecimal, base64 and JSON in turn, which takes longer than valuing the policies in them.
import pg from "pg";
import { to as copyTo } from "pg-copy-streams";
import { poolOf, type Transaction } from "./client.js";

type Table = "Chunk" | "FileBlock";
type Key = Readonly<Record<string, string | number>>;

/** What COPY's binary format puts before and after a lone value. */
const FRAME = { before: 25, after: 2 };

/** Adds a row with these `bytes`, unless it is there already. */
export async function storeBytes(db: Transaction, table: Table, key: Key, bytes: Uint8Array): Promise<void> {
  const pool = poolOf(db);
  if (!pool) throw new TypeError("Bytes are stored before a transaction, and not in it.");
  const row = { ...key, bytes };
  const names = Object.keys(row);
  await pool.query(
    `INSERT INTO "${table}" (${names.map(pg.escapeIdentifier).join()})
     VALUES (${names.map((_, index) => `$${index + 1}`).join()}) ON CONFLICT DO NOTHING`,
    Object.values(row),
  );
}

export async function loadBytes(db: Transaction, table: Table, key: Key): Promise<Uint8Array> {
  // COPY takes no parameters.
  const conditions = Object.entries(key).map(
    ([name, value]) => `${pg.escapeIdentifier(name)} = ${pg.escapeLiteral(String(value))}`,
  );
  const select = `SELECT "bytes" FROM "${table}" WHERE ${conditions.join(" AND ")}`;
  const pool = poolOf(db);
  const bytes = pool
    ? await copyValue(pool, select)
    : (await db.$queryRawUnsafe<{ bytes: Uint8Array }[]>(select))[0]?.bytes;
  if (!bytes) throw new Error(`${table} ${Object.values(key).join(" ")} is missing from the database.`);
  return bytes;
}

async function copyValue(pool: pg.Pool, select: string): Promise<Uint8Array | undefined> {
  const client = await pool.connect();
  let isBroken = true;
  try {
    const pieces: Buffer[] = [];
    for await (const piece of client.query(copyTo(`COPY (${select}) TO STDOUT (FORMAT binary)`)))
      pieces.push(piece);
    isBroken = false;
    const framed = Buffer.concat(pieces);
    return framed.length > FRAME.before ? framed.subarray(FRAME.before, -FRAME.after) : undefined;
  } finally {
    client.release(isBroken);
  }
}
