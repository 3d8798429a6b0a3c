import type { Archive } from "@basisbook/ledger";
import type { Diff, Snapshot } from "@basisbook/review";
import { LRUCache } from "lru-cache";
import { offload } from "../offload.js";

const diffs = new LRUCache<string, Diff>({ max: 50 });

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
  const { table, ...rest } = await offload(
    "diffResolved",
    after.kind,
    was,
    await archive.load(after.resolvedHash),
  );
  const hashes = { beforeHash: before?.resolvedHash ?? null, afterHash: after.resolvedHash };
  const diff = { ...rest, ...(table && { table: { ...table, ...hashes } }) };
  diffs.set(pair, diff);
  return diff;
}
