/** Who a request still waits for is worked out from the reviews and today's accounts, so nothing has to be kept in step. */
import type { Prisma, Review, ReviewRequest as Row, Transaction } from "@basisbook/db";
import { approverOf } from "@basisbook/review";
import { loadProposals, type Proposal } from "../proposal-state/proposal.js";
import { loadAccounts, type NamedAccount } from "../proposal-state/tally.js";
import { OPEN } from "../proposal-state/workflow.js";

export type RequestStatus = "WAITING" | "PAUSED" | "ANSWERED" | "CANCELLED" | "ENDED";

export interface ReviewRequest extends Row {
  readonly proposal: Proposal;
  readonly status: RequestStatus;
  /** Those asked who can review it, and have yet to. Empty once it is over. */
  readonly waitingFor: readonly NamedAccount[];
}

/** Whom a request asks, when, and of which numbers. */
export type Asked = Pick<Row, "accountId" | "groupName" | "impactId" | "at">;

/** Any decision since the request answers it. So does an earlier approval of the same impact. */
function answers(review: Review, { at, impactId }: Asked): boolean {
  return review.at > at || (review.decision === "APPROVE" && review.impactId === impactId);
}

export function progressOf(
  asked: Asked,
  { authorIds }: Proposal,
  reviews: readonly Review[],
  accounts: readonly NamedAccount[],
): { answered: boolean; waitingFor: NamedAccount[] } {
  const people = accounts.filter(
    ({ id, memberships }) =>
      id === asked.accountId || memberships.some(({ group, until }) => group === asked.groupName && !until),
  );
  const hasAnswered = ({ id }: NamedAccount): boolean =>
    reviews.some((review) => review.reviewerId === id && answers(review, asked));
  return {
    answered: people.some(hasAnswered),
    waitingFor: people.filter((one) => approverOf(one) && !authorIds.includes(one.id) && !hasAnswered(one)),
  };
}

/** Those that may still wait for someone. */
export const LIVE: Prisma.ReviewRequestWhereInput = {
  cancelledAt: null,
  proposal: { status: { in: [...OPEN] } },
};

/** By due date. */
export async function loadRequests(
  db: Transaction,
  where: Prisma.ReviewRequestWhereInput,
): Promise<ReviewRequest[]> {
  const rows = await db.reviewRequest.findMany({ where, orderBy: [{ dueOn: "asc" }, { at: "asc" }] });
  if (rows.length === 0) return [];
  const id = { in: rows.map(({ proposalId }) => proposalId) };
  const proposals = await loadProposals(db, { where: { id } });
  const reviews = await db.review.findMany({ where: { proposalId: id } });
  const accounts = await loadAccounts(db);
  return rows.map((row) => {
    const proposal = proposals.find((one) => one.id === row.proposalId)!;
    const own = reviews.filter(({ proposalId }) => proposalId === row.proposalId);
    const { answered, waitingFor } = progressOf(row, proposal, own, accounts);
    const over = (status: RequestStatus): ReviewRequest => ({ ...row, proposal, status, waitingFor: [] });
    if (row.cancelledAt) return over("CANCELLED");
    if (waitingFor.length === 0 || !OPEN.includes(proposal.status))
      return over(answered ? "ANSWERED" : "ENDED");
    return { ...row, proposal, waitingFor, status: proposal.status === "IN_REVIEW" ? "WAITING" : "PAUSED" };
  });
}

export function nameAsked({ accountName, groupName }: Pick<Row, "accountName" | "groupName">): string {
  return accountName ?? `the group ${groupName}`;
}
