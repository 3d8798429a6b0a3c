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

/** An approved impact never changes, and each commit asks about them all. By its id, and by what it made. */
const known = new Map<string, ApprovedImpact>();
const ofVersion = new WeakMap<Version, ApprovedImpact>();
const ofHistory = new WeakMap<VersionHistory, readonly ApprovedImpact[]>();

/** Those that made these versions, in the order of approval. */
export async function approvedImpacts(
  db: Transaction,
  history: VersionHistory,
): Promise<readonly ApprovedImpact[]> {
  if (!ofHistory.has(history)) {
    const unread = history.filter((version) => !ofVersion.has(version));
    if (unread.length > 0) await readImpacts(db, unread);
    ofHistory.set(history, [...new Set(history.map((version) => ofVersion.get(version)!))]);
  }
  return ofHistory.get(history)!;
}

async function readImpacts(db: Transaction, versions: readonly Version[]): Promise<void> {
  const proposals = await db.proposal.findMany({
    where: { id: { in: [...new Set(versions.map(({ proposalId }) => proposalId))] } },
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
    // Another reader may have got there first, and each impact must stay one object.
    if (known.has(event.subjectId!)) continue;
    known.set(event.subjectId!, {
      ...{ proposalId, title, resultHash, material },
      models: (inputs.models ?? []).filter(({ required }) => required).map(({ key }) => key),
      stepsShown: result ? stepsReviewed(inputs, result.cumulativeMoves) : [],
    });
  }
  for (const version of versions) ofVersion.set(version, known.get(impactIds.get(version.proposalId)!)!);
}

/** Whether a material quorum approved a version, or was shown it as a step before a later change. */
export type IsReviewed = (version: Version) => boolean;

const tests = new WeakMap<readonly ApprovedImpact[], IsReviewed>();

export function reviewedBy(approved: readonly ApprovedImpact[]): IsReviewed {
  if (tests.has(approved)) return tests.get(approved)!;
  const idOf = ({ kind, key, number }: PinnedVersion): string => `${kind} ${number} ${key}`;
  const material = new Set(approved.filter((one) => one.material).map(({ proposalId }) => proposalId));
  const shown = new Set(approved.flatMap(({ stepsShown }) => stepsShown.map(idOf)));
  tests.set(approved, (version) => material.has(version.proposalId) || shown.has(idOf(version)));
  return tests.get(approved)!;
}
