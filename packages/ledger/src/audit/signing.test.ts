import { generateKeyPairSync } from "node:crypto";
import { rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { freshFolder, freshInstallation } from "../../../../test/support/fresh-installation.js";
import { SYSTEM } from "../actor.js";
import { publicKeyOf, treeOf } from "../trail/checkpoint.js";
import { keepTrailSigned } from "./keep-signed.js";
import { listEvents } from "../trail/list-events.js";
import { provesConsistency, provesInclusion } from "../trail/merkle.js";
import { proveConsistency, proveInclusion } from "./proofs.js";
import { resumeSigning, signIfKeyHolder, signTrail, verifyTrail } from "./signing.js";
import { asOwner, recordEvents } from "./trail.fixture.js";

const bytes = (hex: string) => Buffer.from(hex, "hex");
const windBackTo = (size: number) =>
  `DELETE FROM "AuditEvent" WHERE sequence > ${size}; DELETE FROM "AuditEventKey" WHERE sequence > ${size};
   DELETE FROM "AuditCheckpoint" WHERE size > ${size};`;

async function signedTrail(size = 8) {
  const installation = await freshInstallation();
  await recordEvents(installation, size);
  return { installation, checkpoint: await signTrail(installation) };
}

describe("proofs from the stored tree", () => {
  it("hold for every event and every earlier checkpoint", async () => {
    const installation = await freshInstallation();
    const checkpoints = [];
    for (const count of [1, 2, 1, 3, 6, 8]) {
      await recordEvents(installation, count);
      checkpoints.push(await signTrail(installation));
    }
    for (const { sequence, hash } of await listEvents(installation, SYSTEM, {}, { take: 21 })) {
      const { path, checkpoint } = await proveInclusion(installation, SYSTEM, { sequence });
      expect(provesInclusion(sequence - 1, bytes(hash), treeOf(checkpoint), path.map(bytes))).toBe(true);
    }
    for (const old of checkpoints) {
      const { path, checkpoint } = await proveConsistency(installation, SYSTEM, { oldSize: old.size });
      expect(provesConsistency(treeOf(old), treeOf(checkpoint), path.map(bytes))).toBe(true);
    }
    await expect(proveInclusion(installation, SYSTEM, { sequence: 5, size: 4 })).rejects.toThrow(
      "from 1 to 4",
    );
    await expect(proveInclusion(installation, SYSTEM, { sequence: 1, size: 5 })).rejects.toThrow(
      "no checkpoint",
    );
  });
});

describe("signing", () => {
  it("keeps its key in the data folder, for the owner's eyes only", async () => {
    const { installation } = await signedTrail();
    expect(statSync(join(installation.dataDir, "keys", "audit.pem")).mode & 0o777).toBe(0o600);
  });

  it("uses the key that the operator names, and refuses a file that holds none", async () => {
    const { privateKey } = generateKeyPairSync("ed25519");
    const path = join(freshFolder(), "key.pem");
    vi.stubEnv("BASISBOOK_AUDIT_KEY_FILE", path);
    await expect(signedTrail()).rejects.toThrow("must hold an Ed25519 private key");
    writeFileSync(path, privateKey.export({ type: "pkcs8", format: "pem" }));
    expect((await signedTrail()).checkpoint.publicKey).toBe(publicKeyOf(privateKey));
  });

  it("refuses a trail that was wound back, or rewritten with its checkpoints removed", async () => {
    const { installation } = await signedTrail();
    await asOwner(installation, windBackTo(5));
    await expect(signTrail(installation)).rejects.toThrow(/had 8 events .* now has 5/);
    await recordEvents(installation, 4, "Rewritten");
    await expect(signTrail(installation)).rejects.toThrow("not the ones that were signed");
    expect((await verifyTrail(installation, SYSTEM)).sound).toBe(false);
  });

  it("refuses a tree that does not extend the database's own last checkpoint", async () => {
    const { installation } = await signedTrail();
    rmSync(join(installation.dataDir, "checkpoints"), { recursive: true });
    await asOwner(
      installation,
      `DELETE FROM "AuditEvent" WHERE sequence > 5; DELETE FROM "AuditEventKey" WHERE sequence > 5`,
    );
    await recordEvents(installation, 4, "Rewritten");
    await expect(signTrail(installation)).rejects.toThrow("not the ones that were signed");
  });

  it("lets a process with no key wait for one that has it", async () => {
    const { installation, checkpoint } = await signedTrail();
    const keyless = await freshInstallation({ databaseUrl: installation.databaseUrl });
    await recordEvents(keyless, 1);
    expect(await signIfKeyHolder(keyless)).toBeUndefined();
    const stop = keepTrailSigned(installation);
    const [signed] = await Promise.all([signTrail(keyless), stop()]);
    expect(signed).toMatchObject({ size: 9, publicKey: checkpoint.publicKey });
  });

  it("resumes after a lost key and a restore only with the break on record", async () => {
    const { installation, checkpoint } = await signedTrail();
    rmSync(join(installation.dataDir, "keys"), { recursive: true });
    await asOwner(installation, windBackTo(5));
    const resumed = await resumeSigning(installation, "Restored last night's copy");
    expect(resumed.publicKey).not.toBe(checkpoint.publicKey);
    expect(await listEvents(installation, SYSTEM, { action: "signing.resumed" }, { take: 5 })).toMatchObject([
      { sequence: 6, details: { previous: checkpoint, publicKey: resumed.publicKey } },
    ]);
    expect((await verifyTrail(installation, SYSTEM)).sound).toBe(true);
  });
});

describe("verifying the trail on the server", () => {
  it.each([
    ["an edited event", `UPDATE "AuditEvent" SET "actorName" = 'reviewer' WHERE sequence = 3`, 3],
    ["a deleted event", `DELETE FROM "AuditEvent" WHERE sequence = 5`, 5],
    ["a deleted end", `DELETE FROM "AuditEvent" WHERE sequence > 6`, 7],
    ["an edited tree", `UPDATE "AuditEvent" SET subtrees = substr(subtrees, 1, 32) WHERE sequence = 4`, 4],
    ["an event hidden from a filter", `DELETE FROM "AuditEventKey" WHERE sequence = 2`, 2],
    ["an edited checkpoint", `UPDATE "AuditCheckpoint" SET "signedAt" = '2001-01-01'`, null],
  ])("finds %s", async (_, sql, sequence) => {
    const { installation } = await signedTrail();
    expect(await verifyTrail(installation, SYSTEM)).toMatchObject({ sound: true, eventCount: 8 });
    await asOwner(installation, sql);
    expect(await verifyTrail(installation, SYSTEM)).toMatchObject({ sound: false, flaw: { sequence } });
  });
});
