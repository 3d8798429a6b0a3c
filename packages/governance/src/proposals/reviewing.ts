import { randomUUID } from "node:crypto";
import {
  type Actor,
  allow,
  cancelJob,
  type Commit,
  commit,
  type Installation,
  Refusal,
  secondAccountRefusal,
} from "@basisbook/ledger";
import { groupsOf, judgeQuorum } from "@basisbook/review";
import { type Impact, loadImpact } from "../impacts/impact.js";
import { versionStoreOf, inputsNow, refreshImpact, requestImpact } from "../impacts/requesting.js";
import type { ImpactResult } from "../impacts/result.js";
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
import { loadAccounts, type Tally, tallyOf } from "../proposal-state/tally.js";
import { WORKFLOW } from "../proposal-state/workflow.js";
import { applyProposal } from "./applying.js";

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
  /** False to have an approval refused if it would be the one that applies the proposal. */
  readonly mayTakeEffect?: boolean | null;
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
    const { impactId } = proposal;
    const job = impactId ? await tx.db.job.findUniqueOrThrow({ where: { id: impactId } }) : null;
    const objection = remeasureObjection(job?.status);
    if (objection) throw new Refusal("CONFLICT", objection);
    const now = await inputsNow(tx, await versionStoreOf(tx), proposal);
    if ("conflicts" in now) throw new Refusal("CONFLICT", describeConflicts(now.conflicts));
    await requestImpact(tx, proposal, now.inputs, "The last attempt failed.");
    return loadProposal(tx.db, id);
  });
}

export function remeasureObjection(impactStatus: string | undefined): string | undefined {
  return impactStatus === "FAILED" || impactStatus === "CANCELLED"
    ? undefined
    : "Only an impact that failed can be run again.";
}

/** Takes back the actor's own requests for changes. It applies nothing: only an approval does. */
export function liftObjection(
  installation: Installation,
  actor: Actor,
  input: { readonly id: string; readonly comment?: string | null },
): Promise<Proposal> {
  allow(actor, "review");
  const comment = checkRemark(input.comment, "comment");
  return commit(installation, actor, async (tx) => {
    const proposal = await loadProposal(tx.db, input.id);
    const own = (await tallyNow(tx, proposal)).objections.filter(({ reviewerId }) => reviewerId === actor.id);
    if (own.length === 0)
      throw new Refusal(
        "CONFLICT",
        "You have no objection standing on this proposal. Only its author can lift one.",
      );
    const reviewIds = own.map(({ id }) => id);
    await tx.db.setAside.createMany({
      data: reviewIds.map((reviewId) => ({ reviewId, comment, at: tx.at })),
    });
    await updateProposal(tx, proposal.id, {});
    await tx.record({
      ...about(proposal.latest),
      action: "objection.lifted",
      summary: `Lifted their objection to ${labelOf(proposal.latest)}`,
      details: { reviewIds, comment },
    });
    return loadProposal(tx.db, input.id);
  });
}

/** Whether the actor's approval, which lifts any objection of their own, would apply the proposal. */
export function wouldTakeEffect(
  actor: Actor,
  { quorum }: ImpactResult,
  { approvers, objections, accounts }: Tally,
  { authorIds, membersAt }: Proposal,
): boolean {
  const account = accounts.find(({ id }) => id === actor.id);
  const groups = account ? groupsOf(account, membersAt) : [];
  const own = approvers.some(({ id }) => id === actor.id)
    ? []
    : [{ id: actor.id, chiefActuary: actor.roles.includes("chief-actuary"), groups }];
  return (
    objections.every(({ reviewerId }) => reviewerId === actor.id) &&
    judgeQuorum(quorum, [...approvers, ...own], authorIds).met
  );
}

/** Why the actor cannot approve an impact in this state, where the workflow would let them. */
export function approvalObjection(
  actor: Actor,
  impact: Impact | null,
  tally: Tally,
  proposal: Proposal,
): string | undefined {
  if (!impact || ["QUEUED", "RUNNING"].includes(impact.job.status))
    return "The impact has not finished. An approval is of its numbers.";
  const { result } = impact;
  if (!result) return "The impact failed, so there are no numbers to approve. Retry it, or reject.";
  // A quorum can come to be met with no approval, as when an objection is lifted. Approving again then applies it.
  return hasApproved(actor, tally) && !wouldTakeEffect(actor, result, tally, proposal)
    ? "You have already approved this impact."
    : undefined;
}

const hasApproved = (actor: Actor, { reviews }: Tally): boolean =>
  reviews.some(
    ({ reviewerId, decision, lapsed }) => reviewerId === actor.id && decision === "APPROVE" && !lapsed,
  );

async function tallyNow({ db }: Commit, proposal: Proposal): Promise<Tally> {
  return tallyOf(db, proposal, await loadAccounts(db));
}

async function reviewable(
  tx: Commit,
  actor: Actor,
  { id, impactId, decision, mayTakeEffect }: ReviewInput,
): Promise<Proposal> {
  allow(actor, "review");
  const proposal = await proposalFor(tx.db, actor, { id, action: DECISIONS[decision].action });
  if (decision !== "APPROVE") return proposal;
  const tally = await tallyNow(tx, proposal);
  const secondAccount = await secondAccountRefusal(tx.db, actor, [
    ...proposal.revisions.map(({ authorId }) => authorId),
    ...tally.approvers.map((approver) => approver.id),
  ]);
  if (secondAccount) throw secondAccount;
  if (!proposal.impactId)
    throw new Refusal("CONFLICT", "Its impact was voided by another approval. Wait for the new one.");
  if (impactId !== proposal.impactId) {
    throw new Refusal(
      "CONFLICT",
      "That is not this proposal's current impact. Read the current one, and approve that.",
    );
  }
  const moved = await refreshImpact(tx, await versionStoreOf(tx), proposal);
  if (moved) throw new Refusal("CONFLICT", `These numbers no longer hold. ${moved}`);
  const impact = await loadImpact(tx.db, impactId!);
  const objection = approvalObjection(actor, impact, tally, proposal);
  if (objection) throw new Refusal("CONFLICT", objection);
  if (mayTakeEffect === false && wouldTakeEffect(actor, impact.result!, tally, proposal)) {
    throw new Refusal(
      "CONFLICT",
      "Your approval is now the last one needed, and would apply this proposal. Approve again to confirm that.",
    );
  }
  return proposal;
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
  const account = (await loadAccounts(tx.db)).find((one) => one.id === actor.id);
  const groups = account ? groupsOf(account) : [];
  const review = {
    revision,
    impactId,
    decision: input.decision,
    comment: input.comment ?? null,
    chiefActuary: actor.roles.includes("chief-actuary"),
    ...(groups.length > 0 && { groups }),
  };
  const approval = action === "approve" && {
    impactId: impactId!,
    reviewerId: actor.id,
    decision: input.decision,
  };
  const earlier =
    approval && (await tx.db.review.findUnique({ where: { impactId_reviewerId_decision: approval } }));
  const reviewId = earlier ? earlier.id : randomUUID();
  if (!earlier)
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
  const tally = await tallyNow(tx, proposal);
  const isMet = judgeQuorum(impact.result!.quorum, tally.approvers, proposal.authorIds).met;
  if (!isMet || tally.objections.length > 0) return updateProposal(tx, id, {});
  await applyProposal(tx, proposal, tally, result!.contentHash);
}
