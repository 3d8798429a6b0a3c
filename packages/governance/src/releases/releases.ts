import { InputError, parseWith } from "@basisbook/calc";
import type { AssumptionRelease } from "@basisbook/db";
import {
  type Actor,
  allow,
  commit,
  dateOf,
  type Installation,
  loadContent,
  nameKey,
  Refusal,
  storeContent,
} from "@basisbook/ledger";
import { pinned, type PinnedVersion, type Version } from "@basisbook/review";
import { z } from "zod";
import { dateSchema, nameSchema } from "../input-fields.js";
import { historyAt, inForceOn, readHistory } from "../versions/history.js";

/** What a release's hash is of. */
interface ReleaseContent {
  readonly format: 1;
  readonly name: string;
  readonly asOf: string;
  readonly versions: readonly PinnedVersion[];
}

const releaseSchema = z.object({ name: nameSchema, asOf: dateSchema.nullish() });

export async function createRelease(
  installation: Installation,
  actor: Actor,
  input: z.input<typeof releaseSchema>,
): Promise<AssumptionRelease> {
  allow(actor, "propose");
  const { name, asOf: given } = parseWith(releaseSchema, { ...input });
  return commit(installation, actor, async (tx) => {
    const taken = await tx.db.assumptionRelease.findUnique({ where: { nameKey: nameKey(name) } });
    if (taken)
      throw new Refusal(
        "CONFLICT",
        `There is already a release ${taken.name}, and a release never changes. Choose another name.`,
      );
    const asOf = given ?? dateOf(tx.at);
    const versions = pinned(inForceOn(await readHistory(tx.db), asOf));
    if (versions.length === 0)
      throw InputError.at("asOf", `Nothing is in force on ${asOf}. Choose a later date.`);
    const contentHash = await storeContent(tx.db, {
      format: 1,
      name,
      asOf,
      versions,
    } satisfies ReleaseContent);
    await tx.record({
      action: "release.created",
      summary: `Made release ${name} of the versions in force on ${asOf}`,
      subjectId: contentHash,
      details: { name, asOf, contentHash, versions },
    });
    return tx.db.assumptionRelease.create({
      data: { nameKey: nameKey(name), name, asOf, contentHash, createdByName: actor.name, createdAt: tx.at },
    });
  });
}

/** Newest first. */
export function listReleases({ db }: Installation, actor: Actor): Promise<AssumptionRelease[]> {
  allow(actor, "read approved figures");
  return db.assumptionRelease.findMany({ orderBy: { createdAt: "desc" } });
}

export function findRelease(
  { db }: Installation,
  actor: Actor,
  name: string,
): Promise<AssumptionRelease | null> {
  allow(actor, "read approved figures");
  return db.assumptionRelease.findUnique({ where: { nameKey: nameKey(name) } });
}

export async function versionsOfRelease(
  installation: Installation,
  { contentHash }: AssumptionRelease,
): Promise<Version[]> {
  const idOf = ({ kind, key, number }: PinnedVersion): string => `${kind} ${number} ${key}`;
  const history = new Map((await historyAt(installation)).map((version) => [idOf(version), version]));
  return (await loadContent<ReleaseContent>(installation.db, contentHash)).versions.map((version) =>
    history.get(idOf(version))!,
  );
}
