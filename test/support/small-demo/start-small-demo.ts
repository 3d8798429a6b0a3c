import { cpSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { withSession } from "@basisbook/db";
import { openInstallation } from "@basisbook/ledger";
import { pino } from "pino";
import { inject } from "vitest";
import { copyDatabase, freshDatabase, freshFolder } from "../fresh-installation.js";
import { type ServerOptions, startServer } from "../start-server.js";
import { seedSmallCompany } from "./small-company.js";

const TEMPLATE = "demo";

/** The first file to ask builds the company, and the others wait for it. Returns its data folder. */
function seedOnce() {
  const dataDir = join(inject("scratch"), TEMPLATE);
  return withSession(inject("postgresUrl"), async (session) => {
    await session.query("SELECT pg_advisory_lock(hashtext($1))", [TEMPLATE]);
    const { rowCount } = await session.query("SELECT FROM pg_database WHERE datname = $1", [TEMPLATE]);
    if (rowCount === 0) {
      const databaseUrl = await freshDatabase();
      mkdirSync(dataDir, { recursive: true });
      const installation = await openInstallation({
        databaseUrl,
        dataDir,
        demo: true,
        log: pino({ level: "silent" }),
      });
      try {
        await seedSmallCompany(installation);
        await installation.db.demoSeeding.create({ data: { finishedAt: installation.now() } });
      } finally {
        await installation.close();
      }
      // Named last, so that a seeding that fails leaves no template.
      const name = new URL(databaseUrl).pathname.slice(1);
      await session.query(`ALTER DATABASE ${name} RENAME TO ${TEMPLATE}`);
    }
    return dataDir;
  });
}

/** `basisbook up --demo` on a copy of the small company, which is the caller's own to change. */
export async function startSmallDemo(options: Pick<ServerOptions, "env" | "workers"> = {}) {
  const dataDir = freshFolder();
  cpSync(await seedOnce(), dataDir, { recursive: true });
  return startServer({ ...options, demo: true, dataDir, databaseUrl: await copyDatabase(TEMPLATE) });
}
