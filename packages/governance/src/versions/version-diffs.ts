import type { StatedBasis } from "@basisbook/calc";
import {
  type Actor,
  allow,
  can,
  databaseArchive,
  found,
  type Installation,
  loadContent,
} from "@basisbook/ledger";
import {
  type Diff,
  type LastChanges,
  nameOf,
  type Rates,
  type Subject,
  type Version,
  withStewardship,
} from "@basisbook/review";
import { LRUCache } from "lru-cache";
import { offload } from "../offload.js";
import { diffSnapshots } from "./diff-snapshots.js";
import { asKnownAt } from "./endings.js";
import { inForceOrFirst, historyAt, versionsOf } from "./history.js";
import { stewardshipOf } from "./stewardship.js";

// Keyed by content, which never changes.
const knownRates = new LRUCache<string, Rates>({ max: 20 });
const knownChanges = new LRUCache<string, LastChanges>({ max: 20 });

/**
 * The version that this one was a change to: the one in force on its effective date when it was approved. After
 * a version with a future date, that is not the number before. `history` is its subject's, oldest first.
 */
export function versionReplacedBy(history: readonly Version[], version: Version): Version | undefined {
  const earlier = history.slice(0, version.number - 1);
  return inForceOrFirst(
    asKnownAt(earlier, new Date(version.approvedAt.getTime() - 1)),
    version.effectiveFrom,
  )[0];
}

/** The versions that this one descends from, oldest first, and then itself. */
export async function lineageOf(installation: Installation, version: Version): Promise<Version[]> {
  const history = versionsOf(await historyAt(installation), version);
  const line: Version[] = [];
  for (let step: Version | undefined = version; step; step = versionReplacedBy(history, step))
    line.unshift(step);
  return line;
}

export async function ratesOfVersion({ db }: Installation, { resolvedHash }: Version): Promise<Rates> {
  const rates =
    knownRates.get(resolvedHash) ??
    (await offload("ratesOf", await loadContent<StatedBasis>(db, resolvedHash)));
  knownRates.set(resolvedHash, rates);
  return rates;
}

/** Follows each rate of a basis version back through the versions that it descends from. */
export async function lastChangesOfVersion(
  installation: Installation,
  version: Version,
): Promise<LastChanges> {
  const line = await lineageOf(installation, version);
  const key = line.map(({ number, resolvedHash }) => `${number} ${resolvedHash}`).join();
  const known = knownChanges.get(key);
  if (known) return known;
  const bases = await Promise.all(
    line.map(async ({ number, resolvedHash }) => ({
      number,
      basis: await loadContent<StatedBasis>(installation.db, resolvedHash),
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
  const history = versionsOf(await historyAt(installation), subject);
  const numbered = (number: number): Version =>
    found(history[number - 1], `version ${number} of ${nameOf(subject)}`);
  const after = to == null ? found(history.at(-1), nameOf(subject)) : numbered(to);
  const before = from == null ? versionReplacedBy(history, after) : numbered(from);
  const diff = await diffSnapshots(databaseArchive(installation.db), before, after);
  const numbers = { from: before?.number ?? null, to: after.number };
  // The inventory names people, and is among the working papers.
  if (!before || !can(actor, "read working papers")) return { ...numbers, diff };
  const [was, is] = await Promise.all(
    [before, after].map((one) => stewardshipOf(installation.db, history, one)),
  );
  return { ...numbers, diff: withStewardship(diff, was!, is!) };
}
