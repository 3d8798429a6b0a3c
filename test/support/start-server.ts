import { useEmbeddedDatabase } from "@basisbook/db";
import {
  createAccount,
  createToken,
  type Installation,
  openInstallation,
  type Role,
  SYSTEM,
} from "@basisbook/ledger";
import { pino } from "pino";
import { apiClient } from "./api-client.js";
import { basisbook, launch, type LaunchOptions } from "./basisbook.js";
import { freshDatabase, freshFolder } from "./fresh-installation.js";

export interface ServerOptions extends LaunchOptions {
  readonly demo?: boolean;
  /** The data folder's own PostgreSQL, which takes a few seconds more than a database on the run's. */
  readonly embedded?: boolean;
  /** `api` runs no workers. */
  readonly part?: "up" | "api";
  readonly workers?: number;
  /** Pass on another server's, to run beside it or after it. */
  readonly dataDir?: string;
  readonly databaseUrl?: string;
  readonly port?: number;
}

/** A real `basisbook up` on a free port. It is stopped after the test that started it, or else after the file. */
export async function startServer(options: ServerOptions = {}) {
  const { part = "up", workers = 1, port = 0, dataDir = freshFolder() } = options;
  const databaseUrl = options.embedded ? undefined : (options.databaseUrl ?? (await freshDatabase()));
  const launchOptions = { ...options, env: { DATABASE_URL: databaseUrl, ...options.env } };
  const args = [part, "--data", dataDir, "--port", String(port)];
  if (part === "up") args.push("--workers", String(workers));
  if (options.demo) args.push("--demo");
  const running = launch(args, launchOptions);
  const url = (await running.printed(/ready at (\S+)\n/))[1]!;

  /** Direct access to the server's data. */
  async function withInstallation<T>(work: (installation: Installation) => Promise<T>) {
    const database = databaseUrl ? { url: databaseUrl, release() {} } : await useEmbeddedDatabase(dataDir);
    const log = pino({ level: "silent" });
    const installation = await openInstallation({ databaseUrl: database.url, dataDir, log });
    try {
      return await work(installation);
    } finally {
      await installation.close();
      await database.release();
    }
  }

  /** A client for the account of this name, which is made if need be. Its role is its name unless given. */
  const as = (name: string, roles = [name as Role], password?: string) =>
    withInstallation(async (installation) => {
      if (!(await installation.db.account.findFirst({ where: { name } }))) {
        await createAccount(installation, SYSTEM, { name, roles, password });
      }
      const { secret } = await createToken(installation, SYSTEM, { accountName: name });
      return apiClient(url, secret);
    });

  return {
    ...running,
    url,
    dataDir,
    databaseUrl,
    withInstallation,
    as,
    anonymous: apiClient(url),
    /** Runs a command on this server's data, beside it. */
    command: (...words: string[]) => basisbook([...words, "--data", dataDir], launchOptions),
  };
}

export type Server = Awaited<ReturnType<typeof startServer>>;
