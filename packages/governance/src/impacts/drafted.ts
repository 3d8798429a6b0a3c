/** What the impact of a proposal takes over from those of its drafts. */
import type { Transaction } from "@basisbook/db";
import { cancelJob, type Commit, loadContent } from "@basisbook/ledger";
import type { ImpactInputs } from "./inputs.js";

/** The hash of a draft's result for these very inputs. A draft has no model's figures, so it cannot stand in for those. */
export async function draftedResult(db: Transaction, inputsHash: string): Promise<string | undefined> {
  const drafts = await db.draftImpact.findMany({ where: { inputsHash }, select: { id: true } });
  if (drafts.length === 0 || (await loadContent<ImpactInputs>(db, inputsHash)).models) return undefined;
  return (await db.result.findFirst({ where: { id: { in: drafts.map(({ id }) => id) } } }))?.contentHash;
}

/** The parts that they have finished are kept, for whatever is measured next. */
export async function cancelDraftImpacts(tx: Commit, proposalId: string): Promise<void> {
  // Each cancels the one before it, so only the last can be unfinished.
  const last = await tx.db.draftImpact.findFirst({ where: { proposalId }, orderBy: { createdAt: "desc" } });
  if (last) await cancelJob(tx, last.id);
}
