import type { Transaction } from "@basisbook/db";
import { eventOfRow, hasAction, loadContent } from "@basisbook/ledger";
import type { PinnedVersion, Version } from "@basisbook/review";
import type { VersionHistory } from "../versions/history.js";
import type { ImpactInputs } from "./inputs.js";
import type { ImpactResult } from "./result.js";
import { stepsReviewed } from "./timeline-reasons.js";

/** What later impacts need to know of one that was approved. */
export interface ApprovedImpact {
  readonly proposalId: string;
  readonly title: string;
  readonly resultHash: string;
  readonly material: boolean;
  /** The keys of the models whose figures it needed. */
  readonly models: readonly string[];
  /** The earlier versions that its material quorum was shown as steps. */
  readonly stepsShown: readonly PinnedVersion[];
}

/** By impact. An approved one never changes, and each commit asks about them all. */
const known = new Map<string, ApprovedImpact>();

/** Those that made these versions, in the order of approval. */
export async function approvedImpacts(db: Transaction, history: VersionHistory): Promise<ApprovedImpact[]> {
  const ids = [...new Set(history.map(({ proposalId }) => proposalId))];
  const proposals = await db.proposal.findMany({
    where: { id: { in: ids } },
    select: { id: true, impactId: true },
  });
  const impactIds = new Map(proposals.map(({ id, impactId }) => [id, impactId!]));
  const unknown = [...impactIds.values()].filter((id) => !known.has(id));
  // The event of an impact says whether it is material, and is far smaller than its result.
  const rows =
    unknown.length > 0
      ? await db.auditEvent.findMany({ where: { action: "impact.finished", subjectId: { in: unknown } } })
      : [];
  for (const event of rows.map(eventOfRow)) {
    if (!hasAction(event, "impact.finished")) continue;
    const { revision, inputsHash, resultHash, material } = event.details;
    const proposalId = event.proposalId!;
    const { title } = await db.revision.findFirstOrThrow({
      where: { proposalId, number: revision },
      select: { title: true },
    });
    const inputs = await loadContent<ImpactInputs>(db, inputsHash);
    const result =
      material && inputs.timeline?.steps.length ? await loadContent<ImpactResult>(db, resultHash) : undefined;
    known.set(event.subjectId!, {
      ...{ proposalId, title, resultHash, material },
      models: (inputs.models ?? []).filter(({ required }) => required).map(({ key }) => key),
      stepsShown: result ? stepsReviewed(inputs, result.cumulativeMoves) : [],
    });
  }
  return ids.map((id) => known.get(impactIds.get(id)!)!);
}

/** Whether a material quorum approved a version, or was shown it as a step before a later change. */
export type IsReviewed = (version: Version) => boolean;

export function reviewedBy(approved: readonly ApprovedImpact[]): IsReviewed {
  const idOf = ({ kind, key, number }: PinnedVersion): string => `${kind} ${number} ${key}`;
  const material = new Set(approved.filter((one) => one.material).map(({ proposalId }) => proposalId));
  const shown = new Set(approved.flatMap(({ stepsShown }) => stepsShown.map(idOf)));
  return (version) => material.has(version.proposalId) || shown.has(idOf(version));
}
