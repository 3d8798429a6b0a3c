import type { Review as ReviewRow, Transaction } from "@basisbook/db";
import { type AccountState, type Approver, groupsOf, stillCounting } from "@basisbook/review";
import { standingObjections } from "./objections.js";
import type { Proposal } from "./proposal.js";
import { OPEN } from "./workflow.js";

export interface NamedAccount extends AccountState {
  readonly name: string;
}

/** In order of name. */
export async function loadAccounts(db: Transaction): Promise<NamedAccount[]> {
  const rows = await db.account.findMany({
    select: { id: true, name: true, roles: true, disabledAt: true, memberships: true },
    orderBy: { name: "asc" },
  });
  return rows.map(({ disabledAt, memberships, ...row }) => ({
    ...row,
    disabled: disabledAt !== null,
    memberships: memberships.map(({ groupName, since, until }) => ({ group: groupName, since, until })),
  }));
}

export interface Review extends ReviewRow {
  /** An approval of an impact that has been replaced. */
  readonly lapsed: boolean;
  /** An approval of the current impact whose giver cannot review now, or could not when the quorum was met. */
  readonly suspended: boolean;
  /** An objection that its author took back. */
  readonly lifted: boolean;
  readonly liftComment: string | null;
}

/** Where the review of a proposal stands. */
export interface Tally {
  /** Oldest first. */
  readonly reviews: readonly Review[];
  /** Those whose approval of the current impact counts, and as what. */
  readonly approvers: readonly (Approver & { readonly name: string })[];
  readonly objections: readonly Review[];
  readonly accounts: readonly AccountState[];
}

export async function tallyOf(
  db: Transaction,
  proposal: Proposal,
  accounts: readonly AccountState[],
): Promise<Tally> {
  const { id, impactId, status, revisions, membersAt } = proposal;
  // Reached through its proposal, so that Prisma fetches them for a page of proposals in one query.
  const rows = await db.proposal
    .findUniqueOrThrow({ where: { id } })
    .reviews({ orderBy: { at: "asc" }, include: { setAside: true } });
  const isOpen = OPEN.includes(status);
  const given = rows
    .filter((row) => row.decision === "APPROVE" && row.impactId === impactId && !row.setAside)
    .map(({ reviewerId, reviewerName, chiefActuary, groups }) => ({
      id: reviewerId,
      name: reviewerName,
      chiefActuary,
      groups,
    }));
  // Once it is closed, nothing that happens to an account changes what was decided.
  const approvers = isOpen
    ? stillCounting(given, accounts, membersAt)
    : given.map((one) => ({ ...one, groups: groupsAtClosing(one, accounts, proposal) }));
  const reviews = rows.map(({ setAside, ...row }): Review => {
    const isApproval = row.decision === "APPROVE";
    const lapsed = isApproval && row.impactId !== impactId;
    return {
      ...row,
      lapsed,
      suspended: isApproval && !lapsed && !approvers.some((one) => one.id === row.reviewerId),
      lifted: !isApproval && setAside !== null,
      liftComment: setAside?.comment ?? null,
    };
  });
  // A review can be newer than a proposal that was read a moment before.
  const known = reviews.filter(({ revision }) => revision <= revisions.length);
  return { reviews, approvers, accounts, objections: isOpen ? standingObjections(known, revisions) : [] };
}

function groupsAtClosing(
  { id, groups = [] }: Approver,
  accounts: readonly AccountState[],
  { membersAt, appliedAt, updatedAt }: Proposal,
): string[] {
  const closedAt = appliedAt ?? updatedAt;
  const memberships = (accounts.find((account) => account.id === id)?.memberships ?? [])
    .filter(({ since }) => since < closedAt)
    .map((spell) => (spell.until && spell.until > closedAt ? { ...spell, until: null } : spell));
  return groupsOf({ memberships }, membersAt).filter((group) => groups.includes(group));
}
