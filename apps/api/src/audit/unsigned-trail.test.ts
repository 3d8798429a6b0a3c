import { renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { verifyFile } from "@basisbook/governance";
import { keepTrailSigned, restoreBackup, resumeSigning, signTrail, writeBackup } from "@basisbook/ledger";
import { describe, expect, it, vi } from "vitest";
import {
  freshDatabase,
  freshFolder,
  freshInstallation,
} from "../../../../test/support/fresh-installation.js";
import { serveApi } from "../../../../test/support/serve-api.js";

async function signedServer() {
  const api = await serveApi();
  const auditor = await api.as("auditor");
  await signTrail(api.installation);
  async function alarms(served = api) {
    const client = served.withToken(auditor.token);
    const { signingProblem, verifyTrail } = await client.graphql("{ signingProblem verifyTrail { sound } }");
    return { health: (await client.fetch("/healthz")).status, signingProblem, sound: verifyTrail.sound };
  }
  return { api, auditor, alarms, key: join(api.installation.dataDir, "keys", "audit.pem") };
}

const QUIET = { health: 200, signingProblem: null, sound: true };
const loud = (words: string) => ({
  health: 503,
  signingProblem: expect.stringContaining(words),
  sound: false,
});

describe("a trail that is not being signed", () => {
  it("shows in health, the verdict and the log when the key is lost or damaged, until it is back", async () => {
    const { api, alarms, key } = await signedServer();
    expect(await alarms()).toEqual(QUIET);
    renameSync(key, `${key}.away`);
    expect(await alarms()).toEqual(loud("audit resume"));
    const logged = vi.spyOn(api.installation.log, "error").mockImplementation(() => {});
    await keepTrailSigned(api.installation)();
    expect(logged).toHaveBeenCalledWith(expect.anything(), expect.stringContaining("not being signed"));
    writeFileSync(key, "not a key");
    expect(await alarms()).toEqual(loud("Ed25519"));
    renameSync(`${key}.away`, key);
    expect(await alarms()).toEqual(QUIET);
  });

  it("shows once events have waited when the whole data folder is lost, and can be verified after resuming", async () => {
    const { api, auditor, alarms } = await signedServer();
    async function exported() {
      const path = join(freshFolder(), "audit.jsonl");
      writeFileSync(path, await (await auditor.fetch("/exports/audit.jsonl")).text());
      return path;
    }
    const checkpoint = await exported();
    rmSync(api.installation.dataDir, { recursive: true });
    await api.as("reader");
    const now = () => new Date(Date.now() + 60_000);
    const later = await serveApi({ installation: { ...api.installation, now } });
    expect(await alarms(later)).toEqual(loud("audit resume"));

    const { publicKey } = await resumeSigning(api.installation, "The volume was lost");
    expect(await alarms(later)).toEqual(QUIET);
    const file = await exported();
    expect((await verifyFile(file, { checkpoint })).flaw?.message).toContain("add --public-key");
    expect((await verifyFile(file, { checkpoint, publicKey })).sound).toBe(true);
  });

  it("shows when an earlier copy is restored under another database name", async () => {
    const { api, alarms } = await signedServer();
    const backup = join(freshFolder(), "backup");
    await writeBackup(api.installation, backup);
    await api.as("reader");
    await signTrail(api.installation);

    const place = {
      databaseUrl: await freshDatabase({ migrated: false }),
      dataDir: api.installation.dataDir,
    };
    await restoreBackup(backup, place);
    const copy = await serveApi({ installation: await freshInstallation(place) });
    expect(await alarms(copy)).toEqual(loud("put back to an earlier time"));
    await expect(signTrail(copy.installation)).rejects.toThrow("will not be signed");
    await resumeSigning(copy.installation, "Restored on purpose");
    expect(await alarms(copy)).toEqual(QUIET);
  });
});
