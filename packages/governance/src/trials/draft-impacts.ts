import { randomUUID } from "node:crypto";
import type { Transaction } from "@basisbook/db";
import {
  type Actor,
  allow,
  commit,
  contentHash,
  databaseArchive,
  dateOf,
  enqueue,
  type Installation,
  loadContent,
  loadResult,
  Refusal,
  storeContent,
} from "@basisbook/ledger";
import { cancelDraftImpacts } from "../impacts/drafted.js";
import type { Impact } from "../impacts/impact.js";
import { type ImpactInputs, pinInputs } from "../impacts/inputs.js";
import { inputsNow, policiesIn, versionStoreOf, whatMoved } from "../impacts/requesting.js";
import type { ImpactResult } from "../impacts/result.js";
import { about, labelOf, loadProposal, type Proposal, requireRevision } from "../proposal-state/proposal.js";
import { describeConflicts, rebase } from "../proposal-state/rebase.js";
import type { Seen } from "../proposals/authoring.js";
import { obstacleToReview } from "../proposals/preview.js";
import { historyAt } from "../versions/history.js";
import { leftOutOf, retirementsIn, withoutRuns } from "./without-runs.js";

export interface DraftImpact {
  readonly proposal: Proposal;
  readonly inputsHash: string;
  /** No proposal has it as its own, so no approval can name it. */
  readonly impact: Impact;
  readonly checks: ImpactResult["checks"];
  /** Sentences. */
  readonly notMeasured: readonly string[];
}

const isWithAuthors = ({ status }: Proposal): boolean => status === "DRAFT" || status === "CHANGES_REQUESTED";

async function draftAt(db: Transaction, { id, revision }: Seen): Promise<Proposal> {
  const proposal = await loadProposal(db, id);
  if (!isWithAuthors(proposal)) {
    const why = proposal.status === "IN_REVIEW" ? "is in review, and has an impact already" : "is closed";
    throw new Refusal("CONFLICT", `Only a draft is measured this way. Proposal ${id} ${why}.`);
  }
  requireRevision(proposal, revision);
  return proposal;
}

/** Queues what submitting would, and asks nobody for a review. It does nothing while the last measurement holds. */
export async function measureDraft(installation: Installation, actor: Actor, seen: Seen): Promise<Proposal> {
  allow(actor, "run calculations");
  const obstacle = await obstacleToReview(installation, (await draftAt(installation.db, seen)).latest);
  if (obstacle) throw obstacle;
  return commit(installation, actor, async (tx) => {
    const proposal = await draftAt(tx.db, seen);
    const now = await inputsNow(tx, await versionStoreOf(tx), proposal);
    if ("conflicts" in now) throw new Refusal("CONFLICT", describeConflicts(now.conflicts));
    const inputsHash = await storeContent(tx.db, now.inputs);
    const last = await draftImpactOf(tx, proposal);
    if (last?.inputsHash === inputsHash && !["FAILED", "CANCELLED"].includes(last.impact.job.status))
      return proposal;

    await cancelDraftImpacts(tx, proposal.id);
    const [id, { revision, latest }] = [randomUUID(), proposal];
    await tx.db.draftImpact.create({
      data: { id, proposalId: proposal.id, revision, inputsHash, createdAt: tx.at },
    });
    await enqueue(tx, { id, kind: "draft-impact", size: policiesIn(now.inputs) });
    await tx.record({
      ...about(latest),
      action: "draft-impact.requested",
      summary: `Queued the impact of the draft of ${labelOf(latest)}`,
      subjectId: id,
      details: { revision, inputsHash },
    });
    return proposal;
  });
}

/** The last one, while the proposal is with its authors. Prisma gathers these look-ups for a page of proposals. */
export async function draftImpactOf(
  { db }: { readonly db: Transaction },
  proposal: Proposal,
): Promise<DraftImpact | null> {
  if (!isWithAuthors(proposal)) return null;
  const rows = await db.proposal
    .findUniqueOrThrow({ where: { id: proposal.id } })
    .draftImpacts({ orderBy: { createdAt: "asc" } });
  const row = rows.at(-1);
  if (!row) return null;
  const [job, inputs] = await Promise.all([
    db.job.findUniqueOrThrow({ where: { id: row.id } }),
    loadContent<ImpactInputs>(db, row.inputsHash),
  ]);
  const result = job.status === "SUCCEEDED" ? await loadResult<ImpactResult>(db, row.id) : null;
  return {
    proposal,
    inputsHash: row.inputsHash,
    impact: { ...row, reason: "It was measured as a draft.", job, inputs: withoutRuns(inputs), result },
    checks: result?.checks ?? [],
    notMeasured: [
      ...leftOutOf(inputs),
      ...(inputs.models?.some(({ required }) => required)
        ? ["Without those figures, it is not known whether the change is material."]
        : []),
      ...retirementsIn(inputs.endings, "It"),
    ],
  };
}

/** Why submitting now would measure something else, or nothing if it would not. */
export async function draftStaleness(
  installation: Installation,
  { proposal, impact, inputsHash }: DraftImpact,
): Promise<string | undefined> {
  const { db } = installation;
  const store = { db, archive: databaseArchive(db), history: await historyAt(installation) };
  const { effects, conflicts } = await rebase(store, proposal.latest);
  if (conflicts.length > 0) return describeConflicts(conflicts);
  const inputs = await pinInputs(store, proposal.latest, effects, dateOf(installation.now()));
  if (contentHash(inputs) === inputsHash) return undefined;
  return impact.revision === proposal.revision
    ? whatMoved(await loadContent<ImpactInputs>(db, inputsHash), inputs)
    : "It was revised.";
}
