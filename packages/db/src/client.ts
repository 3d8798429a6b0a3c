import { setFlagsFromString } from "node:v8";
import { PrismaPg } from "@prisma/adapter-pg";
import type pg from "pg";
import { silenceMs } from "./connection-settings.js";
import { type Prisma, PrismaClient } from "./generated/client.js";
import { openPool } from "./pool.js";

export type Database = PrismaClient;
export type Transaction = Prisma.TransactionClient;

const MINUTE_MS = 60_000;
const PING_MS = 5000;

// Prisma plans its queries in WebAssembly. V8 would spend a second of each process's start on optimizing that.
setFlagsFromString("--wasm-tiering-budget=200000000");

const pools = new WeakMap<Transaction, pg.Pool>();

export function connect(url: string): Database {
  const pool = openPool(url);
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

/** Whether the database answers within seconds. A connection that does not is closed, so the next try gets another. */
export function isReachable(db: Database): Promise<boolean> {
  const ping = { text: "SELECT 1", query_timeout: Math.min(PING_MS, silenceMs()) };
  return new Promise((resolve) => {
    // The query's own timeout does not count the wait for a connection.
    const deadline = setTimeout(resolve, ping.query_timeout, false);
    void poolOf(db)
      ?.query(ping)
      .then(
        () => resolve(true),
        () => resolve(false),
      )
      .finally(() => clearTimeout(deadline));
  });
}
