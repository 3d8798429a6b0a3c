import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@basisbook/calc";
import { loadDump, migrationsOf, OperatorError, type Transaction } from "@basisbook/db";
import { SYSTEM } from "../actor.js";
import { recordWhileRestoring } from "../commit.js";
import { checkStoredTrail } from "../trail/stored-trail.js";
import { parseJson } from "../trail/trail-file.js";
import { FrameReader } from "./frames.js";
import { BACKUP_FORMAT, type Manifest, manifestSchema, type Whereabouts } from "./manifest.js";

interface RestoreSummary {
  readonly takenAt: string;
  readonly eventCount: number;
  readonly demo: boolean;
}

async function readManifest(reader: FrameReader): Promise<Manifest> {
  const json = parseJson((await reader.next()).toString()) as { format?: unknown } | undefined;
  if (typeof json?.format === "number" && json.format > BACKUP_FORMAT) {
    throw new OperatorError(
      `The backup is from a newer Basisbook (format ${json.format}): upgrade this one.`,
    );
  }
  const manifest = manifestSchema.safeParse(json).data;
  if (!manifest) throw reader.damaged();
  return manifest;
}

async function* tableRows(reader: FrameReader): AsyncGenerator<Buffer> {
  for (let bytes; (bytes = await reader.next()).length > 0;) yield bytes;
}

/** Reads the whole file, and refuses one that is damaged or that this release cannot open. Changes nothing. */
export function checkBackup(path: string): Promise<void> {
  return FrameReader.read(path, async (reader) => {
    const manifest = await readManifest(reader);
    for (let left = manifest.tables.length; left > 0;) if ((await reader.next()).length === 0) left--;
    await reader.end();
    migrationsOf(manifest);
  });
}

function writeKeys(dataDir: string, { keys }: Manifest): void {
  const folder = join(dataDir, "keys");
  const missing = Object.entries(keys).filter(([name, content]) => {
    if (!existsSync(join(folder, name))) return true;
    if (readFileSync(join(folder, name), "base64") === content) return false;
    throw new OperatorError(
      `${folder} holds another ${name}, and a restore never overwrites: give a new --data folder.`,
    );
  });
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  for (const [name, content] of missing) {
    writeFileSync(join(folder, name), content, { encoding: "base64", mode: 0o600, flag: "wx", flush: true });
  }
}

/** A copy that shared its original's Redis under the same id would take its jobs. */
async function renameInstallation(db: Transaction): Promise<void> {
  await db.$executeRaw`ALTER TABLE "InstallationKind" DISABLE TRIGGER immutable`;
  await db.$executeRaw`UPDATE "InstallationKind" SET id = gen_random_uuid()`;
  await db.$executeRaw`ALTER TABLE "InstallationKind" ENABLE TRIGGER immutable`;
}

/** Into an empty database, whole or not at all, and only if the file and the trail in it are sound. */
export function restoreBackup(path: string, { databaseUrl, dataDir }: Whereabouts): Promise<RestoreSummary> {
  return FrameReader.read(path, async (reader) => {
    const manifest = await readManifest(reader);
    return loadDump(databaseUrl, { outline: manifest, rows: () => tableRows(reader) }, async (db) => {
      await reader.end();
      const { flaw, eventCount } = await checkStoredTrail(db);
      if (flaw)
        throw InputError.at(path, `Its audit trail is not sound, so nothing was restored. ${flaw.message}`);
      await renameInstallation(db);
      await recordWhileRestoring(db, SYSTEM, {
        action: "backup.restored",
        summary: `The operator restored the backup taken at ${manifest.takenAt}. Nothing later than that is in this trail.`,
        details: { takenAt: manifest.takenAt, eventCount },
      });
      const { demo } = await db.installationKind.findFirstOrThrow();
      writeKeys(dataDir, manifest);
      return { takenAt: manifest.takenAt, eventCount, demo };
    });
  });
}
