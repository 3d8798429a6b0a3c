import { randomUUID } from "node:crypto";
import { createWriteStream, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { constants, createGzip } from "node:zlib";
import { InputError } from "@basisbook/calc";
import { type Dump, withDump, renamePatiently } from "@basisbook/db";
import { encodeFrames } from "./frames.js";
import { BACKUP_FORMAT, KEY_NAME, type Manifest, type Whereabouts } from "./manifest.js";

interface BackupSummary {
  readonly takenAt: string;
  readonly bytes: number;
  readonly keys: readonly string[];
}

function readKeys(dataDir: string): Manifest["keys"] {
  const folder = join(dataDir, "keys");
  const names = existsSync(folder) ? readdirSync(folder) : [];
  return Object.fromEntries(
    names
      .filter(
        (name) => KEY_NAME.test(name) && !name.endsWith(".tmp") && statSync(join(folder, name)).isFile(),
      )
      .map((name) => [name, readFileSync(join(folder, name), "base64")]),
  );
}

async function* payloads(manifest: object, { outline, rows }: Dump): AsyncGenerator<Buffer> {
  yield Buffer.from(JSON.stringify(manifest));
  for (const table of outline.tables) {
    for await (const bytes of rows(table)) if (bytes.length > 0) yield bytes;
    yield Buffer.alloc(0);
  }
}

/** The whole installation at one moment, taken while it runs. The file appears whole or not at all. */
export async function writeBackup(
  { databaseUrl, dataDir }: Whereabouts,
  path: string,
): Promise<BackupSummary> {
  if (!existsSync(dirname(path))) throw InputError.at(path, "Its folder does not exist. Make that first.");
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing && (existing.size > 0 || !existing.isFile())) {
    throw InputError.at(path, "This exists, and a backup never overwrites. Choose another name.");
  }
  const draft = `${path}.${randomUUID()}.partial`;
  try {
    return await withDump(databaseUrl, async (dump) => {
      // Keys are read after the snapshot is taken, so none that its rows rely on can be missing.
      const [takenAt, keys] = [new Date().toISOString(), readKeys(dataDir)];
      await pipeline(
        encodeFrames(payloads({ format: BACKUP_FORMAT, takenAt, keys, ...dump.outline }, dump)),
        createGzip({ level: constants.Z_BEST_SPEED }),
        createWriteStream(draft, { mode: 0o600, flush: true }),
      );
      await renamePatiently(draft, path);
      return { takenAt, bytes: statSync(path).size, keys: Object.keys(keys) };
    });
  } finally {
    await rm(draft, { force: true });
  }
}
