/** Puts the proposals that reached the books in a period in order, each with the versions that it left. */
import { type Commit, contentHash, type EventOf, eventOfRow } from "@basisbook/ledger";
import { KINDS, type PinnedVersion, sameSubject, type Version } from "@basisbook/review";
import { inputsOn } from "../valuations/requesting.js";
import { isCancelled } from "../versions/endings.js";
import type { VersionHistory } from "../versions/history.js";
import type { AssumptionStep, PinnedValuation } from "./inputs.js";

interface Turn {
  readonly proposalId: string;
  readonly versions: readonly Version[];
  readonly date: string;
}

/**
 * By effective date, then by approval. But a version holds the earlier approved changes to its subject, so it
 * never comes before them: it would be charged with their effect.
 */
function inOrder(versions: readonly Version[]): Turn[] {
  const turns: Turn[] = [];
  for (const proposalId of new Set(versions.map((version) => version.proposalId))) {
    const own = versions.filter((version) => version.proposalId === proposalId);
    const under = turns.filter((turn) =>
      turn.versions.some((one) => own.some((other) => sameSubject(one, other))),
    );
    const first = own.map(({ effectiveFrom }) => effectiveFrom).sort()[0]!;
    turns.push({ proposalId, versions: own, date: [first, ...under.map(({ date }) => date)].sort().at(-1)! });
  }
  return turns.sort((one, other) => one.date.localeCompare(other.date));
}

/** Those effective in the period, and those backdated to before it since the opening valuation was made. */
export async function stepsBetween(
  tx: Commit,
  history: VersionHistory,
  opening: PinnedValuation,
  closingDate: string,
): Promise<AssumptionStep[]> {
  const { db } = tx;
  const { createdAt } = await db.valuation.findUniqueOrThrow({ where: { id: opening.valuationId } });
  // A new curve is no change of assumptions: the rollforward has its own lines for it.
  const assumptionsIn = (versions: readonly PinnedVersion[]): string =>
    contentHash(versions.filter(({ kind }) => !KINDS[kind].observed));
  const isNew = ({ kind, effectiveFrom, approvedAt }: Version): boolean =>
    !KINDS[kind].observed &&
    effectiveFrom <= closingDate &&
    (effectiveFrom > opening.portfolio.date || approvedAt > createdAt);
  // What is retired by the closing date is still needed by the steps before the one that stopped using it.
  const standing = history
    .filter((version) => !isCancelled(version))
    .map(({ endings: _, ...version }) => version);
  const waiting = new Set(standing.filter(isNew));
  const portfolio = { ...opening.portfolio, date: closingDate };

  const steps: AssumptionStep[] = [];
  for (const { proposalId, versions: own } of inOrder([...waiting])) {
    for (const version of own) waiting.delete(version);
    const soFar = standing.filter((version) => !waiting.has(version));
    const { versions } = await inputsOn(db, soFar, portfolio, closingDate);
    if (assumptionsIn(versions) === assumptionsIn((steps.at(-1) ?? opening).versions)) continue;
    const { title, effectiveFrom, approvedBy, inputsHash, resultHash } = await approvalOf(tx, proposalId);
    steps.push({
      proposalId,
      title,
      effectiveFrom,
      approvedBy,
      impact: { inputsHash, resultHash },
      versions,
    });
  }
  return steps;
}

/** It may be the very approval that this commit makes. */
async function approvalOf(tx: Commit, proposalId: string): Promise<EventOf<"proposal.approved">["details"]> {
  const action = "proposal.approved";
  const event =
    tx.recorded.find((one) => one.action === action && one.proposalId === proposalId) ??
    eventOfRow(await tx.db.auditEvent.findFirstOrThrow({ where: { proposalId, action } }));
  return (event as EventOf<typeof action>).details;
}
