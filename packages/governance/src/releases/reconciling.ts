/** Whether the files that production ran are the ones that were approved. */
import { randomUUID } from "node:crypto";
import { InputError } from "@basisbook/calc";
import type { ModelReconciliation, Transaction } from "@basisbook/db";
import {
  type Actor,
  allow,
  bytesOf,
  commit,
  contentHash,
  type Installation,
  loadContent,
  openFile,
  sha256,
  storeContent,
} from "@basisbook/ledger";
import {
  assembleBasis,
  inputsOf,
  parentOf,
  pinned,
  type PinnedFile,
  type PinnedVersion,
  sameSubject,
  subjectOf,
  type Version,
} from "@basisbook/review";
import { loadFile } from "../model-runs/input-files.js";
import { type FileComparison, plainDifference } from "../model-runs/input-work.js";
import { offload } from "../offload.js";
import { versionsInForce } from "../versions/history.js";
import { type ApprovedInputs, approvedInputs } from "./pulling.js";

const MAX_FILE_BYTES = 64 * 2 ** 20;
/** Differences are all counted. This many are spelt out, with at least a few for every file. */
const DIFFERENCES_LISTED = 5000;
const LISTED_PER_FILE = 10;
const RECONCILIATIONS_LISTED = 50;

export interface ReconciledFile extends FileComparison {
  readonly path: string;
  /** `equivalent` has the same cells in other bytes. */
  readonly status: "identical" | "equivalent" | "different" | "missing";
  /** Names what the file should have held, whatever the versions' numbers. */
  readonly sourceHash: string;
  readonly expectedSha256: string;
  readonly foundSha256: string | null;
}

interface ReconciliationContent {
  readonly format: 1;
  readonly versions: readonly PinnedVersion[];
  readonly files: readonly ReconciledFile[];
}

interface ReconciliationInput {
  readonly model: string;
  readonly release?: string | null;
  /** An upload's id is its SHA-256, so a file whose hash is the expected one need not be uploaded. */
  readonly files: readonly { readonly path: string; readonly fileId: string }[];
}

async function reconcileFile(
  db: Transaction,
  { archive }: ApprovedInputs,
  file: PinnedFile,
  fileId: string | undefined,
  limit: number,
): Promise<ReconciledFile> {
  const loaded = await loadFile(archive, file);
  const expected = await offload("writeInputFile", loaded);
  const named = {
    path: file.path,
    sourceHash: contentHash(file),
    expectedSha256: sha256(expected),
    foundSha256: fileId ?? null,
  };
  const different = (message: string): ReconciledFile => ({
    ...named,
    status: "different",
    ...plainDifference(message),
  });
  if (fileId === undefined) return { ...different("The file is missing."), status: "missing" };
  if (fileId === named.expectedSha256)
    return { ...named, status: "identical", count: 0, differences: [], notes: [] };
  if (fileId === sha256("")) return different("The file is empty.");
  const source = await openFile(db, fileId, file.path);
  if (source.size > MAX_FILE_BYTES)
    return different(
      "The file is not the approved one, and at over 64 MB it is too large to compare by cell.",
    );
  const comparison = await offload("compareInputFile", loaded, expected, await bytesOf(source), limit);
  return { ...named, status: comparison.count > 0 ? "different" : "equivalent", ...comparison };
}

