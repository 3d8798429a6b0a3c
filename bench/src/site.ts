import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { openSession, type Session, useEmbeddedDatabase } from "@basisbook/db";
import {
  createAccount,
  createLog,
  createToken,
  type Installation,
  openInstallation,
  type Role,
  SYSTEM,
} from "@basisbook/ledger";
import { type Client, clientOf } from "./client.js";
import { type Usage, usageOf } from "./processes.js";

export const COMMAND = fileURLToPath(new URL("../../apps/cli/bin/basisbook.js", import.meta.url));

/** The targets are set for two cores. */
const WORKERS = 2;
const ASK_EVERY_MS = 100;

/** Settings in the caller's shell must never point the benchmark at their data. */
export const ENVIRONMENT = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(DATABASE_URL|REDIS_URL|BASISBOOK_.*)$/.test(name)),
  ),
  BASISBOOK_LIMIT_REQUESTS_PER_SECOND: "1000000",
};

/** A real `basisbook up` on a new data folder, with its own PostgreSQL and queue. */
export class Site {
  static readonly #open = new Set<Site>();
  readonly folder = mkdtempSync(join(tmpdir(), "basisbook-bench-"));
  readonly #dataDir = join(this.folder, "data");
  #server: ChildProcess | undefined;
  #session: Session | undefined;
  #url = "";
  actuary!: Client;
  reviewer!: Client;
  chief!: Client;

  static async open(): Promise<Site> {
    const site = new Site();
    Site.#open.add(site);
    await site.restart();
    await site.withInstallation(async (installation) => {
      const clientFor = async (name: Role): Promise<Client> => {
        await createAccount(installation, SYSTEM, { name, roles: [name] });
        const { secret } = await createToken(installation, SYSTEM, { accountName: name });
        return clientOf(() => site.#url, secret);
      };
      site.actuary = await clientFor("actuary");
      site.reviewer = await clientFor("reviewer");
      site.chief = await clientFor("chief-actuary");
    });
    return site;
  }

  static async closeAll(): Promise<void> {
    await Promise.all([...Site.#open].map((site) => site.close()));
  }

  /** New processes, PostgreSQL's too, so that nothing is compiled or held in their memory. */
  async restart(workers = WORKERS): Promise<void> {
    await this.#stop();
    const options = ["--data", this.#dataDir, "--port", "0", "--workers", String(workers)];
    const server = (this.#server = spawn(process.execPath, [COMMAND, "up", ...options], {
      env: ENVIRONMENT,
    }));
    let said = "";
    const hear = (text: Buffer): string => (said = (said + text).slice(-4000));
    server.stderr.on("data", hear);
    this.#url = await new Promise((resolve, reject) => {
      server.stdout.on("data", (text: Buffer) => {
        const address = /ready at (\S+)\n/.exec(hear(text))?.[1];
        if (address) resolve(new URL(address).origin);
      });
      server.once("exit", () => reject(new Error(`The server did not start:\n${said}`)));
    });
    server.stdout.removeAllListeners("data").resume();
    server.stderr.removeAllListeners("data").resume();
    this.#session = await this.withInstallation(({ databaseUrl }) => openSession(databaseUrl));
  }

  /** Waits until every job that is due has succeeded. Asking the API this often would slow what is being timed. */
  async jobsDone(): Promise<void> {
    for (; ; await sleep(ASK_EVERY_MS)) {
      const { rows } = await this.#session!.query<{ status: string; error: string }>(
        `SELECT status, error FROM "Job" WHERE status IN ('QUEUED', 'RUNNING', 'FAILED') AND kind <> 'day'`,
      );
      const failed = rows.find(({ status }) => status === "FAILED");
      if (failed) throw new Error(`A job failed: ${failed.error}`);
      if (rows.length === 0) return;
    }
  }

  async withInstallation<T>(work: (installation: Installation) => Promise<T>): Promise<T> {
    const database = await useEmbeddedDatabase(this.#dataDir);
    const log = createLog("silent");
    const installation = await openInstallation({ databaseUrl: database.url, dataDir: this.#dataDir, log });
    try {
      return await work(installation);
    } finally {
      await installation.close();
      await database.release();
    }
  }

  /** Of the API, the workers and PostgreSQL, since the last restart. */
  usage(): Usage | undefined {
    const postgres = parseInt(readFileSync(join(this.#dataDir, "postgres/data/postmaster.pid"), "utf8"));
    return usageOf([this.#server!.pid!, postgres]);
  }

  async close(): Promise<void> {
    await this.#stop();
    rmSync(this.folder, { recursive: true, force: true });
    Site.#open.delete(this);
  }

  async #stop(): Promise<void> {
    await this.#session?.end();
    const server = this.#server;
    if (server?.exitCode !== null || server.signalCode) return;
    server.kill();
    await once(server, "exit");
  }
}
