import { type Actor, allow, dateOf, found, type Installation, loadContent } from "@basisbook/ledger";
import { KINDS, nameOf, type Snapshot, type Subject, type Version } from "@basisbook/review";
import {
  type Clocks,
  inForceOn,
  takingEffectAfter,
  type VersionHistory,
  historyAt,
  versionsOf,
} from "./history.js";

export function listVersions(installation: Installation, actor: Actor): Promise<VersionHistory> {
  allow(actor, "read approved figures");
  return historyAt(installation);
}

export async function listVersionsInForce(
  installation: Installation,
  actor: Actor,
  clocks: Clocks,
): Promise<Version[]> {
  allow(actor, "read approved figures");
  return inForceOn(await historyAt(installation, clocks.knownAt), clocks.asOf ?? dateOf(installation.now()));
}

export async function listUpcomingVersions(installation: Installation, actor: Actor): Promise<Version[]> {
  return takingEffectAfter(await listVersions(installation, actor), dateOf(installation.now()));
}

/** The document as its author wrote it, with its keys in the order in which people read them. */
export async function documentOf(
  { db }: Installation,
  { kind, contentHash, unstored }: Snapshot & { readonly unstored?: object },
): Promise<object> {
  const document = unstored ?? (await loadContent(db, contentHash));
  try {
    return KINDS[kind].parse(document);
  } catch {
    // What an earlier release stored must open even if this one would refuse it as new.
    return document;
  }
}

export async function findVersion(
  installation: Installation,
  actor: Actor,
  wanted: Subject & { number: number },
): Promise<Version> {
  const version = versionsOf(await listVersions(installation, actor), wanted)[wanted.number - 1];
  return found(version, `version ${wanted.number} of ${nameOf(wanted)}`);
}