/** With a release or, without one, with the versions in force today. It goes in the trail whatever it finds. */
export async function reconcileModel(
  installation: Installation,
  actor: Actor,
  input: ReconciliationInput,
): Promise<ModelReconciliation> {
  allow(actor, "propose");
  const { db } = installation;
  const approved = await approvedInputs(installation, actor, input.model, { release: input.release });
  const { key: modelKey, release, asOf } = approved;
  const given = new Map<string, string>();
  for (const [at, { path, fileId }] of input.files.entries()) {
    if (given.has(path)) throw InputError.at(`files[${at}].path`, "This path is given twice. Give it once.");
    given.set(path, fileId);
  }

  const files: ReconciledFile[] = [];
  let room = DIFFERENCES_LISTED;
  for (const file of approved.files) {
    files.push(
      await reconcileFile(db, approved, file, given.get(file.path), Math.max(LISTED_PER_FILE, room)),
    );
    room -= files.at(-1)!.differences.length;
  }
  const differing = files.filter(({ count }) => count > 0);
  const differenceCount = Math.min(
    2 ** 31 - 1,
    differing.reduce((sum, { count }) => sum + count, 0),
  );
  const hash = await storeContent(db, {
    format: 1,
    versions: pinned(approved.versions),
    files,
  } satisfies ReconciliationContent);

  return commit(installation, actor, async (tx) => {
    const id = randomUUID();
    const against = release === null ? `the versions in force on ${asOf}` : `release ${release}`;
    await tx.record({
      action: "model.reconciled",
      summary: `Reconciled the inputs of model ${modelKey} with ${against}: ${differing.length === 0 ? "they match" : `${differing.length} of ${files.length} files differ`}`,
      keys: [modelKey],
      subjectId: id,
      details: {
        model: modelKey,
        release,
        asOf,
        matches: differenceCount === 0,
        differenceCount,
        differingFiles: differing.map(({ path }) => path),
        contentHash: hash,
      },
    });
    return tx.db.modelReconciliation.create({
      data: {
        id,
        modelKey,
        release,
        asOf,
        differenceCount,
        contentHash: hash,
        reconciledByName: actor.name,
        reconciledAt: tx.at,
      },
    });
  });
}

/** The latest, newest first. */
export function reconciliationsOf(
  { db }: Installation,
  actor: Actor,
  modelKey: string,
  take = RECONCILIATIONS_LISTED,
): Promise<ModelReconciliation[]> {
  allow(actor, "read working papers");
  return db.modelReconciliation.findMany({ where: { modelKey }, orderBy: { reconciledAt: "desc" }, take });
}

export function findReconciliation(
  { db }: Installation,
  actor: Actor,
  id: string,
): Promise<ModelReconciliation | null> {
  allow(actor, "read working papers");
  return db.modelReconciliation.findUnique({ where: { id } });
}

export async function filesOfReconciliation(
  { db }: Installation,
  { contentHash }: ModelReconciliation,
): Promise<readonly ReconciledFile[]> {
  return (await loadContent<ReconciliationContent>(db, contentHash)).files;
}

/** The versions in force today whose content the latest reconciliation did not find in production. */
export async function unseenInProduction(
  installation: Installation,
  actor: Actor,
  key: string,
): Promise<Version[]> {
  const [latest] = await reconciliationsOf(installation, actor, key, 1);
  if (
    !(await versionsInForce(installation)).some((version) =>
      sameSubject(version, { kind: "external-model", key }),
    )
  )
    return [];
  const { model, files, versions, archive } = await approvedInputs(installation, actor, key, {});
  const matched = latest
    ? (await filesOfReconciliation(installation, latest)).filter(({ count }) => count === 0)
    : [];
  const seen = new Set(matched.map(({ sourceHash }) => sourceHash));
  const paths = new Set(files.filter((file) => !seen.has(contentHash(file))).map(({ path }) => path));
  // Of a workbook's tables, those that were there before and have not changed since were seen.
  const earlier = latest
    ? (await loadContent<ReconciliationContent>(installation.db, latest.contentHash)).versions
    : [];
  const isNew = (version: Version): boolean =>
    !earlier.some((was) => sameSubject(was, version) && was.resolvedHash === version.resolvedHash);
  const unseen = new Set<Version>();
  for (const { path, sheet, source } of inputsOf(model).filter(({ path }) => paths.has(path))) {
    const own = versions.find((version) => sameSubject(version, subjectOf(source)))!;
    const wasMatched = sheet !== undefined && matched.some((file) => file.path === path);
    if (!wasMatched || isNew(own)) unseen.add(own);
    if (own.kind !== "basis") continue;
    // A basis's rates also change with its parent and its curve, under the same version number.
    const parent = await parentOf(own, versions, archive.load);
    const { currentInterest } = await assembleBasis(own, versions, archive.load);
    const curve = source.section === "currentInterest" ? currentInterest?.curve : undefined;
    for (const version of versions.filter(isNew))
      if (version === parent || (version.kind === "curve" && version.key === curve)) unseen.add(version);
  }
  return versions.filter((version) => unseen.has(version));
}
