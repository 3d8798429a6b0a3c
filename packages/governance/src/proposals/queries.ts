import type { Account, Attachment, Comment, Prisma, Review } from "@basisbook/db";
import { type Actor, allow, can, databaseArchive, found, type Installation } from "@basisbook/ledger";
import { approvalsNeeded, type CheckResult, sameSubject, wouldHelp } from "@basisbook/review";
import { type Impact, loadImpact } from "../impacts/impact.js";
import { historyAt, versionsOf } from "../versions/history.js";
import { type ChangeDiff, diffChanges, preview } from "./preview.js";
import { type Change, loadProposals, type Proposal } from "../proposal-state/proposal.js";
import type { ChangeConflict } from "../proposal-state/rebase.js";
import { approvalObjection, judgeApprovals, remeasureObjection } from "./reviewing.js";
import {
  type Action,
  OPEN,
  type ProposalStatus,
  WORKFLOW,
  workflowRefusal,
} from "../proposal-state/workflow.js";

export async function findProposals(
  { db }: Installation,
  actor: Actor,
  ids: readonly string[],
): Promise<(Proposal | null)[]> {
  allow(actor, "read working papers");
  const proposals = await loadProposals(db, { where: { id: { in: [...ids] } } });
  return ids.map((id) => proposals.find((proposal) => proposal.id === id) ?? null);
}

export interface ProposalFilter {
  readonly statuses?: readonly ProposalStatus[] | null;
  /** A basis key or a product code that some revision changes. */
  readonly key?: string | null;
  /** Only those that the actor has yet to review, or wrote and has yet to submit. */
  readonly waitingForMe?: boolean | null;
}

/** Newest first. */
export async function listProposals(
  { db }: Installation,
  actor: Actor,
  { statuses, key, waitingForMe, take, after }: ProposalFilter & { take: number; after?: string },
): Promise<Proposal[]> {
  allow(actor, "read working papers");
  const conditions: Prisma.ProposalWhereInput[] = [];
  if (statuses) conditions.push({ status: { in: [...statuses] } });
  if (key) conditions.push({ revisions: { some: { changes: { array_contains: [{ key }] } } } });
  if (after) {
    const { createdAt } = found(await db.proposal.findUnique({ where: { id: after } }), `proposal ${after}`);
    conditions.push({ createdAt: { lt: createdAt } });
  }
  if (waitingForMe) {
    const mine = { authorId: actor.id };
    const approved = await db.review.findMany({
      where: { reviewerId: actor.id, decision: "APPROVE", proposal: { status: "IN_REVIEW" } },
    });
    const toReview = {
      status: "IN_REVIEW",
      revisions: { none: mine },
      impactId: { notIn: approved.map(({ impactId }) => impactId!) },
    };
    const toSubmit = { status: { in: ["DRAFT", "CHANGES_REQUESTED"] }, revisions: { some: mine } };
    conditions.push({ OR: can(actor, "review") ? [toReview, toSubmit] : [toSubmit] });
  }
  return loadProposals(db, { where: { AND: conditions }, take });
}

export async function impactOf({ db }: Installation, { impactId }: Proposal): Promise<Impact | null> {
  return impactId ? loadImpact(db, impactId) : null;
}

// Each list below is reached through its proposal, so that Prisma fetches it for a page of proposals in one query.

/** Oldest first, like the three lists below. */
export async function impactsOf({ db }: Installation, { id }: Proposal): Promise<Impact[]> {
  const rows = await db.proposal
    .findUniqueOrThrow({ where: { id } })
    .impacts({ orderBy: { createdAt: "asc" } });
  return Promise.all(rows.map((row) => loadImpact(db, row.id)));
}

export async function reviewsOf(
  { db }: Installation,
  { id, impactId }: Proposal,
): Promise<(Review & { lapsed: boolean })[]> {
  const reviews = await db.proposal.findUniqueOrThrow({ where: { id } }).reviews({ orderBy: { at: "asc" } });
  return reviews.map((review) => ({
    ...review,
    lapsed: review.decision === "APPROVE" && review.impactId !== impactId,
  }));
}

export function commentsOf({ db }: Installation, { id }: Proposal): Promise<Comment[]> {
  return db.proposal.findUniqueOrThrow({ where: { id } }).comments({ orderBy: { at: "asc" } });
}

export function attachmentsOf({ db }: Installation, { id }: Proposal): Promise<Attachment[]> {
  return db.proposal.findUniqueOrThrow({ where: { id } }).attachments({ orderBy: { at: "asc" } });
}

async function impactAndApprovals(
  installation: Installation,
  proposal: Proposal,
): Promise<[Impact | null, Review[]]> {
  const [impact, reviews] = await Promise.all([
    impactOf(installation, proposal),
    reviewsOf(installation, proposal),
  ]);
  return [impact, reviews.filter(({ decision, lapsed }) => decision === "APPROVE" && !lapsed)];
}

export interface Quorum {
  readonly approvedBy: readonly string[];
  readonly approvalsNeeded: number;
  readonly chiefActuariesNeeded: number;
  readonly waitingFor: readonly string[];
}

type Reviewer = Pick<Account, "id" | "name" | "roles">;

