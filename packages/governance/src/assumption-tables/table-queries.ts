import { type AssumptionTable, InputError } from "@basisbook/calc";
import { type Adoption, fileTypeOf, type TableFileType } from "@basisbook/formats";
import {
  type Actor,
  allow,
  dateOf,
  found,
  type Installation,
  loadContent,
  storeContent,
} from "@basisbook/ledger";
import { type Diff, KINDS, lastTableChanges, type TableDiff, type Version } from "@basisbook/review";
import { LRUCache } from "lru-cache";
import { offload } from "../offload.js";
import { historyAt, inForceOrFirst } from "../versions/history.js";
import { lineageOf } from "../versions/version-diffs.js";
import { storedTable, tableReader, type TableSource, uploadedBytes } from "./table-input.js";

const MAX_ADOPTED_FILES = 5000;
const MAX_ADOPTED_BYTES = 256 * 2 ** 20;

/** A table by its hash. One that no approved version has is a working paper. */
export async function findTable(
  installation: Installation,
  actor: Actor,
  hash: string,
): Promise<AssumptionTable> {
  allow(actor, "read approved figures");
  if (!(await historyAt(installation)).some(({ resolvedHash }) => resolvedHash === hash))
    allow(actor, "read working papers");
  return found(await storedTable(installation.db, hash), "saved table with this hash");
}

export async function tableFile(
  table: AssumptionTable,
  type: TableFileType = fileTypeOf(table),
): Promise<Uint8Array> {
  return offload("writeTable", table, type);
}

interface TablePair {
  readonly before?: string | null;
  readonly after: string;
}

async function pairOf(
  installation: Installation,
  actor: Actor,
  { before, after }: TablePair,
): Promise<[AssumptionTable | null, AssumptionTable]> {
  return [
    before == null ? null : await findTable(installation, actor, before),
    await findTable(installation, actor, after),
  ];
}

/** Any page of the diff of two tables. */
export async function tableDiffPage(
  installation: Installation,
  actor: Actor,
  { offset, limit, ...pair }: TablePair & { readonly offset: number; readonly limit: number },
): Promise<TableDiff> {
  const diff = await offload("diffTables", ...(await pairOf(installation, actor, pair)), { offset, limit });
  return { ...diff, beforeHash: pair.before ?? null, afterHash: pair.after };
}

/** A table's diff lists one page of its cells, and an export needs them all. Any other diff is whole already. */
export async function wholeDiff({ db }: Installation, diff: Diff): Promise<Diff> {
  if (!diff.table?.afterHash) return diff;
  const { beforeHash, afterHash } = diff.table;
  const before = beforeHash ? await loadContent<AssumptionTable>(db, beforeHash) : null;
  return offload("diffOfTables", before, await loadContent<AssumptionTable>(db, afterHash), Infinity);
}

const knownChanges = new LRUCache<string, Int32Array[]>({ max: 5 });

/** By column, the number of the version that last changed each cell, among those that this one descends from. */
export async function lastChangesOfTable(
  installation: Installation,
  version: Version,
): Promise<Int32Array[]> {
  const line = await lineageOf(installation, version);
  const name = line.map(({ number, resolvedHash }) => `${number} ${resolvedHash}`).join();
  async function* tables(): AsyncGenerator<{ number: number; table: AssumptionTable }> {
    for (const { number, resolvedHash } of line)
      yield { number, table: await loadContent(installation.db, resolvedHash) };
  }
  const changes = knownChanges.get(name) ?? (await lastTableChanges(tables()));
  knownChanges.set(name, changes);
  return changes;
}

/** What `basisbook adopt` would make of these uploads. A file with no id is one that was not worth uploading. */
export async function planAdoption(
  { db }: Installation,
  actor: Actor,
  {
    modelKey,
    files,
  }: { modelKey: string; files: readonly { readonly path: string; readonly fileId?: string | null }[] },
): Promise<Adoption> {
  allow(actor, "propose");
  const tooMuch = InputError.at(
    "files",
    "At most 5,000 files and 256 MB can be adopted at once. Take one subfolder at a time.",
  );
  if (files.length > MAX_ADOPTED_FILES) throw tooMuch;
  if (new Set(files.map(({ path }) => path)).size < files.length)
    throw InputError.at("files", "Two files have one path. Leave one out.");
  const read: { path: string; bytes: Uint8Array }[] = [];
  let size = 0;
  for (const [at, { path, fileId }] of files.entries()) {
    const bytes =
      fileId == null ? new Uint8Array() : (await uploadedBytes(db, fileId, `files[${at}].fileId`)).bytes;
    if ((size += bytes.length) > MAX_ADOPTED_BYTES) throw tooMuch;
    read.push({ path, bytes });
  }
  return offload("adoptUploads", modelKey, read);
}

/** Reads an upload as a table, or as a new version of the table `contentHash`, and saves it for an editor to start from. */
export async function saveTableFile(
  { db }: Installation,
  actor: Actor,
  source: Pick<TableSource, "fileId" | "sheet" | "decimal" | "encoding" | "contentHash" | "keyColumns">,
): Promise<string> {
  allow(actor, "propose");
  return storeContent(db, await tableReader(db)(source, undefined));
}

/** For each of these tables, the keys of the models that read it today. */
export async function modelsReading(
  installation: Installation,
  tables: readonly string[],
): Promise<string[][]> {
  const readers = new Map(tables.map((key) => [key, new Set<string>()]));
  for (const { kind, key, contentHash } of inForceOrFirst(
    await historyAt(installation),
    dateOf(installation.now()),
  )) {
    if (kind !== "external-model") continue;
    for (const read of KINDS[kind].references!.subjects(await loadContent(installation.db, contentHash)))
      if (read.kind === "table") readers.get(read.key)?.add(key);
  }
  return tables.map((key) => [...readers.get(key)!].sort());
}
