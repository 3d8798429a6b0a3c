import { randomUUID } from "node:crypto";
import type { Review } from "@basisbook/db";
import {
  type Actor,
  allow,
  cancelJob,
  type Commit,
  commit,
  dateOf,
  type Installation,
  loadContent,
  Refusal,
  secondAccountRefusal,
} from "@basisbook/ledger";
import { judgeQuorum, pinned, type QuorumVerdict, sameSubject, type Version } from "@basisbook/review";
import { loadImpact } from "../impacts/impact.js";
import type { ImpactInputs } from "../impacts/inputs.js";
import { versionStoreOf, inputsNow, refreshImpact, requestImpact } from "../impacts/requesting.js";
import type { ImpactResult } from "../impacts/result.js";
import { scheduleDay } from "../versions/schedule.js";
import { followThrough } from "../taking-effect/follow-through.js";
import { inForceOrFirst, readHistory, versionsOf } from "../versions/history.js";
import { checkRemark } from "../input-fields.js";
import {
  about,
  labelOf,
  loadProposal,
  loadProposals,
  type Proposal,
  proposalFor,
  updateProposal,
} from "../proposal-state/proposal.js";
import { describeConflicts } from "../proposal-state/rebase.js";
import { WORKFLOW } from "../proposal-state/workflow.js";

const DECISIONS = {
  APPROVE: { action: "approve", event: "review.approved", verb: "Approved the impact of" },
  REQUEST_CHANGES: { action: "requestChanges", event: "proposal.returned", verb: "Requested changes to" },
  REJECT: { action: "reject", event: "proposal.rejected", verb: "Rejected" },
} as const;
export type Decision = keyof typeof DECISIONS;

interface ReviewInput {
  readonly id: string;
  readonly impactId?: string | null;
  readonly decision: Decision;
  readonly comment?: string | null;
}

/** A review that is refused is an event too, so the refusal is thrown only once that has been committed. */
export async function reviewProposal(
  installation: Installation,
  actor: Actor,
  input: ReviewInput,
): Promise<Proposal> {
  const comment = checkRemark(input.comment, "comment");
  const outcome = await commit(installation, actor, async (tx) => {
    let proposal: Proposal;
    try {
      proposal = await reviewable(tx, actor, input);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      await recordRefusal(tx, input, error);
      return error;
    }
    await recordReview(tx, actor, proposal, { ...input, comment });
    return loadProposal(tx.db, input.id);
  });
  if (outcome instanceof Refusal) throw outcome;
  return outcome;
}

export function retryImpact(installation: Installation, actor: Actor, id: string): Promise<Proposal> {
  allow(actor, WORKFLOW.retryImpact.permission);
  return commit(installation, actor, async (tx) => {
    const proposal = await proposalFor(tx.db, actor, { id, action: "retryImpact" });
    const { status } = await tx.db.job.findUniqueOrThrow({ where: { id: proposal.impactId! } });
    const objection = remeasureObjection(status);
    if (objection) throw new Refusal("CONFLICT", objection);
    const now = await inputsNow(tx, await versionStoreOf(tx), proposal);
    if ("conflicts" in now) throw new Refusal("CONFLICT", describeConflicts(now.conflicts));
    await requestImpact(tx, proposal, now.inputs, "The last attempt failed.");
    return loadProposal(tx.db, id);
  });
}

export function remeasureObjection(impactStatus: string): string | undefined {
  return ["FAILED", "CANCELLED"].includes(impactStatus)
    ? undefined
    : "Only an impact that failed can be run again.";
}

/** Why the actor cannot approve an impact in this state, where the workflow would let them. */
export function approvalObjection(
  actor: Actor,
  impactStatus: string,
  approvals: readonly Review[],
): string | undefined {
  if (["QUEUED", "RUNNING"].includes(impactStatus))
    return "The impact has not finished. An approval is of its numbers.";
  if (impactStatus !== "SUCCEEDED")
    return "The impact failed, so there are no numbers to approve. Retry it, or reject.";
  return approvals.some(({ reviewerId }) => reviewerId === actor.id)
    ? "You have already approved this impact."
    : undefined;
}

export function judgeApprovals(
  { quorum }: ImpactResult,
  approvals: readonly Review[],
  { authorIds }: Proposal,
): QuorumVerdict {
  const approvers = approvals.map(({ reviewerId, chiefActuary }) => ({ id: reviewerId, chiefActuary }));
  return judgeQuorum(quorum, approvers, authorIds);
}

