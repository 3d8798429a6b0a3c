import { randomUUID } from "node:crypto";
import type { Impact as ImpactRow } from "@basisbook/db";
import {
  cancelJob,
  type Commit,
  contentHash,
  databaseArchive,
  dateOf,
  dayAfter,
  enqueue,
  loadContent,
  storeContent,
} from "@basisbook/ledger";
import type { VersionStore } from "../proposal-state/merge-states.js";
import { about, labelOf, loadProposals, type Proposal, updateProposal } from "../proposal-state/proposal.js";
import { type ChangeConflict, describeConflicts, rebase } from "../proposal-state/rebase.js";
import { scheduleDay } from "../versions/schedule.js";
import { historyIn } from "../versions/history.js";
import { type ImpactInputs, pinInputs } from "./inputs.js";

export async function versionStoreOf(tx: Commit): Promise<VersionStore> {
  return { db: tx.db, archive: databaseArchive(tx.db), history: await historyIn(tx) };
}

type Measurable = { readonly inputs: ImpactInputs } | { readonly conflicts: readonly ChangeConflict[] };

/** What an impact of the proposal would rest on now, or the conflicts that leave nothing to measure. */
export async function inputsNow(tx: Commit, store: VersionStore, { latest }: Proposal): Promise<Measurable> {
  const { effects, conflicts } = await rebase(store, latest);
  if (conflicts.length > 0) return { conflicts };
  return { inputs: await pinInputs(store, latest, effects, dateOf(tx.at)) };
}

export const policiesIn = ({ portfolios }: ImpactInputs): number =>
  portfolios.reduce((sum, { policyCount }) => sum + policyCount, 0);

/** Puts a new impact in place of the proposal's current one, whose approvals are voided with it. */
export async function requestImpact(
  tx: Commit,
  proposal: Proposal,
  inputs: ImpactInputs,
  reason: string,
): Promise<void> {
  const membersAt = await membersAtFor(tx, proposal, inputs);
  await voidImpacts(tx, [proposal]);
  const id = randomUUID();
  const { revision, latest } = proposal;
  const inputsHash = await storeContent(tx.db, inputs);
  await tx.db.impact.create({
    data: { id, proposalId: proposal.id, revision, inputsHash, reason, createdAt: tx.at },
  });
  await updateProposal(tx, proposal.id, { impactId: id, areas: [...(inputs.areas ?? [])], membersAt });
  await enqueue(tx, { id, kind: "impact", size: policiesIn(inputs) });
  // A proposal still in review the day after its effective date has become backdated.
  if (!inputs.backdated) await scheduleDay(tx, dayAfter(inputs.effectiveFrom));
  await tx.record({
    ...about(latest),
    action: "impact.requested",
    summary: `Queued the impact of ${labelOf(latest)}. ${reason}`,
    subjectId: id,
    details: { revision, inputsHash, reason, ...(inputs.areas && { membersAt: membersAt.toISOString() }) },
  });
}

/**
 * An administrator must not be able to pick the reviewers of a proposal that is waiting, so measuring it again admits
 * nobody new. Only a new revision or a new approval policy does, and an administrator can bring about neither.
 */
async function membersAtFor(tx: Commit, was: Proposal, { approvalPolicy }: ImpactInputs): Promise<Date> {
  if (!was.membersAt) return tx.at;
  const { revision, inputsHash } = await lastImpactOf(tx, was);
  const earlier = await loadContent<ImpactInputs>(tx.db, inputsHash);
  const isSame =
    revision === was.revision && contentHash(earlier.approvalPolicy) === contentHash(approvalPolicy);
  return isSame ? was.membersAt : tx.at;
}

/** The current impact or, for a proposal whose impact was voided, that one. */
function lastImpactOf({ db }: Commit, { id, impactId }: Proposal): Promise<ImpactRow> {
  return impactId
    ? db.impact.findUniqueOrThrow({ where: { id: impactId } })
    : db.impact.findFirstOrThrow({ where: { proposalId: id }, orderBy: { createdAt: "desc" } });
}

/** Voids the current impact, and takes the proposal out of its areas. */
export async function dropImpact(tx: Commit, proposal: Proposal): Promise<void> {
  await voidImpacts(tx, [proposal]);
  if (proposal.membersAt) await updateProposal(tx, proposal.id, { areas: [], membersAt: null });
}

