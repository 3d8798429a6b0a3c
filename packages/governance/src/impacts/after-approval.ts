/** What an approval does to the impacts of the other proposals in review. None that it has moved outlasts its commit. */
import {
  type Commit,
  commit,
  dateOf,
  enqueue,
  type JobDefinition,
  loadContents,
  SYSTEM,
} from "@basisbook/ledger";
import type { VersionStore } from "../proposal-state/merge-states.js";
import type { ImpactInputs } from "./inputs.js";
import { type Applied, isLocal, outdatedBy, reachOf } from "./reach.js";
import { refreshImpacts, versionStoreOf, voidImpacts } from "./requesting.js";

/** Pinning takes some queries for each impact, and every other writer waits meanwhile. */
export const PINNED_IN_ONE_COMMIT = 10;

interface Open {
  readonly id: string;
  readonly impactId: string;
  readonly inputsHash: string;
}

/** Where it has plainly moved many, they are voided together, and a job pins them again. */
export async function refreshAfterApproval(tx: Commit, store: VersionStore, applied: Applied): Promise<void> {
  if (!isLocal(applied.inputs)) return refreshImpacts(tx, store);
  const open = await tx.db.$queryRaw<Open[]>`
    SELECT p."id", p."impactId", i."inputsHash" FROM "Proposal" p JOIN "Impact" i ON i."id" = p."impactId"
    WHERE p."status" = 'IN_REVIEW' ORDER BY p."createdAt"`;
  if (open.length === 0) return;
  const hashes = open.map(({ inputsHash }) => inputsHash);
  const inputs = await loadContents<ImpactInputs>(tx.db, hashes);
  const isOutdated = outdatedBy(store.history, applied);
  const reaches = await reachOf(store, applied, dateOf(tx.at));
  const outdated: Open[] = [];
  const toPin: string[] = [];
  for (const [at, proposal] of open.entries()) {
    if (isOutdated(inputs[at]!)) outdated.push(proposal);
    else if (await reaches(inputs[at]!)) toPin.push(proposal.id);
  }
  if (outdated.length > PINNED_IN_ONE_COMMIT) await voidUntilPinned(tx, outdated, applied);
  else toPin.push(...outdated.map(({ id }) => id));
  await refreshImpacts(tx, store, toPin);
}

async function voidUntilPinned(tx: Commit, proposals: Open[], { proposalId }: Applied): Promise<void> {
  await tx.record({
    action: "impacts.voided",
    summary: `The approval of proposal ${proposalId} voided the impacts of ${proposals.length} other proposals`,
    details: { approvedProposalId: proposalId, impactIds: proposals.map(({ impactId }) => impactId) },
  });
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
