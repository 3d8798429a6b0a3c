import { InputError, parseWith } from "@basisbook/calc";
import { type Actor, allow, dateOf, found, type Installation } from "@basisbook/ledger";
import type { Version } from "@basisbook/review";
import { z } from "zod";
import { dateSchema } from "../input-fields.js";
import { type Clocks, versionsInForce } from "../versions/history.js";
import { findRelease, versionsOfRelease } from "./releases.js";

/** A release, or a point on both clocks. With neither, today. */
export interface VersionChoice extends Clocks {
  readonly release?: string | null;
}

export interface SelectedVersions {
  readonly release: string | null;
  readonly asOf: string;
  readonly versions: readonly Version[];
}

export async function selectVersions(
  installation: Installation,
  actor: Actor,
  { release: name, ...clocks }: VersionChoice,
): Promise<SelectedVersions> {
  allow(actor, "read approved figures");
  if (name == null) {
    const { asOf } = parseWith(z.object({ asOf: dateSchema }), {
      asOf: clocks.asOf ?? dateOf(installation.now()),
    });
    return {
      release: null,
      asOf,
      versions: await versionsInForce(installation, { asOf, knownAt: clocks.knownAt }),
    };
  }
  if (clocks.asOf != null || clocks.knownAt != null)
    throw InputError.at("release", "A release has its own date. Give a release or a date, not both.");
  const release = found(await findRelease(installation, actor, name), `release ${name}`);
  return {
    release: release.name,
    asOf: release.asOf,
    versions: await versionsOfRelease(installation, release),
  };
}