async function reviewable(
  tx: Commit,
  actor: Actor,
  { id, impactId, decision }: ReviewInput,
): Promise<Proposal> {
  allow(actor, "review");
  const proposal = await proposalFor(tx.db, actor, { id, action: DECISIONS[decision].action });
  if (decision !== "APPROVE") return proposal;
  const earlier = await approvalsOf(tx, proposal.impactId!);
  const secondAccount = await secondAccountRefusal(tx.db, actor, [
    ...proposal.revisions.map(({ authorId }) => authorId),
    ...earlier.map(({ reviewerId }) => reviewerId),
  ]);
  if (secondAccount) throw secondAccount;
  if (impactId !== proposal.impactId) {
    throw new Refusal(
      "CONFLICT",
      "That is not this proposal's current impact. Read the current one, and approve that.",
    );
  }
  const moved = await refreshImpact(tx, await versionStoreOf(tx), proposal);
  if (moved) throw new Refusal("CONFLICT", `These numbers no longer hold. ${moved}`);
  const { status } = await tx.db.job.findUniqueOrThrow({ where: { id: impactId! } });
  const objection = approvalObjection(actor, status, earlier);
  if (objection) throw new Refusal("CONFLICT", objection);
  return proposal;
}

function approvalsOf({ db }: Commit, impactId: string): Promise<Review[]> {
  return db.review.findMany({ where: { impactId, decision: "APPROVE" }, orderBy: { at: "asc" } });
}

async function recordRefusal(
  tx: Commit,
  { id, impactId, decision }: ReviewInput,
  refusal: Refusal,
): Promise<void> {
  const [proposal] = await loadProposals(tx.db, { where: { id } });
  if (!proposal) return;
  await tx.record({
    ...about(proposal.latest),
    action: "review.refused",
    summary: `Refused a review of ${labelOf(proposal.latest)}. ${refusal.message}`,
    details: {
      decision,
      impactId: impactId?.slice(0, 64) ?? null,
      code: refusal.code,
      reason: refusal.message,
    },
  });
}

async function recordReview(tx: Commit, actor: Actor, proposal: Proposal, input: ReviewInput): Promise<void> {
  const { id, revision, impactId, latest } = proposal;
  const { action, event, verb } = DECISIONS[input.decision];
  const review = {
    revision,
    impactId,
    decision: input.decision,
    comment: input.comment ?? null,
    chiefActuary: actor.roles.includes("chief-actuary"),
  };
  const reviewId = randomUUID();
  await tx.db.review.create({
    data: {
      ...review,
      id: reviewId,
      proposalId: id,
      reviewerId: actor.id,
      reviewerName: actor.name,
      at: tx.at,
    },
  });
  const result = impactId ? await tx.db.result.findUnique({ where: { id: impactId } }) : null;
  await tx.record({
    ...about(latest),
    action: event,
    summary: `${verb} ${labelOf(latest)}`,
    subjectId: impactId,
    details: { ...review, reviewId, resultHash: result?.contentHash ?? null },
  });

  if (action !== "approve") {
    if (impactId) await cancelJob(tx, impactId);
    return updateProposal(tx, id, { status: WORKFLOW[action].to });
  }
  const impact = await loadImpact(tx.db, impactId!);
  const approvals = await approvalsOf(tx, impactId!);
  if (!judgeApprovals(impact.result!, approvals, proposal).met) return updateProposal(tx, id, {});
  await applyProposal(tx, proposal, { approvals, resultHash: result!.contentHash });
}

/** Makes versions of exactly what the approved impact measured. */
async function applyProposal(
  tx: Commit,
  { id, impactId, latest }: Proposal,
  { approvals, resultHash }: { approvals: readonly Review[]; resultHash: string },
): Promise<void> {
  const { inputsHash } = await tx.db.impact.findUniqueOrThrow({ where: { id: impactId! } });
  const { changes, effectiveFrom } = await loadContent<ImpactInputs>(tx.db, inputsHash);
  const history = await readHistory(tx.db);
  const replaced = inForceOrFirst(history, effectiveFrom);
  const versions = changes.map((change, index): Version => {
    const [was, written] = [replaced, latest.changes].map((list) =>
      list.find((one) => sameSubject(one, change)),
    );
    return {
      ...change,
      serial: history.length + index + 1,
      number: versionsOf(history, change).length + 1,
      effectiveFrom,
      approvedAt: tx.at,
      proposalId: id,
      stewardship: { ...was?.stewardship, ...written?.stewardship },
    };
  });
  await tx.db.version.createMany({
    data: versions.map((version) => ({ ...version, stewardship: { ...version.stewardship } })),
  });
  await updateProposal(tx, id, { status: WORKFLOW.approve.to });
  await tx.record({
    ...about(latest),
    action: "proposal.approved",
    summary: `The quorum was met for ${labelOf(latest)}, effective from ${effectiveFrom}`,
    subjectId: impactId,
    details: {
      revision: latest.number,
      title: latest.title,
      effectiveFrom,
      impactId,
      inputsHash,
      resultHash,
      approvedBy: approvals.map(({ reviewerName }) => reviewerName),
      versions: pinned(versions),
    },
  });
  if (effectiveFrom > dateOf(tx.at)) await scheduleDay(tx, effectiveFrom);
  await followThrough(tx);
}
