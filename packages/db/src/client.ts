import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { type Prisma, PrismaClient } from "./generated/client.js";

export type Database = PrismaClient;
export type Transaction = Prisma.TransactionClient;

const MINUTE_MS = 60_000;

const pools = new WeakMap<Transaction, pg.Pool>();

export function connect(url: string): Database {
  const pool = new pg.Pool({
    connectionString: url,
    keepAlive: true,
    idleTimeoutMillis: 5 * MINUTE_MS,
    connectionTimeoutMillis: MINUTE_MS,
    // The adapter sends and reads times with no offset, so a server in another zone would shift them.
    options: "-c TimeZone=UTC",
  });
  const adapter = new PrismaPg(pool, { disposeExternalPool: true });
  // Governed writes queue for one lock, and an import may hold it for a while.
  const db = new PrismaClient({
    adapter,
    transactionOptions: { maxWait: MINUTE_MS, timeout: 30 * MINUTE_MS },
  });
  pools.set(db, pool);
  return db;
}

/** A statement with megabytes among its values, which Prisma would turn into base64 and JSON several times over. */
export async function executeWithBytes(db: Transaction, sql: string, values: unknown[]): Promise<void> {
  const pool = pools.get(db);
  if (!pool) throw new TypeError("Large values are stored before a transaction, and not in it.");
  await pool.query(sql, values);
}

/** The `bytes` column of one row, `from` a table and condition. As text it skips Prisma's detour through base64. */
export async function selectBytes(db: Transaction, from: Prisma.Sql): Promise<Uint8Array> {
  const [row] = await db.$queryRaw<{ hex: string }[]>`SELECT encode("bytes", 'hex') AS "hex" FROM ${from}`;
  if (!row) throw new Error(`Stored bytes are missing: ${from.values.join(", ")}.`);
  return Buffer.from(row.hex, "hex");
}
