import { InputError, type RateCardChange } from "@basisbook/calc";
import {
  type Actor,
  allow,
  databaseArchive,
  dateOf,
  type Installation,
  Refusal,
  scratchArchive,
} from "@basisbook/ledger";
import { type CheckResult, sameSubject } from "@basisbook/review";
import { errorsOf, keptChecks, loadInputs } from "../impacts/checking.js";
import { derivedDiffs } from "../impacts/derived-diffs.js";
import { type ImpactInputs, pinInputs } from "../impacts/inputs.js";
import { modelsOn, sidesOf } from "../impacts/measurements/measurer.js";
import { offload } from "../offload.js";
import { type ChangeDiff, diffCarried, diffChanges, type LaterDiff } from "../versions/change-diffs.js";
import { historyAt, inForceOn, versionsOf } from "../versions/history.js";
import { termsOf } from "./ending-input.js";
import { type CheckedChange, checkInput, type ProposalInput, storeChanges } from "./proposal-input.js";
import type { Change } from "../proposal-state/proposal.js";
import { type ChangeConflict, describeConflicts, type Proposed, rebase } from "../proposal-state/rebase.js";

/** What a change would do if it were submitted now. Nothing of an unsaved one is stored, and each part is worked out when asked for. */
export interface Preview {
  readonly conflicts: readonly ChangeConflict[];
  /** After any merge, each with its document, which may be stored nowhere. */
  changes(): Promise<(Change & { readonly unstored?: object })[]>;
  diffs(): Promise<ChangeDiff[]>;
  laterDiffs(): Promise<LaterDiff[]>;
  derivedDiffs(): Promise<ChangeDiff[]>;
  /** With `keep`, they are stored for the impact that is to follow. */
  checks(options?: { readonly keep: boolean }): Promise<CheckResult[]>;
  rateCard(): Promise<RateCardChange[]>;
}

type Unsaved = Omit<Proposed, "changes"> & { readonly checked: readonly CheckedChange[] };

export async function previewInput(
  installation: Installation,
  actor: Actor,
  input: ProposalInput,
): Promise<Preview> {
  allow(actor, "propose");
  const checked = await checkInput(installation.db, await historyAt(installation), input, {
    wording: false,
  });
  return preview(installation, { ...termsOf(input), checked });
}

const underWay = new WeakMap<Proposed | Unsaved, Promise<Preview>>();

/** The fields of one request ask at the same time, and share one merge. */
export function preview(installation: Installation, proposed: Proposed | Unsaved): Promise<Preview> {
  if (!underWay.has(proposed)) {
    const previewing = previewNow(installation, proposed).finally(() => underWay.delete(proposed));
    underWay.set(proposed, previewing);
  }
  return underWay.get(proposed)!;
}

async function previewNow(installation: Installation, proposed: Proposed | Unsaved): Promise<Preview> {
  const { db } = installation;
  // What a saved proposal merges into is kept, so that a table's cells can then be asked for by its hash.
  const archive = "checked" in proposed ? scratchArchive(databaseArchive(db)) : databaseArchive(db);
  const store = { db, archive, history: await historyAt(installation) };
  const written = "checked" in proposed ? await storeChanges(archive, proposed.checked) : proposed.changes;
  const revision = { ...proposed, changes: written };
  const { changes, effects, conflicts } = await rebase(store, revision);
  const inputs = (): Promise<ImpactInputs> => pinInputs(store, revision, effects, dateOf(installation.now()));
  // A change in conflict is still as it was written, on the version that was edited.
  const starts = effects.changes.flatMap((snapshot) => {
    const versions = versionsOf(store.history, snapshot);
    const change = changes.find((one) => sameSubject(one, snapshot));
    return change
      ? versions.filter(({ number }) => number === change.basedOn)
      : inForceOn(versions, proposed.effectiveFrom);
  });
  return {
    conflicts,
    changes: () =>
      Promise.all(
        changes.map(async (change) =>
          "checked" in proposed ? { ...change, unstored: await archive.load(change.contentHash) } : change,
        ),
      ),
    diffs: () => diffChanges(archive, starts, effects.changes, effects.stewardship),
    laterDiffs: () => diffCarried(archive, store.history, effects.carried),
    derivedDiffs: async () => derivedDiffs(archive, await inputs()),
    async checks(options) {
      const pinned = await inputs();
      const check = async (): Promise<CheckResult[]> =>
        offload("checkChange", await loadInputs(archive, pinned));
      return options?.keep ? keptChecks(archive, pinned, check) : check();
    },
    async rateCard() {
      const pinned = await inputs();
      const { before, after } = await modelsOn(archive, sidesOf(pinned));
      return offload("compareRateCards", before, after, pinned.issueYear);
    },
  };
}

/** The conflict or the failed checks that keep a change out of review, if any. */
export async function obstacleToReview(
  installation: Installation,
  proposed: Proposed | Unsaved,
): Promise<Error | undefined> {
  const { conflicts, checks } = await preview(installation, proposed);
  if (conflicts.length > 0)
    return new Refusal("CONFLICT", `${describeConflicts(conflicts)} Resolve that, then submit.`);
  const errors = errorsOf(await checks({ keep: true }));
  return errors.length > 0
    ? new InputError(errors.map(({ path, message }) => ({ path, message })))
    : undefined;
}
