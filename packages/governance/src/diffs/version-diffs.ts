import type { Basis } from "@basisbook/calc";
import { LRUCache } from "lru-cache";
import { type Actor, allow } from "../accounts/actor.js";
import { databaseArchive } from "../files/archive.js";
import { loadContent } from "../files/content.js";
import type { Installation } from "../installation.js";
import { offload } from "../jobs/offload.js";
import { found } from "../refusal.js";
import { diffEditions } from "../versions/diff-editions.js";
import { inForceOrFirst, timelineAt, versionsOf } from "../versions/timeline.js";
import { nameOf, type Subject, type Version } from "../versions/version.js";
import type { Diff, LastChanges, Rates } from "./diff.js";

// Keyed by content, which never changes.
const knownRates = new LRUCache<string, Rates>({ max: 20 });
const knownChanges = new LRUCache<string, LastChanges>({ max: 20 });

/**
 * The version that this one was a change to: the one in force on its effective date when it was approved. After
 * a version with a future date, that is not the number before. `history` is its subject's, oldest first.
 */
export function versionReplacedBy(history: readonly Version[], version: Version): Version | undefined {
  return inForceOrFirst(history.slice(0, version.number - 1), version.effectiveFrom)[0];
}

export async function ratesOfVersion({ db }: Installation, { resolvedHash }: Version): Promise<Rates> {
  const rates =
    knownRates.get(resolvedHash) ?? (await offload("ratesOf", await loadContent<Basis>(db, resolvedHash)));
  knownRates.set(resolvedHash, rates);
  return rates;
}

/** Follows each rate of a basis version back through the versions that it descends from. */
export async function lastChangesOfVersion(
  installation: Installation,
  version: Version,
): Promise<LastChanges> {
  const history = versionsOf(await timelineAt(installation), version);
  const line: Version[] = [];
  for (let step: Version | undefined = version; step; step = versionReplacedBy(history, step))
    line.unshift(step);
  const key = line.map(({ number, resolvedHash }) => `${number} ${resolvedHash}`).join();
  const known = knownChanges.get(key);
  if (known) return known;
  const bases = await Promise.all(
    line.map(async ({ number, resolvedHash }) => ({
      number,
      basis: await loadContent<Basis>(installation.db, resolvedHash),
    })),
  );
  const changes = await offload("lastChanges", bases);
  knownChanges.set(key, changes);
  return changes;
}

/** `to` is the latest version unless given, and `from` the one that it replaced. */
export async function diffVersions(
  installation: Installation,
  actor: Actor,
  { from, to, ...subject }: Subject & { readonly from?: number | null; readonly to?: number | null },
): Promise<{ from: number | null; to: number; diff: Diff }> {
  allow(actor, "read approved figures");
  const history = versionsOf(await timelineAt(installation), subject);
  const numbered = (number: number): Version =>
    found(history[number - 1], `version ${number} of ${nameOf(subject)}`);
  const after = to == null ? found(history.at(-1), nameOf(subject)) : numbered(to);
  const before = from == null ? versionReplacedBy(history, after) : numbered(from);
  const diff = await diffEditions(databaseArchive(installation.db), before, after);
  return { from: before?.number ?? null, to: after.number, diff };
}
