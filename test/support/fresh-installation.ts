import { randomUUID } from "node:crypto";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { withSession } from "@basisbook/db";
import { pino } from "pino";
import { inject } from "vitest";
import { type InstallationOptions, openInstallation } from "../../packages/governance/src/installation.js";
import { cleanUpLater } from "./clean-up.js";

/** An empty folder that is removed when the run ends. */
export const freshFolder = () => mkdtempSync(join(inject("scratch"), "folder-"));

/** The address of a new database on the run's PostgreSQL server. */
export async function freshDatabase({ migrated = true } = {}) {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await withSession(inject("postgresUrl"), (session) =>
    session.query(`CREATE DATABASE ${name} TEMPLATE ${migrated ? "migrated" : "template0"}`),
  );
  return new URL(`/${name}`, inject("postgresUrl")).href;
}

/** An empty installation. It is closed after the test that made it, or else after the file. */
export async function freshInstallation(options: Partial<InstallationOptions> = {}) {
  const installation = await openInstallation({
    log: pino({ level: process.env.TEST_LOG ?? "silent" }),
    ...options,
    databaseUrl: options.databaseUrl ?? (await freshDatabase()),
    dataDir: options.dataDir ?? freshFolder(),
  });
  cleanUpLater(() => installation.close());
  return installation;
}
