import type { Archive } from "@basisbook/ledger";
import {
  type Diff,
  type PinnedVersion,
  sameSubject,
  type Snapshot,
  type Subject,
  withStewardship,
} from "@basisbook/review";
import type { Carried } from "./approving.js";
import { diffSnapshots } from "./diff-snapshots.js";
import type { StewardshipChange } from "./stewardship.js";

export interface ChangeDiff extends Subject {
  /** The number of the version or revision compared against, or null for something new. */
  readonly from: number | null;
  readonly diff: Diff;
}

/** What merging a change forward does to a later-dated version, which is `from`. */
export interface LaterDiff extends ChangeDiff {
  readonly effectiveFrom: string;
}

type Numbered = Snapshot & Pick<PinnedVersion, "number">;

export function diffChanges(
  archive: Archive,
  before: readonly Numbered[],
  changes: readonly Snapshot[],
  stewardship: readonly StewardshipChange[] = [],
): Promise<ChangeDiff[]> {
  return Promise.all(
    changes.map(async (change) => {
      const was = before.find((snapshot) => sameSubject(snapshot, change));
      const entry = stewardship.find((one) => sameSubject(one, change));
      const diff = await diffSnapshots(archive, was, change);
      const { kind, key } = change;
      return {
        kind,
        key,
        from: was?.number ?? null,
        diff: entry ? withStewardship(diff, entry.before, entry.after) : diff,
      };
    }),
  );
}

/** `later` holds the versions that are replaced. */
export function diffCarried(
  archive: Archive,
  later: readonly Numbered[],
  carried: readonly Carried[] = [],
): Promise<LaterDiff[]> {
  return Promise.all(
    carried.map(async ({ stewardship, ...one }) => {
      const replaced = later.filter(({ number }) => number === one.replaces);
      const [diff] = await diffChanges(archive, replaced, [one], stewardship && [{ ...one, ...stewardship }]);
      return { ...diff!, effectiveFrom: one.effectiveFrom };
    }),
  );
}
