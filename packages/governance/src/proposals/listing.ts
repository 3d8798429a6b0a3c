import { InputError } from "@basisbook/calc";
import type { Prisma, Transaction } from "@basisbook/db";
import { type Actor, allow, can, found, type Installation, startOf } from "@basisbook/ledger";
import { loadProposals, type Proposal } from "../proposal-state/proposal.js";
import type { ProposalStatus } from "../proposal-state/workflow.js";

type Condition = Prisma.ProposalWhereInput;

/** Both days count, in UTC. */
interface Period {
  readonly from: string;
  readonly to: string;
}

const during = ({ from, to }: Period): { gte: Date; lte: Date } => ({
  gte: startOf(from),
  lte: new Date(`${to}T23:59:59.999Z`),
});

const among = (rows: readonly { proposalId: string | null }[]): Condition => ({
  id: { in: rows.map(({ proposalId }) => proposalId!) },
});

const DATES = {
  CREATED: async (_db, period) => ({ createdAt: during(period) }),
  EFFECTIVE: async (db, { from, to }) =>
    among(
      await db.$queryRaw`SELECT "proposalId" FROM "Proposal" JOIN "Revision" ON "proposalId" = id AND number = revision
        WHERE "effectiveFrom" BETWEEN ${from} AND ${to}`,
    ),
  APPROVED: async (db, period) =>
    among(
      await db.auditEvent.findMany({
        where: { action: "proposal.approved", at: during(period) },
        select: { proposalId: true },
      }),
    ),
} satisfies Record<string, (db: Transaction, period: Period) => Promise<Condition>>;
export type ProposalDate = keyof typeof DATES;

export interface ProposalFilter {
  readonly statuses?: readonly ProposalStatus[] | null;
  /** A basis key or a product code that some revision changes. */
  readonly key?: string | null;
  /** Only those that the actor has yet to review, or wrote and has yet to submit. */
  readonly waitingForMe?: boolean | null;
  /** The name of any of its authors, in any case. */
  readonly author?: string | null;
  /** An area of the approval policy that its impact touches. */
  readonly area?: string | null;
  /** The date that `from` and `to` bound. Default: that of its first draft. */
  readonly dated?: ProposalDate | null;
  readonly from?: string | null;
  readonly to?: string | null;
}

/** Newest first. */
export async function listProposals(
  { db }: Installation,
  actor: Actor,
  filter: ProposalFilter & { take: number; after?: string },
): Promise<Proposal[]> {
  allow(actor, "read working papers");
  const { statuses, key, waitingForMe, author, area, dated, from, to, take, after } = filter;
  const conditions: Condition[] = [];
  if (statuses) conditions.push({ status: { in: [...statuses] } });
  if (key) {
    const holdsKey = { array_contains: [{ key }] };
    conditions.push({
      revisions: { some: { OR: [{ changes: holdsKey }, { endings: holdsKey }, { register: holdsKey }] } },
    });
  }
  if (author) {
    const names = (await authorNames(db)).filter(
      (name) => name.toLowerCase() === author.trim().toLowerCase(),
    );
    conditions.push({
      OR: [
        { revisions: { some: { authorName: { in: names } } } },
        { enteredRuns: { some: { byName: { in: names } } } },
      ],
    });
  }
  if (area) conditions.push({ areas: { has: area } });
  if (from && to && to < from)
    throw InputError.at("to", `The period cannot end before it starts, on ${from}.`);
  if (from || to)
    conditions.push(
      await DATES[dated ?? "CREATED"](db, { from: from ?? "0001-01-01", to: to ?? "9999-12-31" }),
    );
  if (after) {
    const { createdAt } = found(await db.proposal.findUnique({ where: { id: after } }), `proposal ${after}`);
    conditions.push({ createdAt: { lt: createdAt } });
  }
  if (waitingForMe) conditions.push(await waitingFor(db, actor));
  return loadProposals(db, { where: { AND: conditions }, take });
}

async function waitingFor(db: Transaction, actor: Actor): Promise<Condition> {
  const mine = { authorId: actor.id };
  const approved = await db.review.findMany({
    where: { reviewerId: actor.id, decision: "APPROVE", proposal: { status: "IN_REVIEW" } },
  });
  const toReview = {
    status: "IN_REVIEW",
    revisions: { none: mine },
    enteredRuns: { none: { byId: actor.id } },
    OR: [{ impactId: null }, { impactId: { notIn: approved.map(({ impactId }) => impactId!) } }],
  };
  const toSubmit = { status: { in: ["DRAFT", "CHANGES_REQUESTED"] }, revisions: { some: mine } };
  return { OR: can(actor, "review") ? [toReview, toSubmit] : [toSubmit] };
}

async function authorNames(db: Transaction): Promise<string[]> {
  const rows = await db.$queryRaw<{ name: string }[]>`
    SELECT "authorName" AS name FROM "Revision" UNION SELECT "byName" FROM "ModelRun" WHERE "proposalId" IS NOT NULL`;
  return rows.map(({ name }) => name).sort((one, other) => one.localeCompare(other, "en"));
}

/** Everyone who is an author of some proposal. */
export function listAuthorNames({ db }: Installation, actor: Actor): Promise<string[]> {
  allow(actor, "read working papers");
  return authorNames(db);
}

/** Every area that some proposal touches, whether or not today's policy still has it. */
export async function listAreaNames({ db }: Installation, actor: Actor): Promise<string[]> {
  allow(actor, "read working papers");
  const rows = await db.$queryRaw<
    { name: string }[]
  >`SELECT DISTINCT unnest(areas) AS name FROM "Proposal" ORDER BY 1`;
  return rows.map(({ name }) => name);
}