/** Leaves each with no impact, cancels those that are still running, and records the approvals that are voided. */
export async function voidImpacts(
  tx: Commit,
  proposals: readonly Pick<Proposal, "id" | "impactId">[],
): Promise<void> {
  const measured = proposals.filter(({ impactId }) => impactId);
  if (measured.length === 0) return;
  const impactIds = measured.map(({ impactId }) => impactId!);
  await cancelJob(tx, ...impactIds);
  await tx.db.proposal.updateMany({
    where: { id: { in: measured.map(({ id }) => id) } },
    data: { impactId: null, updatedAt: tx.at },
  });
  const given = await tx.db.review.findMany({
    where: { impactId: { in: impactIds }, decision: "APPROVE" },
    orderBy: { at: "asc" },
  });
  if (given.length === 0) return;
  const where = { id: { in: given.map(({ proposalId }) => proposalId) } };
  for (const { id, latest } of (await loadProposals(tx.db, { where })).reverse()) {
    const approvals = given.filter(({ proposalId }) => proposalId === id);
    await tx.record({
      ...about(latest),
      action: "approvals.lapsed",
      summary: `The approval by ${approvals.map(({ reviewerName }) => reviewerName).join(" and ")} of ${labelOf(latest)} was voided`,
      subjectId: approvals[0]!.impactId,
      details: { reviewIds: approvals.map((review) => review.id) },
    });
  }
}

/**
 * Makes sure that a proposal in review has an impact of the present state of things, or sends it back if it now
 * conflicts. Returns why its impact no longer held, or nothing if it does.
 */
export async function refreshImpact(
  tx: Commit,
  store: VersionStore,
  proposal: Proposal,
): Promise<string | undefined> {
  const now = await inputsNow(tx, store, proposal);
  if ("conflicts" in now) {
    const reason = describeConflicts(now.conflicts);
    await dropImpact(tx, proposal);
    await updateProposal(tx, proposal.id, { status: "CHANGES_REQUESTED" });
    await tx.record({
      ...about(proposal.latest),
      action: "proposal.conflicted",
      summary: `Returned ${labelOf(proposal.latest)} to its author. ${reason}`,
      details: {
        conflicts: now.conflicts.map(({ kind, key, path, version }) => ({ kind, key, path, version })),
      },
    });
    return reason;
  }
  const { inputsHash } = await lastImpactOf(tx, proposal);
  if (proposal.impactId && inputsHash === contentHash(now.inputs)) return undefined;
  const reason = whatMoved(await loadContent<ImpactInputs>(tx.db, inputsHash), now.inputs);
  await requestImpact(tx, proposal, now.inputs, reason);
  return reason;
}

/** Those of all the proposals in review, or of some. */
export async function refreshImpacts(tx: Commit, store: VersionStore, ids?: string[]): Promise<void> {
  if (ids?.length === 0) return;
  const where = { status: "IN_REVIEW", id: ids && { in: ids } };
  for (const proposal of (await loadProposals(tx.db, { where })).reverse()) {
    await refreshImpact(tx, store, proposal);
  }
}

const MOVES: readonly [keyof ImpactInputs, string][] = [
  ["engineVersion", "The calculation engine was upgraded."],
  ["format", "The tests of materiality were upgraded."],
  ["portfolios", "Another portfolio was accepted."],
  ["approvalPolicy", "The approval policy changed."],
  ["concerns", "A portfolio was confirmed, or has grown old."],
  ["backdated", "Its effective date has passed, so it is now backdated."],
  ["issueYear", "The rate card moved to a new year of issue."],
  ["circumstances", "A check now comes out otherwise."],
  ["before", "A version that it rests on was replaced."],
  ["register", "An assumption that it names, or its entry in the register, was changed."],
  ["timeline", "A related change was approved."],
];

export function whatMoved(was: ImpactInputs, now: ImpactInputs): string {
  const moved = MOVES.find(([part]) => contentHash(was[part] ?? null) !== contentHash(now[part] ?? null));
  if (moved?.[0] === "portfolios" && now.portfolios.length < was.portfolios.length)
    return "A portfolio was retired.";
  return moved?.[1] ?? "A version that it rests on was replaced.";
}
