import type { Transaction } from "@basisbook/db";
import { type Actor, type Commit, found, Refusal } from "@basisbook/ledger";
import type { Declaration, Ending, Side, Snapshot, Stewardship, Subject } from "@basisbook/review";
import { type Action, type ProposalStatus, workflowRefusal } from "./workflow.js";

/** What a revision would make of one basis, one product or the approval policy. */
export interface Change extends Snapshot {
  /** The number of the version that its author edited, or null for something new. */
  readonly basedOn: number | null;
  readonly stewardship?: Stewardship;
}

export interface ConflictChoice extends Subject {
  readonly path: string;
  readonly side: Side;
}

export interface Revision {
  readonly proposalId: string;
  readonly number: number;
  readonly title: string;
  readonly rationale: string;
  readonly effectiveFrom: string;
  readonly changes: readonly Change[];
  readonly endings?: readonly Ending[] | null;
  /** Its changes end where later-dated versions start, and are not carried into them. */
  readonly untilNextVersion?: boolean;
  /** The sides that its author chose in conflicts with later-dated versions. */
  readonly laterChoices?: readonly ConflictChoice[] | null;
  /** The assumptions that it is the review of, or whose entries in the register it changes. */
  readonly register?: readonly Declaration[] | null;
  /** The first study that it cites, and the rest. Read them by `studyIdsOf`. */
  readonly studyId: string | null;
  readonly otherStudyIds?: readonly string[];
  readonly authorId: string;
  readonly authorName: string;
  readonly createdAt: Date;
}

export interface Proposal {
  readonly id: string;
  readonly status: ProposalStatus;
  readonly revision: number;
  /** Null in review only from when an approval voids many impacts until its job has pinned them again. */
  readonly impactId: string | null;
  /** The areas of the approval policy that its impact touches. */
  readonly areas: string[];
  /** Whoever joined a group after this does not count for it. */
  readonly membersAt: Date | null;
  /** When its quorum was met. Null too where release 1.0.0 applied it. */
  readonly appliedAt: Date | null;
  readonly createdAt: Date;
  readonly updatedAt: Date;
  /** Oldest first. */
  readonly revisions: readonly Revision[];
  readonly latest: Revision;
  /** Those who wrote a revision, or entered a model's results. */
  readonly authorIds: readonly string[];
  readonly authorNames: readonly string[];
}

type Query = Pick<NonNullable<Parameters<Transaction["proposal"]["findMany"]>[0]>, "where" | "take">;

/** Newest first. */
export async function loadProposals(db: Transaction, query: Query): Promise<Proposal[]> {
  const rows = await db.proposal.findMany({
    ...query,
    orderBy: { createdAt: "desc" },
    include: {
      revisions: { orderBy: { number: "asc" } },
      enteredRuns: { select: { byId: true, byName: true } },
    },
  });
  return rows.map(({ enteredRuns, ...row }) => {
    // Revisions are read after their proposal, so one may have been added in between.
    const revisions = row.revisions.slice(0, row.revision) as unknown as Revision[];
    return {
      ...row,
      status: row.status as ProposalStatus,
      revisions,
      latest: revisions.at(-1)!,
      authorNames: [
        ...new Set([
          ...revisions.map(({ authorName }) => authorName),
          ...enteredRuns.map(({ byName }) => byName),
        ]),
      ],
      authorIds: [...revisions.map(({ authorId }) => authorId), ...enteredRuns.map(({ byId }) => byId)],
    };
  });
}

export async function loadProposal(db: Transaction, id: string): Promise<Proposal> {
  const [proposal] = await loadProposals(db, { where: { id } });
  return found(proposal, `proposal ${id}`);
}

/** The proposal, if the workflow lets the actor do this to it, and it is at the revision that they last saw. */
export async function proposalFor(
  db: Transaction,
  actor: Actor,
  { id, action, revision }: { id: string; action: Action; revision?: number },
): Promise<Proposal> {
  const proposal = await loadProposal(db, id);
  const refusal = workflowRefusal(actor, action, proposal);
  if (refusal) throw refusal;
  if (revision !== undefined) requireRevision(proposal, revision);
  return proposal;
}

export function requireRevision(proposal: Proposal, revision: number): void {
  if (revision === proposal.revision) return;
  throw new Refusal(
    "CONFLICT",
    `This proposal is at revision ${proposal.revision}, not ${revision}. Read that revision, then try again.`,
  );
}

export async function updateProposal(
  tx: Commit,
  id: string,
  data: Partial<Pick<Proposal, "status" | "revision" | "impactId" | "areas" | "membersAt" | "appliedAt">>,
): Promise<void> {
  await tx.db.proposal.update({ where: { id }, data: { ...data, updatedAt: tx.at } });
}

export type Citations = Pick<Revision, "studyId" | "otherStudyIds">;

export function studyIdsOf({ studyId, otherStudyIds = [] }: Citations): string[] {
  return studyId ? [studyId, ...otherStudyIds] : [];
}

/** What every event about a revision carries. */
export function about({ proposalId, changes, endings, register }: Revision): {
  proposalId: string;
  keys: string[];
} {
  return {
    proposalId,
    keys: [...new Set([...changes, ...(endings ?? []), ...(register ?? [])].map(({ key }) => key))],
  };
}

/** How events name a proposal. */
export function labelOf({ proposalId, title }: Revision): string {
  return `proposal ${proposalId}, “${title}”`;
}
