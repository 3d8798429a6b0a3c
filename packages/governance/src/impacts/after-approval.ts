/** What an approval does to the impacts of the other proposals in review. None that it has moved outlasts its commit. */
import {
  type Commit,
  commit,
  dateOf,
  enqueue,
  type JobDefinition,
  loadContent,
  SYSTEM,
} from "@basisbook/ledger";
import type { VersionStore } from "../proposal-state/merge-states.js";
import { about, labelOf, loadProposals } from "../proposal-state/proposal.js";
import type { ImpactInputs } from "./inputs.js";
import { type Applied, isLocal, outdatedBy, reachOf } from "./reach.js";
import { refreshImpacts, versionStoreOf, voidImpacts } from "./requesting.js";

/** Pinning takes some queries for each impact, and every other writer waits meanwhile. */
export const PINNED_IN_ONE_COMMIT = 10;

/** Where it has plainly moved many, they are voided together, and a job pins them again. */
export async function refreshAfterApproval(tx: Commit, store: VersionStore, applied: Applied): Promise<void> {
  if (!isLocal(applied.inputs)) return refreshImpacts(tx, store);
  const rows = await tx.db.$queryRaw<{ id: string; inputsHash: string }[]>`
    SELECT p."id", i."inputsHash" FROM "Proposal" p JOIN "Impact" i ON i."id" = p."impactId"
    WHERE p."status" = 'IN_REVIEW'`;
  if (rows.length === 0) return;
  const open = await Promise.all(rows.map(({ inputsHash }) => loadContent<ImpactInputs>(tx.db, inputsHash)));
  const isOutdated = outdatedBy(store.history, applied);
  const reaches = await reachOf(store, applied, dateOf(tx.at));
  const [outdated, inDoubt]: [string[], string[]] = [[], []];
  for (const [at, { id }] of rows.entries()) {
    if (isOutdated(open[at]!)) outdated.push(id);
    else if (await reaches(open[at]!)) inDoubt.push(id);
  }
  if (outdated.length <= PINNED_IN_ONE_COMMIT) return refreshImpacts(tx, store, [...outdated, ...inDoubt]);
  await voidUntilPinned(tx, outdated, applied);
  await refreshImpacts(tx, store, inDoubt);
}

async function voidUntilPinned(tx: Commit, ids: string[], { proposalId }: Applied): Promise<void> {
  const proposals = (await loadProposals(tx.db, { where: { id: { in: ids } } })).reverse();
  for (const { latest, impactId, revision } of proposals) {
    await tx.record({
      ...about(latest),
      action: "impact.voided",
      summary: `The impact of ${labelOf(latest)} was voided by the approval of proposal ${proposalId}`,
      subjectId: impactId,
      details: { revision, approvedProposalId: proposalId },
    });
  }
  await voidImpacts(tx, proposals);
  await enqueue(tx, { id: `requeue-impacts-${proposalId}`, kind: "requeue-impacts" });
}

/** A proposal in review with no impact is all its state, so it can be cut off, or run beside another, at any point. */
export const requeueImpactsJob: JobDefinition = {
  async finish(installation) {
    while (await commit(installation, SYSTEM, pinSome));
    return async () => undefined;
  },
};

/** The oldest first. Returns whether there may be more. */
async function pinSome(tx: Commit): Promise<boolean> {
  const waiting = await tx.db.proposal.findMany({
    where: { status: "IN_REVIEW", impactId: null },
    select: { id: true },
    orderBy: { createdAt: "asc" },
    take: PINNED_IN_ONE_COMMIT,
  });
  const ids = waiting.map(({ id }) => id);
  await refreshImpacts(tx, await versionStoreOf(tx), ids);
  return ids.length === PINNED_IN_ONE_COMMIT;
}
