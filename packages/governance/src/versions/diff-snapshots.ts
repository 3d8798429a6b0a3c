import type { Archive } from "@basisbook/ledger";
import { type Diff, isTable, type Kind, type Snapshot } from "@basisbook/review";
import { LRUCache } from "lru-cache";
import { offload } from "../offload.js";
import { packTable } from "./packed-tables.js";

const diffs = new LRUCache<string, Diff>({ max: 50 });

async function diffOnThread(kind: Kind, before: object | null, after: object): Promise<Diff> {
  if (isTable(before) && isTable(after)) {
    const diff = await offload("diffPackedTables", packTable(before), packTable(after));
    if (diff.sentences.length > 0) return diff;
  }
  return offload("diffResolved", kind, before, after);
}

/** What changed between two states of one subject. With no `before`, all of `after` is new. */
export async function diffSnapshots(
  archive: Archive,
  before: Snapshot | undefined,
  after: Snapshot,
): Promise<Diff> {
  const pair = `${before?.resolvedHash} ${after.resolvedHash}`;
  const known = diffs.get(pair);
  if (known) return known;
  const was = before ? await archive.load(before.resolvedHash) : null;
  const { table, ...rest } = await diffOnThread(after.kind, was, await archive.load(after.resolvedHash));
  const hashes = { beforeHash: before?.resolvedHash ?? null, afterHash: after.resolvedHash };
  const diff = { ...rest, ...(table && { table: { ...table, ...hashes } }) };
  diffs.set(pair, diff);
  return diff;
}
