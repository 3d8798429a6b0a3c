import type { Transaction } from "@basisbook/db";
import { eventOfRow, hasAction, loadContent, loadResult } from "@basisbook/ledger";
import type { PinnedVersion, Version } from "@basisbook/review";
import type { VersionHistory } from "../versions/history.js";
import type { ImpactInputs } from "./inputs.js";
import type { ImpactResult } from "./result.js";
import { stepsReviewed } from "./timeline-reasons.js";

/** Whether a material quorum approved a version, or was shown it as a step before a later change. */
export type IsReviewed = (version: Version) => boolean;

const idOf = ({ kind, key, number }: PinnedVersion): string => `${kind} ${number} ${key}`;

const known = new WeakMap<VersionHistory, IsReviewed>();

export async function reviewedIn(db: Transaction, history: VersionHistory): Promise<IsReviewed> {
  const remembered = known.get(history);
  if (remembered) return remembered;
  const proposals = await db.proposal.findMany({
    where: { id: { in: [...new Set(history.map(({ proposalId }) => proposalId))] } },
    select: { impactId: true },
  });
  // The event of an impact says whether it is material, and is far smaller than its result.
  const rows = await db.auditEvent.findMany({
    where: { action: "impact.finished", subjectId: { in: proposals.map(({ impactId }) => impactId!) } },
  });
  const material = new Set<string | null>();
  const shown = new Set<string>();
  for (const event of rows.map(eventOfRow)) {
    if (!hasAction(event, "impact.finished") || !event.details.material) continue;
    material.add(event.proposalId);
    for (const id of await stepsShownIn(db, event.subjectId!, event.details.inputsHash)) shown.add(id);
  }
  const isReviewed: IsReviewed = (version) => material.has(version.proposalId) || shown.has(idOf(version));
  known.set(history, isReviewed);
  return isReviewed;
}

/** An approved impact never changes, and each commit asks about them all. */
const stepsByImpact = new Map<string, readonly string[]>();

async function stepsShownIn(
  db: Transaction,
  impactId: string,
  inputsHash: string,
): Promise<readonly string[]> {
  if (!stepsByImpact.has(impactId)) {
    const inputs = await loadContent<ImpactInputs>(db, inputsHash);
    const result = inputs.timeline?.steps.length ? await loadResult<ImpactResult>(db, impactId) : null;
    stepsByImpact.set(impactId, result ? stepsReviewed(inputs, result.cumulativeMoves).map(idOf) : []);
  }
  return stepsByImpact.get(impactId)!;
}
