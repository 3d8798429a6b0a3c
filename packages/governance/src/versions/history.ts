import type { Transaction } from "@basisbook/db";
import { type Commit, dateOf, type Installation, loadContent, settledAt } from "@basisbook/ledger";
import {
  type ApprovedEnding,
  dependencyGraph,
  type Kind,
  sameSubject,
  type Snapshot,
  type Subject,
  type Version,
} from "@basisbook/review";
import { asKnownAt, hasEndedBy, isCancelled, withEndings } from "./endings.js";

/** Every version of everything, in the order of approval. */
export type VersionHistory = readonly Version[];

/** A point on both clocks. */
export interface Clocks {
  /** Default: today. */
  readonly asOf?: string | null;
  /** Default: now. */
  readonly knownAt?: Date | null;
}

/** Reads it all. In a commit, `historyIn` costs far less. */
export async function readHistory(db: Transaction): Promise<VersionHistory> {
  return (await readOn(db, NOTHING)).history;
}

interface Read {
  readonly history: VersionHistory;
  readonly endings: readonly ApprovedEnding[];
}

const NOTHING: Read = { history: [], endings: [] };

/** Versions and endings are only ever added, so it reads just those that follow what is known. */
async function readOn(db: Transaction, known: Read): Promise<Read> {
  const [newest] = await db.$queryRaw<[{ serial: number; endings: number }]>`
    SELECT coalesce(max("serial"), 0) AS "serial", (SELECT count(*)::int FROM "Ending") AS "endings" FROM "Version"`;
  const [versionCount, endingCount] = [known.history.length, known.endings.length];
  if (newest.serial === versionCount && newest.endings === endingCount) return known;
  if (newest.serial < versionCount || newest.endings < endingCount) return readOn(db, NOTHING);

  // Up to those two counts, which are of one moment, so that no approval's versions are read without its endings.
  const versions = (await db.version.findMany({
    where: { serial: { gt: versionCount, lte: newest.serial } },
    orderBy: { serial: "asc" },
  })) as Version[];
  const take = newest.endings - endingCount;
  const added = (
    take > 0 ? await db.ending.findMany({ orderBy: { serial: "asc" }, skip: endingCount, take }) : []
  ) as ApprovedEnding[];
  const endings = [...known.endings, ...added];
  return { history: withEndings(known.history, added).concat(withEndings(versions, endings)), endings };
}

/** Equal for two histories of one installation only if they hold the same. */
export function stampOf(history: VersionHistory): number {
  return history.reduce((count, { endings }) => count + 1 + (endings?.length ?? 0), 0);
}

const lastRead = new WeakMap<object, Read>();

/** The history as it was known at a time. Each call asks PostgreSQL whether there is more, so it is never stale. */
export async function historyAt(installation: Installation, knownAt?: Date | null): Promise<VersionHistory> {
  const settled = knownAt && (await settledAt(installation, knownAt));
  const read = await readOn(installation.db, lastRead.get(installation) ?? NOTHING);
  lastRead.set(installation, read);
  return settled ? asKnownAt(read.history, settled) : read.history;
}

/** The history with what this commit has added. That is not remembered, since the commit may yet fail. */
export async function historyIn({ db, installationKey, at }: Commit): Promise<VersionHistory> {
  const read = await readOn(db, lastRead.get(installationKey) ?? NOTHING);
  if ([read.history.at(-1), read.endings.at(-1)].every((last) => !last || last.approvedAt < at))
    lastRead.set(installationKey, read);
  return read.history;
}

/**
 * For each subject that is not retired by the date, among its versions that are effective by then and not cancelled:
 * the latest effective date, then the highest number.
 */
export function inForceOn(history: VersionHistory, date: string): Version[] {
  const winners = new Map<string, Version>();
  for (const version of history) {
    if (version.effectiveFrom > date || isCancelled(version)) continue;
    const subject = `${version.kind} ${version.key}`;
    if (version.effectiveFrom >= (winners.get(subject)?.effectiveFrom ?? "")) winners.set(subject, version);
  }
  return [...winners.values()].filter((version) => !hasEndedBy(version, date));
}

export async function versionsInForce(
  installation: Installation,
  { asOf, knownAt }: Clocks = {},
): Promise<Version[]> {
  return inForceOn(await historyAt(installation, knownAt), asOf ?? dateOf(installation.now()));
}

export function versionsOf(history: VersionHistory, subject: Subject): Version[] {
  return history.filter((version) => sameSubject(version, subject));
}

export function keysOf(history: VersionHistory, kind: Kind): string[] {
  return [...new Set(history.filter((version) => version.kind === kind).map(({ key }) => key))].sort();
}

/** The versions that take effect after the date, by effective date, less those that are replaced before they do. */
export function takingEffectAfter(history: VersionHistory, date: string): Version[] {
  const standing = history.filter((version) => version.effectiveFrom > date && !isCancelled(version));
  const slotOf = ({ kind, key, effectiveFrom }: Version): string => `${effectiveFrom} ${kind} ${key}`;
  const last = new Map(standing.map((version) => [slotOf(version), version]));
  return standing
    .filter((version) => last.get(slotOf(version)) === version)
    .sort((one, other) => one.effectiveFrom.localeCompare(other.effectiveFrom));
}

/**
 * The versions in force on the date, and the first version of each subject that starts later. A change measured on
 * these reaches every product that will ever use it.
 */
export function inForceOrFirst(history: VersionHistory, date: string): Version[] {
  const versions = inForceOn(history, date);
  for (const later of takingEffectAfter(history, date)) {
    if (!versions.some((version) => sameSubject(version, later))) versions.push(later);
  }
  return versions;
}

/** The retirement that keeps a subject out of force on the date, if one does. */
export function retirementOn(
  history: VersionHistory,
  subject: Subject,
  date: string,
): ApprovedEnding | undefined {
  const versions = versionsOf(history, subject);
  if (inForceOn(versions, date).length > 0) return undefined;
  return versions
    .flatMap(({ endings = [] }) => endings)
    .findLast(({ action, effectiveFrom }) => action === "retire" && effectiveFrom <= date);
}

/** The retirement, past or to come, after which no version brings a subject back. */
export function finalRetirement(history: VersionHistory, subject: Subject): ApprovedEnding | undefined {
  return retirementOn(history, subject, "9999-12-31");
}

/** The bases that a product names, and the parents of those that are derived. */
export async function basisKeysOf(
  db: Transaction,
  versions: readonly Snapshot[],
  { key }: Snapshot,
): Promise<string[]> {
  return (await neededBy(db, versions, [key])).flatMap((one) => (one.kind === "basis" ? one.key : []));
}

/** Those of `snapshots` that these products need: their own, and those of all that they depend on. */
export async function neededBy<T extends Snapshot>(
  db: Transaction,
  snapshots: readonly T[],
  codes: readonly string[],
): Promise<T[]> {
  const graph = await dependencyGraph(snapshots, (hash) => loadContent(db, hash));
  return snapshots.filter(
    graph.withDependencies(({ kind, key }) => kind === "product" && codes.includes(key)),
  );
}
