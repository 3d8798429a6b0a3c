import { SYSTEM } from "../accounts/actor.js";
import { dateOf } from "../calendar.js";
import { type Commit, commit } from "../commit.js";
import { groundOf, refreshImpacts } from "../impacts/requesting.js";
import type { Installation } from "../installation.js";
import type { JobDefinition } from "../jobs/job-definition.js";
import { refreshValuations } from "../valuations/requesting.js";
import { inForceOn, type Timeline } from "./timeline.js";
import { nameOf } from "./version.js";

/**
 * All that follows from an approval, an acceptance, a new day or a new engine: versions take effect, portfolios are
 * revalued, and impacts that no longer hold are run again. It does nothing where nothing has moved.
 */
export async function followThrough(tx: Commit): Promise<void> {
  const ground = await groundOf(tx);
  await announceVersions(tx, ground.timeline);
  await refreshValuations(tx, ground.timeline);
  await refreshImpacts(tx, ground);
}

/** For a start, which may be the first of a new release. */
export function catchUp(installation: Installation): Promise<void> {
  return commit(installation, SYSTEM, followThrough);
}

export const dayJob: JobDefinition = { finish: async () => followThrough };

async function announceVersions(tx: Commit, timeline: Timeline): Promise<void> {
  const announced = new Set((await tx.db.versionInEffect.findMany()).map(({ serial }) => serial));
  for (const version of timeline) {
    const { serial, kind, key, number, effectiveFrom, contentHash, proposalId } = version;
    if (announced.has(serial) || effectiveFrom > dateOf(tx.at)) continue;
    // One that was replaced before its date came never takes effect.
    if (!inForceOn(timeline, effectiveFrom).includes(version)) continue;
    await tx.db.versionInEffect.create({ data: { serial, at: tx.at } });
    await tx.record({
      action: "version.effective",
      summary: `Version ${number} of ${nameOf(version)} took effect, from ${effectiveFrom}`,
      proposalId,
      keys: [key],
      details: { kind, key, number, effectiveFrom, contentHash },
    });
  }
}
