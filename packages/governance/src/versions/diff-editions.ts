import { LRUCache } from "lru-cache";
import type { Diff } from "../diffs/diff.js";
import type { Archive } from "../files/archive.js";
import { offload } from "../jobs/offload.js";
import { DEFAULT_APPROVAL_POLICY } from "./approval-policy.js";
import type { Edition } from "./version.js";

const diffs = new LRUCache<string, Diff>({ max: 50 });

/** What changed between two states of one subject. With no `before`, all of `after` is new. */
export async function diffEditions(
  archive: Archive,
  before: Edition | undefined,
  after: Edition,
): Promise<Diff> {
  const pair = `${before?.resolvedHash} ${after.resolvedHash}`;
  const known = diffs.get(pair);
  if (known) return known;
  const unedited = after.kind === "approval-policy" ? DEFAULT_APPROVAL_POLICY : null;
  const was = before ? await archive.load(before.resolvedHash) : unedited;
  const diff = await offload("diffResolved", after.kind, was, await archive.load(after.resolvedHash));
  diffs.set(pair, diff);
  return diff;
}
