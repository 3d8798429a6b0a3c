import { existsSync, rmSync } from "node:fs";
import { InputError } from "@basisbook/calc";
import { checkBackup, restoreBackup, writeBackup } from "@basisbook/ledger";
import type { DataOptions } from "../installation/data-option.js";
import { dataDirOf, withDatabase } from "../installation/with-installation.js";

export interface BackupOptions extends DataOptions {
  readonly json?: boolean;
}

export async function backup(file: string, options: BackupOptions): Promise<void> {
  const summary = await withDatabase(options, (whereabouts) => writeBackup(whereabouts, file));
  if (options.json) return console.log(JSON.stringify({ file, ...summary }));
  console.log(`Wrote ${file}: ${summary.bytes.toLocaleString("en-US")} bytes, as of ${summary.takenAt}.`);
  console.log(
    summary.keys.length > 0
      ? `It holds your policies and keys (${summary.keys.join(", ")}), unencrypted: keep it safe.`
      : `It holds no signing key, as ${dataDirOf(options)} has none. If yours is kept elsewhere, back it up too.`,
  );
}

export async function restore(file: string, options: BackupOptions): Promise<void> {
  if (!existsSync(file)) throw InputError.at(file, "There is no such file.");
  await checkBackup(file);
  const dataDir = dataDirOf(options);
  const isNew = !existsSync(dataDir);
  const summary = await withDatabase({ ...options, create: true }, (whereabouts) =>
    restoreBackup(file, whereabouts),
  ).catch((error: unknown) => {
    if (isNew && error instanceof InputError) rmSync(dataDir, { recursive: true, force: true });
    throw error;
  });
  if (options.json) return console.log(JSON.stringify({ data: dataDir, ...summary }));
  const events = summary.eventCount.toLocaleString("en-US");
  console.log(`Restored the installation as of ${summary.takenAt}. Its trail of ${events} events is sound.`);
  console.log(`Start it with: basisbook up${summary.demo ? " --demo" : ""} --data ${dataDir}`);
}
