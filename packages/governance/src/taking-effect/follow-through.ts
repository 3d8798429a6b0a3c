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
import { versionStoreOf, refreshImpacts } from "../impacts/requesting.js";
import { refreshValuations } from "../valuations/requesting.js";
import { basesDerivedFrom } from "../versions/derived.js";
import { inForceOn, type VersionHistory } from "../versions/history.js";

/**
 * All that follows from an approval, an acceptance, a new day or a new engine: versions take effect, portfolios are
 * revalued, and closes and impacts that no longer hold are run again. It does nothing where nothing has moved.
 */
export async function followThrough(tx: Commit): Promise<void> {
  const store = await versionStoreOf(tx);
  await announceVersions(tx, store.history);
  await refreshValuations(tx, store.history);
  await refreshCloses(tx, store.history);
  await refreshImpacts(tx, store);
}

/** For a start, which may be the first of a new release. */
export function catchUp(installation: Installation): Promise<void> {
  return commit(installation, SYSTEM, followThrough);
}

export const dayJob: JobDefinition = { finish: async () => followThrough };

async function announceVersions(tx: Commit, history: VersionHistory): Promise<void> {
  const announced = new Set((await tx.db.versionInEffect.findMany()).map(({ serial }) => serial));
  for (const version of history) {
    const { serial, kind, key, number, effectiveFrom, contentHash, proposalId } = version;
    if (announced.has(serial) || effectiveFrom > dateOf(tx.at)) continue;
    // One that was replaced before its date came never takes effect.
    if (!inForceOn(history, effectiveFrom).includes(version)) continue;
    await tx.db.versionInEffect.create({ data: { serial, at: tx.at } });
    const derived = await basesDerivedFrom(tx.db, inForceOn(history, effectiveFrom), version);
    await tx.record({
      action: "version.effective",
      summary: `Version ${number} of ${nameOf(version)} took effect, from ${effectiveFrom}`,
      proposalId,
      keys: [key, ...derived.map((one) => one.key)],
      details: { kind, key, number, effectiveFrom, contentHash },
    });
  }
}
