import type { ProductDocument } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { dateOf } from "../calendar.js";
import { settledAt } from "../commit.js";
import { loadContent } from "../files/content.js";
import type { Installation } from "../installation.js";
import { type Edition, type Kind, sameSubject, type Subject, type Version } from "./version.js";

/** Every version of everything, in the order of approval. */
export type Timeline = readonly Version[];

/** A point on both clocks. */
export interface Clocks {
  /** Default: today. */
  readonly asOf?: string | null;
  /** Default: now. */
  readonly knownAt?: Date | null;
}

export async function readTimeline(db: Transaction): Promise<Timeline> {
  return (await db.version.findMany({ orderBy: { serial: "asc" } })) as Version[];
}

const lastRead = new WeakMap<Installation, Timeline>();

/** The timeline as it was known at a time. Each call asks PostgreSQL whether there is more, so it is never stale. */
export async function timelineAt(installation: Installation, knownAt?: Date | null): Promise<Timeline> {
  const settled = knownAt && (await settledAt(installation, knownAt));
  const [newest] = await installation.db.$queryRaw<{ serial: number | null }[]>`
    SELECT max("serial") AS "serial" FROM "Version"`;
  let timeline = lastRead.get(installation);
  if (timeline?.length !== (newest?.serial ?? 0)) {
    timeline = await readTimeline(installation.db);
    lastRead.set(installation, timeline);
  }
  return settled ? timeline.filter((version) => version.approvedAt <= settled) : timeline;
}

/** For each subject, among the versions effective by the date: the latest effective date, then the highest number. */
export function inForceOn(timeline: Timeline, date: string): Version[] {
  const winners = new Map<string, Version>();
  for (const version of timeline) {
    if (version.effectiveFrom > date) continue;
    const subject = `${version.kind} ${version.key}`;
    if (version.effectiveFrom >= (winners.get(subject)?.effectiveFrom ?? "")) winners.set(subject, version);
  }
  return [...winners.values()];
}

export async function versionsInForce(
  installation: Installation,
  { asOf, knownAt }: Clocks = {},
): Promise<Version[]> {
  return inForceOn(await timelineAt(installation, knownAt), asOf ?? dateOf(installation.now()));
}

export function versionsOf(timeline: Timeline, subject: Subject): Version[] {
  return timeline.filter((version) => sameSubject(version, subject));
}

export function keysOf(timeline: Timeline, kind: Kind): string[] {
  return [...new Set(timeline.filter((version) => version.kind === kind).map(({ key }) => key))].sort();
}

/** The versions that take effect after the date, by effective date, less those that are replaced before they do. */
export function takingEffectAfter(timeline: Timeline, date: string): Version[] {
  return timeline
    .filter(
      (version) =>
        version.effectiveFrom > date && inForceOn(timeline, version.effectiveFrom).includes(version),
    )
    .sort((one, other) => one.effectiveFrom.localeCompare(other.effectiveFrom));
}

/**
 * The versions in force on the date, and the first version of each subject that starts later. A change measured on
 * these reaches every product that will ever use it.
 */
export function inForceOrFirst(timeline: Timeline, date: string): Version[] {
  const versions = inForceOn(timeline, date);
  for (const later of takingEffectAfter(timeline, date)) {
    if (!versions.some((version) => sameSubject(version, later))) versions.push(later);
  }
  return versions;
}

export async function basisKeysOf(db: Transaction, product: Edition): Promise<string[]> {
  return Object.values((await loadContent<ProductDocument>(db, product.contentHash)).bases);
}

/** Those of `editions` that these products need: their own, and their bases'. */
export async function neededBy<T extends Edition>(
  db: Transaction,
  editions: readonly T[],
  codes: readonly string[],
): Promise<T[]> {
  const products = editions.filter(({ kind, key }) => kind === "product" && codes.includes(key));
  const keys = new Set((await Promise.all(products.map((product) => basisKeysOf(db, product)))).flat());
  return editions.filter(
    (edition) => products.includes(edition) || (edition.kind === "basis" && keys.has(edition.key)),
  );
}
