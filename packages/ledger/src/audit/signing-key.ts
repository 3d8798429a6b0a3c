/** What signing keeps outside the database, beyond the reach of someone who can only write to that. */
import { createPrivateKey, generateKeyPairSync, type KeyObject, randomUUID } from "node:crypto";
import { link, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { renamePatiently } from "@basisbook/db";
import { sha256 } from "../content-hash.js";
import type { Installation } from "../installation.js";
import { Refusal } from "../refusal.js";
import { type Checkpoint, checkpointSchema } from "../trail/checkpoint.js";
import { parseJson } from "../trail/trail-file.js";

export const KEY_SETTING = "BASISBOOK_AUDIT_KEY_FILE";

function keyPath({ dataDir }: Installation): string {
  return process.env[KEY_SETTING] || join(dataDir, "keys", "audit.pem");
}

export async function readSigningKey(installation: Installation): Promise<KeyObject | undefined> {
  // A file that may not be read is refused below, like one that holds no key.
  const pem = await readIfPresent(keyPath(installation)).catch(() => "");
  if (pem === undefined && !process.env[KEY_SETTING]) return undefined;
  try {
    const key = createPrivateKey(pem ?? "");
    if (key.asymmetricKeyType === "ed25519") return key;
  } catch {
    // Reported below, without OpenSSL's wording.
  }
  const name = process.env[KEY_SETTING]
    ? `The file that ${KEY_SETTING} names`
    : "keys/audit.pem in the data folder";
  throw new Refusal("CONFLICT", `${name} must hold an Ed25519 private key in PEM form.`);
}

/** Of two processes that both find no key, the first one's is kept and both use it. */
export async function readOrCreateSigningKey(installation: Installation): Promise<KeyObject> {
  const existing = await readSigningKey(installation);
  if (existing) return existing;
  const pem = generateKeyPairSync("ed25519").privateKey.export({ type: "pkcs8", format: "pem" });
  await writeWhole(keyPath(installation), pem, link).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "EEXIST") throw error;
  });
  return (await readSigningKey(installation))!;
}

/** The last checkpoints signed from this data folder, latest first, which show if the database has been wound back. */
export async function recallCheckpoints(installation: Installation): Promise<Checkpoint[]> {
  const texts = await Promise.all((await checkpointPaths(installation)).map(readIfPresent));
  return texts
    .flatMap((json) => checkpointSchema.safeParse(parseJson(json ?? "")).data ?? [])
    .sort((a, b) => b.signedAt.localeCompare(a.signedAt));
}

export async function rememberCheckpoint(installation: Installation, checkpoint: Checkpoint): Promise<void> {
  for (const path of await checkpointPaths(installation))
    await writeWhole(path, `${JSON.stringify(checkpoint)}\n`, renamePatiently);
}

/**
 * One data folder may serve several trails in turn. A checkpoint is filed under its database, in case the whole
 * trail is replaced there, and under its trail's first event, in case an earlier copy turns up in another database.
 */
async function checkpointPaths({ db, dataDir }: Installation): Promise<string[]> {
  const [{ identity }] = await db.$queryRaw<[{ identity: string }]>`
    SELECT system_identifier::text || '/' || current_database() AS identity FROM pg_control_system()`;
  const first = await db.auditEvent.findUnique({ where: { sequence: 1 }, select: { subtrees: true } });
  const names = [identity, ...(first ? [Buffer.from(first.subtrees).toString("hex")] : [])];
  return names.map((name) => join(dataDir, "checkpoints", `${sha256(name).slice(0, 16)}.json`));
}

async function readIfPresent(path: string): Promise<string | undefined> {
  return readFile(path, "utf8").catch((error: NodeJS.ErrnoException) => {
    if (error.code === "ENOENT") return undefined;
    throw error;
  });
}

/** A crash leaves the whole file or none of it. */
async function writeWhole(
  path: string,
  content: string | Buffer,
  place: typeof renamePatiently,
): Promise<void> {
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  const draft = `${path}.${randomUUID()}.tmp`;
  try {
    await writeFile(draft, content, { mode: 0o600, flush: true });
    await place(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}
