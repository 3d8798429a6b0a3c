import type { Attachment, Comment } from "@basisbook/db";
import { type Actor, allow, databaseArchive, found, type Installation } from "@basisbook/ledger";
import { type CheckResult, sameSubject, type Stewardship } from "@basisbook/review";
import { derivedDiffs } from "../impacts/derived-diffs.js";
import { type Impact, loadImpact } from "../impacts/impact.js";
import { type ChangeDiff, diffCarried, diffChanges, type LaterDiff } from "../versions/change-diffs.js";
import { historyAt, type VersionHistory, versionsOf } from "../versions/history.js";
import { type StewardshipChange, stewardshipOf } from "../versions/stewardship.js";
import { preview } from "./preview.js";
import { type Change, loadProposals, type Proposal } from "../proposal-state/proposal.js";
import type { ChangeConflict } from "../proposal-state/rebase.js";
import { OPEN } from "../proposal-state/workflow.js";

export async function findProposals(
  { db }: Installation,
  actor: Actor,
  ids: readonly string[],
): Promise<(Proposal | null)[]> {
  allow(actor, "read working papers");
  const proposals = await loadProposals(db, { where: { id: { in: [...ids] } } });
  return ids.map((id) => proposals.find((proposal) => proposal.id === id) ?? null);
}

export async function impactOf({ db }: Installation, { impactId }: Proposal): Promise<Impact | null> {
  return impactId ? loadImpact(db, impactId) : null;
}

// Each list below is reached through its proposal, so that Prisma fetches it for a page of proposals in one query.

/** Oldest first, like the three lists below. */
export async function impactsOf({ db }: Installation, { id }: Proposal): Promise<Impact[]> {
  const rows = await db.proposal
    .findUniqueOrThrow({ where: { id } })
    .impacts({ orderBy: { createdAt: "asc" } });
  return Promise.all(rows.map((row) => loadImpact(db, row.id)));
}

export function commentsOf({ db }: Installation, { id }: Proposal): Promise<Comment[]> {
  return db.proposal.findUniqueOrThrow({ where: { id } }).comments({ orderBy: { at: "asc" } });
}

export function attachmentsOf({ db }: Installation, { id }: Proposal): Promise<Attachment[]> {
  return db.proposal.findUniqueOrThrow({ where: { id } }).attachments({ orderBy: { at: "asc" } });
}

/** What its impact measured or, with none, what would be measured now. A closed draft is shown as it was written. */
export async function diffsOf(installation: Installation, proposal: Proposal): Promise<ChangeDiff[]> {
  const archive = databaseArchive(installation.db);
  const impact = await impactOf(installation, proposal);
  if (impact)
    return diffChanges(archive, impact.inputs.before, impact.inputs.changes, impact.inputs.stewardship);
  if (OPEN.includes(proposal.status)) return (await preview(installation, proposal.latest)).diffs();
  const history = await historyAt(installation);
  const { changes } = proposal.latest;
  const edited = changes.flatMap((change) =>
    versionsOf(history, change).filter(({ number }) => number === change.basedOn),
  );
  return diffChanges(archive, edited, changes, await writtenStewardship(installation, history, [], changes));
}

/** What it does to later-dated versions, as `diffsOf` gives what it does on its own date. */
export async function laterDiffsOf(installation: Installation, proposal: Proposal): Promise<LaterDiff[]> {
  const impact = await impactOf(installation, proposal);
  if (impact)
    return diffCarried(databaseArchive(installation.db), impact.inputs.later, impact.inputs.carried);
  return OPEN.includes(proposal.status) ? (await preview(installation, proposal.latest)).laterDiffs() : [];
}

/** How the inventory differs between two sets of changes as written, each laid over the version that it edited. */
function writtenStewardship(
  { db }: Installation,
  history: VersionHistory,
  before: readonly Change[],
  after: readonly Change[],
): Promise<StewardshipChange[]> {
  return Promise.all(
    [...after, ...before].map(async (change) => {
      const edited = versionsOf(history, change).find(({ number }) => number === change.basedOn);
      const base = edited && (await stewardshipOf(db, history, edited));
      const entryIn = (changes: readonly Change[]): Stewardship => ({
        ...base,
        ...changes.find((one) => sameSubject(one, change))?.stewardship,
      });
      return { kind: change.kind, key: change.key, before: entryIn(before), after: entryIn(after) };
    }),
  );
}

/** As `diffsOf`, for the derived bases that it reaches. A closed draft has none. */
export async function derivedDiffsOf(installation: Installation, proposal: Proposal): Promise<ChangeDiff[]> {
  const impact = await impactOf(installation, proposal);
  if (impact) return derivedDiffs(databaseArchive(installation.db), impact.inputs);
  return OPEN.includes(proposal.status) ? (await preview(installation, proposal.latest)).derivedDiffs() : [];
}

/** A subject that only one of the two revisions changes is compared with the version that it edited. */
export async function diffRevisions(
  installation: Installation,
  proposal: Proposal,
  from: number,
  to: number,
): Promise<ChangeDiff[]> {
  const history = await historyAt(installation);
  const [before, after] = [from, to].map(
    (number) =>
      found(proposal.revisions[number - 1], `revision ${number} of proposal ${proposal.id}`).changes,
  ) as [Proposal["latest"]["changes"], Proposal["latest"]["changes"]];
  const completed = (changes: typeof before, others: typeof before): typeof before => [
    ...changes,
    ...others
      .filter((other) => !changes.some((change) => sameSubject(change, other)))
      .flatMap((other) => versionsOf(history, other).filter(({ number }) => number === other.basedOn))
      .map(({ kind, key, contentHash, resolvedHash }) => ({
        kind,
        key,
        contentHash,
        resolvedHash,
        basedOn: null,
      })),
  ];
  const was = completed(before, after).map((change) => ({ ...change, number: from }));
  return diffChanges(
    databaseArchive(installation.db),
    was,
    completed(after, before),
    await writtenStewardship(installation, history, before, after),
  );
}

/** What a revision should start from, so that its author sees the rates that would be approved. */
export async function mergedChangesOf(
  installation: Installation,
  proposal: Proposal,
): Promise<Change[] | null> {
  return OPEN.includes(proposal.status) ? (await preview(installation, proposal.latest)).changes() : null;
}

export async function conflictsOf(
  installation: Installation,
  proposal: Proposal,
): Promise<readonly ChangeConflict[]> {
  const canConflict = proposal.status === "DRAFT" || proposal.status === "CHANGES_REQUESTED";
  return canConflict ? (await preview(installation, proposal.latest)).conflicts : [];
}

export async function checksOf(
  installation: Installation,
  proposal: Proposal,
): Promise<readonly CheckResult[]> {
  const impact = await impactOf(installation, proposal);
  if (impact?.result && proposal.status !== "CHANGES_REQUESTED") return impact.result.checks;
  if (!OPEN.includes(proposal.status)) return [];
  const checks = await (await preview(installation, proposal.latest)).checks();
  // Those that need a valuation stand for as long as the impact is shown.
  const valued = impact?.result?.checks.filter(({ name }) => !checks.some((check) => check.name === name));
  return [...checks, ...(valued ?? [])];
}
