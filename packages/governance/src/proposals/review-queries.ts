import type { Actor, Installation } from "@basisbook/ledger";
import { approvalsNeeded, approverOf, judgeQuorum, wouldHelp } from "@basisbook/review";
import type { Proposal } from "../proposal-state/proposal.js";
import {
  loadAccounts,
  type NamedAccount,
  type Review,
  type Tally,
  tallyOf,
} from "../proposal-state/tally.js";
import { type Action, WORKFLOW, workflowRefusal } from "../proposal-state/workflow.js";
import { impactOf } from "./queries.js";
import { type RequirementState, requirementStates } from "./requirements.js";
import { approvalObjection, remeasureObjection, wouldTakeEffect } from "./reviewing.js";

const reading = new WeakMap<Installation, Promise<NamedAccount[]>>();

/** The proposals of one page ask in the same turn of the event loop, and share a query. */
function accountsOf(installation: Installation): Promise<NamedAccount[]> {
  if (!reading.has(installation)) {
    reading.set(installation, loadAccounts(installation.db));
    setImmediate(() => reading.delete(installation));
  }
  return reading.get(installation)!;
}

async function tallyFor(installation: Installation, proposal: Proposal): Promise<Tally> {
  return tallyOf(installation.db, proposal, await accountsOf(installation));
}

/** Oldest first. */
export async function reviewsOf(installation: Installation, proposal: Proposal): Promise<readonly Review[]> {
  return (await tallyFor(installation, proposal)).reviews;
}

export async function objectionsOf(
  installation: Installation,
  proposal: Proposal,
): Promise<readonly Review[]> {
  return (await tallyFor(installation, proposal)).objections;
}

export interface Quorum {
  readonly approvedBy: readonly string[];
  readonly approvalsNeeded: number;
  readonly chiefActuariesNeeded: number;
  readonly waitingFor: readonly string[];
  readonly requirements: readonly RequirementState[];
}

/** Null until the impact is known. */
export async function quorumOf(installation: Installation, proposal: Proposal): Promise<Quorum | null> {
  const [impact, accounts] = await Promise.all([impactOf(installation, proposal), accountsOf(installation)]);
  if (!impact?.result) return null;
  const { approvers, objections } = await tallyOf(installation.db, proposal, accounts);
  const verdict = judgeQuorum(impact.result.quorum, approvers, proposal.authorIds);
  const inReview = proposal.status === "IN_REVIEW";
  const wouldCount = (account: NamedAccount): boolean => {
    const approver = approverOf(account, proposal.membersAt);
    if (!approver || proposal.authorIds.includes(account.id)) return false;
    if (objections.some(({ reviewerId }) => reviewerId === account.id)) return true;
    if (verdict.met) return objections.length === 0;
    return !approvers.some(({ id }) => id === account.id) && wouldHelp(verdict, approver);
  };
  return {
    approvedBy: approvers.map(({ name }) => name),
    // Only an approval applies a proposal, so one in review needs another even where its seats are filled.
    approvalsNeeded: Math.max(approvalsNeeded(verdict), inReview ? 1 : 0),
    chiefActuariesNeeded: approvalsNeeded(verdict, "chief-actuaries"),
    waitingFor: inReview ? accounts.filter(wouldCount).map(({ name }) => name) : [],
    requirements: requirementStates(verdict, approvers, accounts, proposal),
  };
}

/** Each action of the workflow, with why the actor cannot take it now. */
export async function actionsOf(
  installation: Installation,
  actor: Actor,
  proposal: Proposal,
): Promise<{ action: Action; objection: string | null }[]> {
  const [impact, tally] = await Promise.all([
    impactOf(installation, proposal),
    tallyFor(installation, proposal),
  ]);
  const further: Partial<Record<Action, string>> = {
    approve: approvalObjection(actor, impact, tally, proposal),
    retryImpact: remeasureObjection(impact?.job.status),
  };
  if (proposal.status === "IN_REVIEW") further.submit = "This proposal is already in review.";
  return (Object.keys(WORKFLOW) as Action[]).map((action) => ({
    action,
    objection: workflowRefusal(actor, action, proposal)?.message ?? further[action] ?? null,
  }));
}

export async function approvalWouldApply(
  installation: Installation,
  actor: Actor,
  proposal: Proposal,
): Promise<boolean> {
  if (workflowRefusal(actor, "approve", proposal)) return false;
  const [impact, tally] = await Promise.all([
    impactOf(installation, proposal),
    tallyFor(installation, proposal),
  ]);
  return impact?.result ? wouldTakeEffect(actor, impact.result, tally, proposal) : false;
}
