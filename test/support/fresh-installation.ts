import { randomUUID } from "node:crypto";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { withSession } from "@basisbook/db";
import { pino } from "pino";
import { inject } from "vitest";
import { type InstallationOptions, openInstallation } from "../../packages/ledger/src/installation.js";
import { cleanUpLater } from "./clean-up.js";

/** An empty folder that is removed when the run ends. */
export const freshFolder = () => mkdtempSync(join(inject("scratch"), "folder-"));

/** The address of a new database on the run's PostgreSQL server. */
export const freshDatabase = ({ migrated = true } = {}) => copyDatabase(migrated ? "migrated" : "template0");

/** The address of a copy of one of the run's databases, which nobody may be connected to. */
export async function copyDatabase(template: string) {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await withSession(inject("postgresUrl"), (session) =>
    session.query(`CREATE DATABASE ${name} TEMPLATE ${template}`),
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
