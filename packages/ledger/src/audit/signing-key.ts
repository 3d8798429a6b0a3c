/** What signing keeps outside the database, beyond the reach of someone who can only write to that. */
import { createPrivateKey, generateKeyPairSync, type KeyObject, randomUUID } from "node:crypto";
import { link, mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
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
  const pem = await readIfPresent(keyPath(installation));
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

/** The last checkpoint signed from this data folder, which shows if the database has been wound back. */
export async function recallCheckpoint(installation: Installation): Promise<Checkpoint | undefined> {
  const json = await readIfPresent(await checkpointPath(installation));
  return json === undefined ? undefined : checkpointSchema.safeParse(parseJson(json)).data;
}

export async function rememberCheckpoint(installation: Installation, checkpoint: Checkpoint): Promise<void> {
  await writeWhole(await checkpointPath(installation), `${JSON.stringify(checkpoint)}\n`, rename);
}

/** One data folder may serve several databases in turn, each with a trail of its own. */
async function checkpointPath({ db, dataDir }: Installation): Promise<string> {
  const [{ identity }] = await db.$queryRaw<[{ identity: string }]>`
    SELECT system_identifier::text || '/' || current_database() AS identity FROM pg_control_system()`;
  return join(dataDir, "checkpoints", `${sha256(identity).slice(0, 16)}.json`);
}

async function readIfPresent(path: string): Promise<string | undefined> {
  return readFile(path, "utf8").catch((error: NodeJS.ErrnoException) => {
    if (error.code === "ENOENT") return undefined;
    throw error;
  });
}

/** A crash leaves the whole file or none of it. */
async function writeWhole(path: string, content: string | Buffer, place: typeof rename): Promise<void> {
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  const draft = `${path}.${randomUUID()}.tmp`;
  try {
    await writeFile(draft, content, { mode: 0o600, flush: true });
    await place(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}
