import { rmSync } from "node:fs";
import { join } from "node:path";
import { emptyTables } from "@basisbook/db";
import type { Installation } from "@basisbook/ledger";
import { seedDemo } from "../demo/seed-demo.js";

/** Builds the made-up company unless that has been done. Clears away what an interrupted attempt left. */
export async function seedOnce(installation: Installation): Promise<void> {
  const { db, databaseUrl, dataDir } = installation;
  if ((await db.demoSeeding.count()) > 0) return;
  console.log("Building the demo company. This happens once.");
  // The trail that these checkpoints vouch for is about to go.
  rmSync(join(dataDir, "checkpoints"), { recursive: true, force: true });
  await emptyTables(databaseUrl, { except: ["InstallationKind"] });
  await seedDemo(installation);
  await db.demoSeeding.create({ data: { finishedAt: installation.now() } });
}
