import { groupingsSchema, InputError, parseWith, type StudyResult, type StudyView } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { databaseArchive, loadContent } from "@basisbook/ledger";
import { assembleBasis, parentOf, type Snapshot } from "@basisbook/review";
import { LRUCache } from "lru-cache";
import { z } from "zod";
import { offload } from "../offload.js";
import { type FinishedStudy, versionsStudied } from "./study.js";

const CACHED_BYTES = 256 * 2 ** 20;
const CACHED_GROUPS = 50_000;

// Both are keyed by content, which never changes.
const knownExposures = new LRUCache<string, Uint8Array>({
  maxSize: CACHED_BYTES,
  sizeCalculation: ({ length }) => length,
});
const knownResults = new LRUCache<string, StudyResult>({
  max: 500,
  maxSize: CACHED_GROUPS,
  sizeCalculation: ({ groups }) => groups.length + 1,
});

export async function exposureBytes(
  db: Transaction,
  { summary: { exposuresHash } }: FinishedStudy,
): Promise<Uint8Array> {
  const bytes = knownExposures.get(exposuresHash) ?? (await databaseArchive(db).loadChunk(exposuresHash));
  knownExposures.set(exposuresHash, bytes);
  return bytes;
}

const bound = z.int().nullable();
const viewSchema = z.object({
  by: groupingsSchema.optional(),
  where: z
    .array(
      z.strictObject({
        name: z.string(),
        labels: z.array(z.string()).optional(),
        band: z.tuple([bound, bound]).optional(),
      }),
    )
    .max(20)
    .optional(),
});

/** A study's exposure against a basis: by default, its own and by its own grouping. */
export async function measureStudy(
  db: Transaction,
  study: FinishedStudy,
  view: StudyView = {},
  basis: Snapshot = study.inputs.basis,
  /** They hold its parent, if it is derived. */
  others: readonly Snapshot[] = versionsStudied(study.inputs),
): Promise<StudyResult> {
  const { inputs, summary } = study;
  const { by, where = [] } = parseWith(viewSchema, view);
  const { load } = databaseArchive(db);
  const hashes = [basis.resolvedHash, (await parentOf(basis, others, load))?.resolvedHash];
  if (
    !by &&
    where.length === 0 &&
    hashes[0] === inputs.basis.resolvedHash &&
    hashes[1] === inputs.parent?.resolvedHash
  )
    return loadContent(db, summary.groupsHash);
  const asked = { by: by ?? inputs.terms.by, where };
  const key = JSON.stringify([summary.exposuresHash, hashes, asked]);
  const result =
    knownResults.get(key) ??
    (await offload(
      "studyOfBytes",
      await exposureBytes(db, study),
      await assembleBasis(basis, others, load),
      asked,
    ));
  knownResults.set(key, result);
  return result;
}

/** Whether a refusal is of the basis, which has no rate for some of the census, and not of what was asked. */
export const isOfBasis = (error: unknown): error is InputError =>
  error instanceof InputError && error.problems.every(({ path }) => /^bas[ie]s/.test(path));
