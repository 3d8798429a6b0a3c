import { cpSync, renameSync } from "node:fs";
import { join } from "node:path";
import { withSession } from "@basisbook/db";
import { inject } from "vitest";
import { copyDatabase, freshFolder } from "./fresh-installation.js";
import { type ServerOptions, startServer } from "./start-server.js";

const TEMPLATE = "demo";

/** The first file to ask builds the demo company, and the others wait for it. Returns its data folder. */
function seedOnce() {
  const dataDir = join(inject("scratch"), TEMPLATE);
  return withSession(inject("postgresUrl"), async (session) => {
    await session.query("SELECT pg_advisory_lock(hashtext($1))", [TEMPLATE]);
    const { rowCount } = await session.query("SELECT FROM pg_database WHERE datname = $1", [TEMPLATE]);
    if (rowCount === 0) {
      const seeded = await startServer({ demo: true });
      await seeded.stop();
      renameSync(seeded.dataDir, dataDir);
      // Named last, so that a seeding that fails leaves no template.
      const name = new URL(seeded.databaseUrl!).pathname.slice(1);
      await session.query(`ALTER DATABASE ${name} RENAME TO ${TEMPLATE}`);
    }
    return dataDir;
  });
}

/** `basisbook up --demo` on a copy of the demo company, which is the caller's own to change. */
export async function startDemo(options: Pick<ServerOptions, "env" | "workers"> = {}) {
  const dataDir = freshFolder();
  cpSync(await seedOnce(), dataDir, { recursive: true });
  return startServer({ ...options, demo: true, dataDir, databaseUrl: await copyDatabase(TEMPLATE) });
}
