import { rmSync } from "node:fs";
import { join } from "node:path";
import { emptyTables } from "@basisbook/db";
import type { Installation } from "@basisbook/governance";
import { seedDemo } from "../demo/seed-demo.js";

/** Whether the made-up company has yet to be built. Clears away what an interrupted attempt left. */
export async function prepareDemo({ db, databaseUrl, dataDir }: Installation): Promise<boolean> {
  if ((await db.demoSeeding.count()) > 0) return false;
  // The trail that these checkpoints vouch for is about to go.
  rmSync(join(dataDir, "checkpoints"), { recursive: true, force: true });
  await emptyTables(databaseUrl, { except: ["InstallationKind"] });
  return true;
}

export async function finishDemo(installation: Installation): Promise<void> {
  await seedDemo(installation);
  await installation.db.demoSeeding.create({ data: { finishedAt: installation.now() } });
}
