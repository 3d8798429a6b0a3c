import type { AssumptionTable, Rule } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import type { ZipFile } from "@basisbook/formats";
import { type Archive, databaseArchive, loadContent } from "@basisbook/ledger";
import type { PinnedFile, RunInputs } from "@basisbook/review";
import { offload } from "../offload.js";
import type { LoadedFile } from "./input-work.js";

export async function loadFile({ load }: Archive, { path, parts }: PinnedFile): Promise<LoadedFile> {
  const loaded = parts.map(async (part) =>
    "tableHash" in part
      ? { sheet: part.sheet, table: await load<AssumptionTable>(part.tableHash) }
      : { ...part, rule: await load<Rule>(part.ruleHash) },
  );
  return { path, parts: await Promise.all(loaded) };
}

export async function bytesOfFile(archive: Archive, file: PinnedFile): Promise<Uint8Array> {
  return offload("writeInputFile", await loadFile(archive, file));
}

/** One at a time. */
export async function* filesOfRun(db: Transaction, inputsHash: string): AsyncGenerator<ZipFile> {
  for (const file of (await loadContent<RunInputs>(db, inputsHash)).files)
    yield { path: file.path, content: await bytesOfFile(databaseArchive(db), file) };
}
