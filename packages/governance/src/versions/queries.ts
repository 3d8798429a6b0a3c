import { type Actor, allow } from "../accounts/actor.js";
import { dateOf } from "../calendar.js";
import { loadContent } from "../files/content.js";
import type { Installation } from "../installation.js";
import { found } from "../refusal.js";
import { PARSE } from "./documents.js";
import {
  type Clocks,
  inForceOn,
  takingEffectAfter,
  type Timeline,
  timelineAt,
  versionsOf,
} from "./timeline.js";
import { type Edition, nameOf, type Subject, type Version } from "./version.js";

export function listVersions(installation: Installation, actor: Actor): Promise<Timeline> {
  allow(actor, "read approved figures");
  return timelineAt(installation);
}

export async function listVersionsInForce(
  installation: Installation,
  actor: Actor,
  clocks: Clocks,
): Promise<Version[]> {
  allow(actor, "read approved figures");
  return inForceOn(await timelineAt(installation, clocks.knownAt), clocks.asOf ?? dateOf(installation.now()));
}

export async function listUpcomingVersions(installation: Installation, actor: Actor): Promise<Version[]> {
  return takingEffectAfter(await listVersions(installation, actor), dateOf(installation.now()));
}

/** The document as its author wrote it, with its keys in the order in which people read them. */
export async function documentOf(
  { db }: Installation,
  { kind, contentHash, unstored }: Edition & { readonly unstored?: object },
): Promise<object> {
  const document = unstored ?? (await loadContent(db, contentHash));
  try {
    return PARSE[kind](document);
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
