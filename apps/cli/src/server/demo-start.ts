import { rmSync } from "node:fs";
import { join } from "node:path";
import { emptyTables } from "@basisbook/db";
import { createToken, type Installation, liveCredentials, revokeCredential, SYSTEM } from "@basisbook/ledger";
import { installModel, MODEL, RUNNER } from "../demo/demo-model.js";
import { seedDemo } from "../demo/seed-demo.js";
import { Runner } from "../models/runner.js";
import { serverClient } from "../propose/server-client.js";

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

const TOKEN_LABEL = "The demo's own runner";

/**
 * Runs the demo's external model as `basisbook runner` would, with a token that lasts as long as this start.
 * Returns the function that stops it. A demo that release 1.0.0 built has no model, and so no runner.
 */
export async function startDemoRunner(installation: Installation, url: string): Promise<() => Promise<void>> {
  const { db, dataDir, log } = installation;
  const account = await db.account.findFirst({ where: { name: RUNNER, disabledAt: null } });
  if (!account) return async () => {};
  const revokeTokens = async (): Promise<void> => {
    for (const { id, label } of await liveCredentials(installation, SYSTEM, [account.id]))
      if (label === TOKEN_LABEL) await revokeCredential(installation, SYSTEM, id);
  };
  // One is left if the last start was killed.
  await revokeTokens();
  const { secret } = await createToken(installation, SYSTEM, { accountName: RUNNER, label: TOKEN_LABEL });
  const { command, watch } = installModel(dataDir);
  const stopping = new AbortController();
  const say = (text: string): void => log.info(text);
  const serving = new Runner(
    serverClient(url, secret),
    MODEL,
    command,
    { server: url, watch },
    stopping.signal,
    say,
  )
    .serve()
    .catch((error: Error) =>
      log.warn(`The demo's runner has stopped until the next start. ${error.message}`),
    );
  return async () => {
    stopping.abort();
    await serving;
    await revokeTokens();
  };
}