export function possibleReviewers({ db }: Installation): Promise<Reviewer[]> {
  return db.account.findMany({
    where: {
      disabledAt: null,
      roles: { hasSome: ["reviewer", "chief-actuary"] },
      NOT: { roles: { has: "admin" } },
    },
    select: { id: true, name: true, roles: true },
    orderBy: { name: "asc" },
  });
}

/** Null until the impact is known. */
export async function quorumOf(
  installation: Installation,
  proposal: Proposal,
  reviewers: readonly Reviewer[],
): Promise<Quorum | null> {
  const [impact, approvals] = await impactAndApprovals(installation, proposal);
  if (!impact?.result) return null;
  const verdict = judgeApprovals(impact.result, approvals, proposal);
  const hasHadASay = [...proposal.authorIds, ...approvals.map(({ reviewerId }) => reviewerId)];
  const wouldCount = ({ id, roles }: Reviewer): boolean =>
    !hasHadASay.includes(id) && wouldHelp(verdict, { id, chiefActuary: roles.includes("chief-actuary") });
  return {
    approvedBy: approvals.map(({ reviewerName }) => reviewerName),
    approvalsNeeded: approvalsNeeded(verdict),
    chiefActuariesNeeded: approvalsNeeded(verdict, "chief-actuaries"),
    waitingFor: proposal.status === "IN_REVIEW" ? reviewers.filter(wouldCount).map(({ name }) => name) : [],
  };
}

/** Each action of the workflow, with why the actor cannot take it now. */
export async function actionsOf(
  installation: Installation,
  actor: Actor,
  proposal: Proposal,
): Promise<{ action: Action; objection: string | null }[]> {
  const [impact, approvals] = await impactAndApprovals(installation, proposal);
  const further: Partial<Record<Action, string>> = impact
    ? {
        approve: approvalObjection(actor, impact.job.status, approvals),
        retryImpact: remeasureObjection(impact.job.status),
      }
    : {};
  if (proposal.status === "IN_REVIEW") further.submit = "This proposal is already in review.";
  return (Object.keys(WORKFLOW) as Action[]).map((action) => ({
    action,
    objection: workflowRefusal(actor, action, proposal)?.message ?? further[action] ?? null,
  }));
}

/** What its impact measured or, with none, what would be measured now. A closed draft is shown as it was written. */
export async function diffsOf(installation: Installation, proposal: Proposal): Promise<ChangeDiff[]> {
  const archive = databaseArchive(installation.db);
  const impact = await impactOf(installation, proposal);
  if (impact) return diffChanges(archive, impact.inputs.before, impact.inputs.changes);
  if (OPEN.includes(proposal.status)) return (await preview(installation, proposal.latest)).diffs();
  const history = await historyAt(installation);
  const { changes } = proposal.latest;
  const edited = changes.flatMap((change) =>
    versionsOf(history, change).filter(({ number }) => number === change.basedOn),
  );
  return diffChanges(archive, edited, changes);
}

/** A subject that only one of the two revisions changes is compared with the version that it edited. */
export async function diffRevisions(
  installation: Installation,
  proposal: Proposal,
  from: number,
  to: number,
): Promise<ChangeDiff[]> {
  const history = await historyAt(installation);
  const [before, after] = [from, to].map(
    (number) =>
      found(proposal.revisions[number - 1], `revision ${number} of proposal ${proposal.id}`).changes,
  ) as [Proposal["latest"]["changes"], Proposal["latest"]["changes"]];
  const completed = (changes: typeof before, others: typeof before): typeof before => [
    ...changes,
    ...others
      .filter((other) => !changes.some((change) => sameSubject(change, other)))
      .flatMap((other) => versionsOf(history, other).filter(({ number }) => number === other.basedOn))
      .map(({ kind, key, contentHash, resolvedHash }) => ({
        kind,
        key,
        contentHash,
        resolvedHash,
        basedOn: null,
      })),
  ];
  const was = completed(before, after).map((change) => ({ ...change, number: from }));
  return diffChanges(databaseArchive(installation.db), was, completed(after, before));
}

/** What a revision should start from, so that its author sees the rates that would be approved. */
export async function mergedChangesOf(
  installation: Installation,
  proposal: Proposal,
): Promise<Change[] | null> {
  return OPEN.includes(proposal.status) ? (await preview(installation, proposal.latest)).changes() : null;
}

export async function conflictsOf(
  installation: Installation,
  proposal: Proposal,
): Promise<readonly ChangeConflict[]> {
  const canConflict = proposal.status === "DRAFT" || proposal.status === "CHANGES_REQUESTED";
  return canConflict ? (await preview(installation, proposal.latest)).conflicts : [];
}

export async function checksOf(
  installation: Installation,
  proposal: Proposal,
): Promise<readonly CheckResult[]> {
  const impact = await impactOf(installation, proposal);
  if (impact?.result && proposal.status !== "CHANGES_REQUESTED") return impact.result.checks;
  if (!OPEN.includes(proposal.status)) return [];
  const checks = await (await preview(installation, proposal.latest)).checks();
  // Those that need a valuation stand for as long as the impact is shown.
  const valued = impact?.result?.checks.filter(({ name }) => !checks.some((check) => check.name === name));
  return [...checks, ...(valued ?? [])];
}
