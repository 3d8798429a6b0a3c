// One worker: a child process of `startWorkers`. On any trouble it simply ends, and its parent starts another.
import { createLog, openInstallation } from "@basisbook/ledger";
import { type Consumer, startConsumer } from "./consumer.js";
import { queueAccess } from "./queue.js";

/** Sent as a message, since arguments would show the database's password to every user of the machine. */
export interface WorkerSettings {
  readonly databaseUrl: string;
  readonly dataDir: string;
  readonly redisUrl: string | undefined;
  readonly logLevel: string;
}

let consumer: Consumer | undefined;

async function work({ databaseUrl, dataDir, redisUrl, logLevel }: WorkerSettings): Promise<void> {
  const log = createLog(logLevel);
  try {
    const installation = await openInstallation({ databaseUrl, dataDir, log });
    consumer = await startConsumer(installation, queueAccess(installation, redisUrl));
    process.send?.("ready");
    await consumer.disconnected;
  } catch (err) {
    log.warn({ err }, "A worker could not start");
  }
}

// A terminal or a service manager signals every process of the group. The parent stops them in order.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"]) process.on(signal, () => {});
process.on("disconnect", () => process.exit());
if (!process.connected) process.exit();

process.on("message", (message: WorkerSettings | "stop") => {
  const done = message === "stop" ? Promise.resolve(consumer?.stop()) : work(message);
  void done.finally(() => process.exit());
});
