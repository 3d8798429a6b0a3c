import { InputError, type RateCardChange } from "@basisbook/calc";
import {
  type Actor,
  allow,
  type Archive,
  databaseArchive,
  dateOf,
  type Installation,
  Refusal,
  scratchArchive,
} from "@basisbook/ledger";
import {
  type CheckResult,
  type Diff,
  type Snapshot,
  type PinnedVersion,
  sameSubject,
  type Subject,
} from "@basisbook/review";
import { errorsOf, loadInputs } from "../impacts/checking.js";
import { type ImpactInputs, pinInputs } from "../impacts/inputs.js";
import { modelsOn, sidesOf } from "../impacts/measurements/measurer.js";
import { offload } from "../offload.js";
import { diffSnapshots } from "../versions/diff-snapshots.js";
import { historyAt, versionsOf } from "../versions/history.js";
import { type CheckedChange, checkInput, type ProposalInput, storeChanges } from "./proposal-input.js";
import type { Change } from "../proposal-state/proposal.js";
import { type ChangeConflict, describeConflicts, type Proposed, rebase } from "../proposal-state/rebase.js";

export interface ChangeDiff extends Subject {
  /** The number of the version or revision compared against, or null for something new. */
  readonly from: number | null;
  readonly diff: Diff;
}

/** What a change would do if it were submitted now. Nothing of an unsaved one is stored, and each part is worked out when asked for. */
export interface Preview {
  readonly conflicts: readonly ChangeConflict[];
  /** After any merge, each with its document, which may be stored nowhere. */
  changes(): Promise<(Change & { readonly unstored?: object })[]>;
  diffs(): Promise<ChangeDiff[]>;
  checks(): Promise<CheckResult[]>;
  rateCard(): Promise<RateCardChange[]>;
}

type Unsaved = { readonly effectiveFrom: string; readonly checked: readonly CheckedChange[] };

export async function previewInput(
  installation: Installation,
  actor: Actor,
  input: ProposalInput,
): Promise<Preview> {
  allow(actor, "propose");
  const checked = await checkInput(installation.db, await historyAt(installation), input, {
    wording: false,
  });
  return preview(installation, { effectiveFrom: input.effectiveFrom, checked });
}

export async function preview(installation: Installation, proposed: Proposed | Unsaved): Promise<Preview> {
  const { db } = installation;
  const { effectiveFrom } = proposed;
  // What a saved proposal merges into is kept, so that a table's cells can then be asked for by its hash.
  const archive = "checked" in proposed ? scratchArchive(databaseArchive(db)) : databaseArchive(db);
  const store = { db, archive, history: await historyAt(installation) };
  const written = "checked" in proposed ? await storeChanges(archive, proposed.checked) : proposed.changes;
  const { changes, conflicts } = await rebase(store, { effectiveFrom, changes: written });
  const inputs = (): Promise<ImpactInputs> =>
    pinInputs(store, { effectiveFrom, changes }, dateOf(installation.now()));
  const edited = changes.flatMap((change) =>
    versionsOf(store.history, change).filter(({ number }) => number === change.basedOn),
  );
  return {
    conflicts,
    changes: () =>
      Promise.all(
        changes.map(async (change) =>
          "checked" in proposed ? { ...change, unstored: await archive.load(change.contentHash) } : change,
        ),
      ),
    diffs: () => diffChanges(archive, edited, changes),
    checks: async () => offload("checkChange", await loadInputs(archive, await inputs())),
    async rateCard() {
      const pinned = await inputs();
      const { before, after } = await modelsOn(archive, sidesOf(pinned));
      return offload("compareRateCards", before, after, pinned.issueYear);
    },
  };
}

export function diffChanges(
  archive: Archive,
  before: readonly (Snapshot & Pick<PinnedVersion, "number">)[],
  changes: readonly Snapshot[],
): Promise<ChangeDiff[]> {
  return Promise.all(
    changes.map(async (change) => {
      const was = before.find((snapshot) => sameSubject(snapshot, change));
      return {
        kind: change.kind,
        key: change.key,
        from: was?.number ?? null,
        diff: await diffSnapshots(archive, was, change),
      };
    }),
  );
}

/** The conflict or the failed checks that keep a change out of review, if any. */
export async function obstacleToReview(
  installation: Installation,
  proposed: Proposed | Unsaved,
): Promise<Error | undefined> {
  const { conflicts, checks } = await preview(installation, proposed);
  if (conflicts.length > 0)
    return new Refusal("CONFLICT", `${describeConflicts(conflicts)} Resolve that, then submit.`);
  const errors = errorsOf(await checks());
  return errors.length > 0
    ? new InputError(errors.map(({ path, message }) => ({ path, message })))
    : undefined;
}
