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

/** The connections under a client. A transaction has none to lend. */
export const poolOf = (db: Transaction): pg.Pool | undefined => pools.get(db);
