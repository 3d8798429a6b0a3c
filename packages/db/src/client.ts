import { PrismaPg } from "@prisma/adapter-pg";
import { type Prisma, PrismaClient } from "./generated/client.js";

export type Database = PrismaClient;
export type Transaction = Prisma.TransactionClient;

const MINUTE_MS = 60_000;

export function connect(url: string): Database {
  const adapter = new PrismaPg({
    connectionString: url,
    keepAlive: true,
    idleTimeoutMillis: 5 * MINUTE_MS,
    connectionTimeoutMillis: MINUTE_MS,
    // The adapter sends and reads times with no offset, so a server in another zone would shift them.
    options: "-c TimeZone=UTC",
  });
  // Governed writes queue for one lock, and an import may hold it for a while.
  return new PrismaClient({ adapter, transactionOptions: { maxWait: MINUTE_MS, timeout: 30 * MINUTE_MS } });
}
