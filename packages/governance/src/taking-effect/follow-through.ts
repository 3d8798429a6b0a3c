import {
  type Commit,
  commit,
  dateOf,
  type Installation,
  type JobDefinition,
  SYSTEM,
} from "@basisbook/ledger";
import { nameOf } from "@basisbook/review";
import { refreshCloses } from "../closes/requesting.js";
import { refreshAfterApproval } from "../impacts/after-approval.js";
import type { Applied } from "../impacts/reach.js";
import { versionStoreOf, refreshImpacts } from "../impacts/requesting.js";
import type { VersionStore } from "../proposal-state/merge-states.js";
import { remindReviewers } from "../review-requests/reminders.js";
import { refreshValuations } from "../valuations/requesting.js";
import { basesDerivedFrom } from "../versions/derived.js";
import { inForceOn, versionsOf } from "../versions/history.js";
import { historyAround } from "../versions/links.js";

/**
 * All that follows from an approval, an acceptance, a new day or a new engine: versions take effect, portfolios are
 * revalued, and closes and impacts that no longer hold are run again. It does nothing where nothing has moved.
 * After an approval, it looks only at the impacts that the approval can reach.
 */
export async function followThrough(tx: Commit, applied?: Applied): Promise<void> {
  const store = await versionStoreOf(tx);
  await announceVersions(tx, store);
  await refreshValuations(tx, store.history);
  await refreshCloses(tx, store.history);
  await (applied ? refreshAfterApproval(tx, store, applied) : refreshImpacts(tx, store));
}

/** For a start, which may be the first of a new release. */
export function catchUp(installation: Installation): Promise<void> {
  return commit(installation, SYSTEM, followThrough);
}

export const dayJob: JobDefinition = {
  finish: async () => async (tx) => {
    await followThrough(tx);
    await remindReviewers(tx);
  },
};

async function announceVersions(tx: Commit, { archive, history }: VersionStore): Promise<void> {
  const due = await tx.db.$queryRaw<{ serial: number }[]>`
    SELECT "serial" FROM "Version" WHERE "effectiveFrom" <= ${dateOf(tx.at)}
    EXCEPT SELECT "serial" FROM "VersionInEffect" ORDER BY "serial"`;
  for (const { serial } of due) {
    const version = history[serial - 1]!;
    const { kind, key, number, effectiveFrom, contentHash, proposalId } = version;
    // One that was replaced before its date came never takes effect.
    if (!inForceOn(versionsOf(history, version), effectiveFrom).includes(version)) continue;
    await tx.db.versionInEffect.create({ data: { serial, at: tx.at } });
    const near = await historyAround(archive.load, history, [version]);
    const derived = await basesDerivedFrom(tx.db, inForceOn(near, effectiveFrom), version);
    await tx.record({
      action: "version.effective",
      summary: `Version ${number} of ${nameOf(version)} took effect, from ${effectiveFrom}`,
      proposalId,
      keys: [key, ...derived.map((one) => one.key)],
      details: { kind, key, number, effectiveFrom, contentHash },
    });
  }
}
