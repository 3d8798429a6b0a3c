/** What goes into a pack, and the parts that every kind has in common. */
import type { Transaction } from "@basisbook/db";
import { fileTypeOf, type ZipFile } from "@basisbook/formats";
import {
  canonicalJson,
  currencyEvents,
  databaseArchive,
  eventOfRow,
  loadContent,
  openFile,
  type TrailEvent,
} from "@basisbook/ledger";
import { citedFileIds, isSingleton, type PinnedVersion } from "@basisbook/review";
import type { Holdings, PinnedPortfolio } from "../portfolios/portfolio.js";
import { type EvidenceSubject, SEAL_ACTION } from "./pack-format.js";
import { ACCOUNT_ACTIONS, eventAbout } from "./story.js";
import type { AssumptionTable } from "@basisbook/calc";
import { tableFile } from "../assumption-tables/table-queries.js";

export interface Evidence {
  readonly subject: EvidenceSubject;
  /** For the download, with no extension. */
  readonly name: string;
  /** Oldest first. */
  readonly events: readonly TrailEvent[];
  /** A page of HTML. */
  readonly memo: string;
  /** Read only as the pack is written, so that one file at a time is in memory. */
  files(): AsyncIterable<ZipFile>;
}

/** The approved versions and accepted portfolios that some figures rest on. */
export interface Dependencies {
  readonly versions: readonly PinnedVersion[];
  readonly portfolios: readonly PinnedPortfolio[];
}

/** The events of a proposal and of some subjects, with those that approved and accepted their dependencies, and the currency's. */
export async function gatherEvents(
  db: Transaction,
  {
    proposalId,
    subjectIds = [],
    approvalsOf = [],
  }: { proposalId?: string; subjectIds?: readonly string[]; approvalsOf?: readonly string[] },
  { versions, portfolios }: Dependencies,
): Promise<TrailEvent[]> {
  const made = await db.version.findMany({
    where: { OR: versions.map(({ kind, key, number }) => ({ kind, key, number })) },
  });
  const approvals = proposalId
    ? await db.review.findMany({ where: { proposalId, decision: "APPROVE" } })
    : [];
  const applied =
    approvals.length > 0 &&
    (await db.auditEvent.findFirst({ where: { proposalId, action: "proposal.approved" } }));
  const currency = await currencyEvents(db);
  const rows = await db.auditEvent.findMany({
    where: {
      action: { not: SEAL_ACTION },
      OR: [
        { sequence: { in: currency.map(({ sequence }) => sequence) } },
        { proposalId: { in: proposalId ? [proposalId] : [] } },
        { subjectId: { in: [...subjectIds, ...portfolios.map(({ id }) => id)] } },
        {
          action: "proposal.approved",
          proposalId: { in: [...approvalsOf, ...made.map((version) => version.proposalId)] },
        },
        {
          action: { in: [...ACCOUNT_ACTIONS] },
          subjectId: { in: approvals.map(({ reviewerId }) => reviewerId) },
          sequence: { lt: applied ? applied.sequence : 0 },
        },
      ],
    },
    orderBy: { sequence: "asc" },
  });
  return rows.map(eventOfRow);
}

export async function* dependencyFiles(
  db: Transaction,
  { versions, portfolios }: Dependencies,
  events: readonly TrailEvent[],
): AsyncGenerator<ZipFile> {
  for (const version of versions) yield* documentFiles(db, version);
  for (const id of await citedFileIds((hash) => loadContent(db, hash), versions))
    yield await uploadedFile(db, "tables", id);
  for (const portfolio of portfolios) {
    const isOnlyDate = portfolios.every(
      ({ name, date }) => name !== portfolio.name || date === portfolio.date,
    );
    const folder = `portfolios/${plainName(portfolio.name)}${isOnlyDate ? "" : `-${portfolio.date}`}`;
    yield* portfolioFiles(db, folder, portfolio, events);
  }
}

/** Stored content, in the very bytes that its hash is of. */
export async function contentFile(db: Transaction, path: string, hash: string): Promise<ZipFile> {
  return { path, content: canonicalJson(await loadContent(db, hash)) };
}

export async function uploadedFile(
  db: Transaction,
  folder: string,
  id: string,
  name?: string,
): Promise<ZipFile> {
  const source = await openFile(db, id);
  return { path: `${folder}/${plainName(name ?? source.name)}`, content: source.open() };
}

/** A name that any system can unzip, and that cannot lead out of its folder. */
export function plainName(name: string): string {
  return name
    .replace(/[^A-Za-z0-9._-]+/g, "_")
    .slice(-100)
    .replace(/^\.|\.$/g, "_");
}

async function* documentFiles(
  db: Transaction,
  { kind, key, number, contentHash, resolvedHash }: PinnedVersion,
): AsyncGenerator<ZipFile> {
  const stem = `versions/${isSingleton(kind) ? kind : `${kind}-${plainName(key)}`}-v${number}`;
  yield await contentFile(db, `${stem}.json`, contentHash);
  if (resolvedHash !== contentHash) yield await contentFile(db, `${stem}.resolved.json`, resolvedHash);
  if (kind !== "table") return;
  // For people: the same table as the file that its model reads.
  const table = await loadContent<AssumptionTable>(db, contentHash);
  yield { path: `${stem}.${fileTypeOf(table)}`, content: await tableFile(table) };
}

async function* portfolioFiles(
  db: Transaction,
  folder: string,
  { id, contentHash }: PinnedPortfolio,
  events: readonly TrailEvent[],
): AsyncGenerator<ZipFile> {
  const { policiesFileId, actualsFileId } = eventAbout(events, "portfolio.submitted", id)!.details;
  for (const fileId of new Set([policiesFileId, actualsFileId ?? policiesFileId])) {
    yield await uploadedFile(db, `${folder}/uploads`, fileId);
  }
  yield await contentFile(db, `${folder}/holdings.json`, contentHash);
  const { chunks } = await loadContent<Holdings>(db, contentHash);
  for (const [index, { hash }] of chunks.entries()) {
    const path = `${folder}/chunks/${String(index + 1).padStart(4, "0")}.bin`;
    yield { path, content: await databaseArchive(db).loadChunk(hash) };
  }
}
