import { randomUUID } from "node:crypto";
import { InputError } from "@basisbook/calc";
import type { CombinedImpact as CombinedRow, Job, Transaction } from "@basisbook/db";
import {
  type Actor,
  allow,
  commit,
  contentHash,
  databaseArchive,
  dateOf,
  enqueue,
  found,
  type Installation,
  loadContent,
  loadResult,
  Refusal,
  storeContent,
} from "@basisbook/ledger";
import { policiesIn, whatMoved } from "../impacts/requesting.js";
import { about, loadProposals, type Proposal } from "../proposal-state/proposal.js";
import { OPEN } from "../proposal-state/workflow.js";
import { historyAt } from "../versions/history.js";
import { type Combination, combine, proposalsInWords } from "./combination.js";
import type { CombinedResult } from "./shares.js";

export interface CombinedImpact extends CombinedRow {
  readonly job: Job;
  readonly inputs: Combination;
  /** Null until it has succeeded. */
  readonly result: CombinedResult | null;
}

/** Each costs a comparison of its own. */
const MAX_PROPOSALS = 20;

const isClosed = ({ status }: Proposal): boolean => !OPEN.includes(status);
const closure = ({ id, status }: Proposal): string => `Proposal ${id} has been ${status.toLowerCase()}.`;

async function combineNow(installation: Installation, proposals: readonly Proposal[]): Promise<Combination> {
  const { db } = installation;
  const store = { db, archive: databaseArchive(db), history: await historyAt(installation) };
  return combine(store, proposals, dateOf(installation.now()));
}

/**
 * Queues the impact of several open proposals together, or gives the one that was already asked for, if it holds.
 * Nothing rests on it, so it is pinned before the lock is taken: if anything moves meanwhile, it is only stale.
 */
export async function measureTogether(
  installation: Installation,
  actor: Actor,
  picked: readonly string[],
): Promise<CombinedImpact> {
  allow(actor, "run calculations");
  const ids = [...new Set(picked)];
  if (ids.length < 2 || ids.length > MAX_PROPOSALS)
    throw InputError.at("ids", `Pick from 2 to ${MAX_PROPOSALS} different proposals, not ${ids.length}.`);
  const loaded = await loadProposals(installation.db, { where: { id: { in: ids } } });
  const proposals = ids.map((id) =>
    found(
      loaded.find((one) => one.id === id),
      `proposal ${id}`,
    ),
  );
  const closed = proposals.find(isClosed);
  if (closed) throw new Refusal("CONFLICT", `${closure(closed)} Only open proposals are measured together.`);

  const inputs = await combineNow(installation, proposals);
  const inputsHash = await storeContent(installation.db, inputs);
  const proposalIds = inputs.members.map(({ proposalId }) => proposalId);
  return commit(installation, actor, async (tx) => {
    const last = await tx.db.combinedImpact.findFirst({
      where: { inputsHash },
      orderBy: { createdAt: "desc" },
    });
    const known = last && (await withResult(tx.db, last));
    if (known && known.job.status !== "FAILED") return known;

    const id = randomUUID();
    const size = inputs.whole ? policiesIn(inputs.whole) * (ids.length + 1) : 0;
    await enqueue(tx, { id, kind: "combined-impact", size });
    await tx.record({
      action: "combined-impact.requested",
      summary: `Queued the combined impact of ${proposalsInWords(proposalIds)}`,
      keys: [...new Set(proposals.flatMap(({ latest }) => about(latest).keys))],
      subjectId: id,
      details: { proposalIds, inputsHash },
    });
    const data = { id, proposalIds, inputsHash, requestedByName: actor.name, createdAt: tx.at };
    return withResult(tx.db, await tx.db.combinedImpact.create({ data }));
  });
}

/** Prisma gathers these look-ups by id into one query each, however many a list holds. */
async function withResult(db: Transaction, row: CombinedRow): Promise<CombinedImpact> {
  const [job, inputs] = await Promise.all([
    db.job.findUniqueOrThrow({ where: { id: row.id } }),
    loadContent<Combination>(db, row.inputsHash),
  ]);
  const result = job.status === "SUCCEEDED" ? await loadResult<CombinedResult>(db, row.id) : null;
  return { ...row, job, inputs, result };
}

export async function findCombinedImpact(
  { db }: Installation,
  actor: Actor,
  id: string,
): Promise<CombinedImpact | null> {
  allow(actor, "read working papers");
  const row = await db.combinedImpact.findUnique({ where: { id } });
  return row && withResult(db, row);
}

/** For each proposal, the last of each set that it was measured in, newest first. */
export async function combinedImpactsOf(
  { db }: Installation,
  ids: readonly string[],
): Promise<CombinedImpact[][]> {
  const rows = await db.combinedImpact.findMany({
    where: { proposalIds: { hasSome: [...ids] } },
    orderBy: { createdAt: "desc" },
  });
  const seen = new Set<string>();
  const latest = rows.filter(({ proposalIds }) => !seen.has(`${proposalIds}`) && seen.add(`${proposalIds}`));
  const impacts = await Promise.all(latest.map((row) => withResult(db, row)));
  return ids.map((id) => impacts.filter(({ proposalIds }) => proposalIds.includes(id)));
}

/** Why asking again now would measure something else, or nothing if it would not. */
export async function combinedStaleness(
  installation: Installation,
  { proposalIds, inputs: was, inputsHash }: CombinedImpact,
): Promise<string | undefined> {
  const proposals = await loadProposals(installation.db, { where: { id: { in: proposalIds } } });
  const closed = proposals.findLast(isClosed);
  if (closed) return closure(closed);
  const revised = was.members.find(({ proposalId, revision }) =>
    proposals.some((one) => one.id === proposalId && one.revision !== revision),
  );
  if (revised) return `Proposal ${revised.proposalId} was revised.`;
  const now = await combineNow(installation, proposals);
  if (contentHash(now) === inputsHash) return undefined;
  return was.whole && now.whole ? whatMoved(was.whole, now.whole) : "A related change was approved.";
}
