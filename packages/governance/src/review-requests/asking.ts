/** Asking only tells people. It gives nobody a right, and the quorum never reads it. */
import { randomUUID } from "node:crypto";
import { InputError, parseWith } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import {
  accountNamed,
  type Actor,
  allow,
  commit,
  dateOf,
  found,
  groupNamed,
  type Installation,
  objection,
  Refusal,
} from "@basisbook/ledger";
import { approverOf } from "@basisbook/review";
import { z } from "zod";
import { checkRemark, dateSchema } from "../input-fields.js";
import { about, labelOf, loadProposal, type Proposal } from "../proposal-state/proposal.js";
import { loadAccounts } from "../proposal-state/tally.js";
import { scheduleReminders } from "./reminders.js";
import { loadRequests, nameAsked, progressOf, type ReviewRequest } from "./review-request.js";

export interface ReviewRequestInput {
  readonly proposalId: string;
  /** The name of an account, or else of a group. */
  readonly person?: string | null;
  readonly group?: string | null;
  readonly dueOn: string;
  readonly note?: string | null;
}

type Whom = Pick<ReviewRequest, "accountId" | "accountName" | "groupName">;

async function whomIn(db: Transaction, { person, group }: ReviewRequestInput): Promise<Whom> {
  if (Boolean(person) === Boolean(group))
    throw InputError.at("person", "Name either one person or one group.");
  if (group) return { accountId: null, accountName: null, groupName: (await groupNamed(db, group)).name };
  const { id, name } = await accountNamed(db, person!);
  return { accountId: id, accountName: name, groupName: null };
}

/** Asking the same person or group again replaces the earlier request, and so moves its date. */
export async function requestReview(
  installation: Installation,
  actor: Actor,
  input: ReviewRequestInput,
): Promise<ReviewRequest> {
  allow(actor, "comment");
  const { dueOn } = parseWith(z.object({ dueOn: dateSchema }), { dueOn: input.dueOn });
  const note = checkRemark(input.note, "note");
  return commit(installation, actor, async (tx) => {
    const today = dateOf(tx.at);
    if (dueOn < today) throw InputError.at("dueOn", `Give ${today}, which is today in UTC, or a later date.`);
    const proposal = await loadProposal(tx.db, input.proposalId);
    const { id: proposalId, impactId, latest } = proposal;
    if (proposal.status !== "IN_REVIEW")
      throw new Refusal("CONFLICT", "A review can be asked for only while a proposal is in review.");
    const whom = await whomIn(tx.db, input);
    const asked = { ...whom, impactId, at: tx.at };
    const [reviews, accounts] = [
      await tx.db.review.findMany({ where: { proposalId } }),
      await loadAccounts(tx.db),
    ];
    const { waitingFor } = progressOf(asked, proposal, reviews, accounts);
    if (waitingFor.length === 0) {
      const canReview = accounts.some((account) => account.id === whom.accountId && approverOf(account));
      throw new Refusal("CONFLICT", whyNobody(whom, proposal, canReview));
    }

    const id = randomUUID();
    const earlier = await tx.db.reviewRequest.findFirst({
      where: { ...whom, proposalId, cancelledAt: null },
    });
    if (earlier)
      await tx.db.reviewRequest.update({ where: { id: earlier.id }, data: { cancelledAt: tx.at } });
    const row = await tx.db.reviewRequest.create({
      data: { ...asked, id, proposalId, dueOn, note, askedById: actor.id, askedByName: actor.name },
    });
    await scheduleReminders(tx, dueOn);
    await tx.record({
      ...about(latest),
      action: "review.requested",
      summary: `Asked ${nameAsked(whom)} to review ${labelOf(latest)}, by ${dueOn}`,
      subjectId: id,
      details: {
        account: whom.accountName,
        group: whom.groupName,
        accountIds: waitingFor.map((account) => account.id),
        dueOn,
        note,
        replaces: earlier?.id ?? null,
      },
    });
    return { ...row, proposal, status: "WAITING", waitingFor };
  });
}

function whyNobody(
  { accountId, accountName, groupName }: Whom,
  { authorIds }: Proposal,
  canReview: boolean,
): string {
  if (!accountId)
    return `${groupName} has no member left to ask: one who can review, is not an author, and has not approved.`;
  if (authorIds.includes(accountId)) return `${accountName} is an author of this proposal. Ask someone else.`;
  return canReview
    ? `${accountName} has already approved these numbers.`
    : `${accountName} cannot review. Ask a reviewer or a chief actuary who is enabled, and is not an administrator.`;
}

/** Why the actor cannot cancel it, or nothing if they can. */
export function cancelRefusal(
  actor: Actor,
  { askedById, proposal, status }: ReviewRequest,
): Refusal | undefined {
  const lacksRole = objection(actor, "comment");
  if (lacksRole) return new Refusal("FORBIDDEN", lacksRole);
  if (actor.id !== askedById && !proposal.authorIds.includes(actor.id))
    return new Refusal(
      "FORBIDDEN",
      "Only whoever asked, or an author of the proposal, can cancel this request.",
    );
  return status === "WAITING" || status === "PAUSED"
    ? undefined
    : new Refusal("CONFLICT", "This request is over.");
}

export async function cancelReviewRequest(
  installation: Installation,
  actor: Actor,
  id: string,
): Promise<ReviewRequest> {
  allow(actor, "comment");
  return commit(installation, actor, async (tx) => {
    const request = found((await loadRequests(tx.db, { id }))[0], "such request for a review");
    const refusal = cancelRefusal(actor, request);
    if (refusal) throw refusal;
    const { latest } = request.proposal;
    const row = await tx.db.reviewRequest.update({ where: { id }, data: { cancelledAt: tx.at } });
    await tx.record({
      ...about(latest),
      action: "review-request.cancelled",
      summary: `Cancelled the request that ${nameAsked(request)} review ${labelOf(latest)}`,
      subjectId: id,
    });
    return { ...request, ...row, status: "CANCELLED", waitingFor: [] };
  });
}
