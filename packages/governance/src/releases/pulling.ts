import { ENGINE_VERSION } from "@basisbook/calc";
import type { ZipFile } from "@basisbook/formats";
import {
  type Actor,
  type Archive,
  databaseArchive,
  found,
  type Installation,
  scratchArchive,
  sha256,
} from "@basisbook/ledger";
import {
  dependencyGraph,
  type ExternalModel,
  inputsOf,
  MANIFEST_PATH,
  pinFiles,
  pinned,
  type PinnedFile,
  type Version,
} from "@basisbook/review";
import { bytesOfFile } from "../model-runs/input-files.js";
import { type SelectedVersions, selectVersions, type VersionChoice } from "./selection.js";

/** A model's files in a release or on a date. Its `versions` are the model's own, and those that it reads. */
export interface ApprovedInputs extends SelectedVersions {
  readonly key: string;
  readonly model: ExternalModel;
  readonly files: readonly PinnedFile[];
  /** Holds what `files` name. */
  readonly archive: Archive;
}

export async function approvedInputs(
  installation: Installation,
  actor: Actor,
  key: string,
  choice: VersionChoice,
): Promise<ApprovedInputs> {
  const { release, asOf, versions: all } = await selectVersions(installation, actor, choice);
  const archive = scratchArchive(databaseArchive(installation.db));
  const isModel = (version: Version): boolean => version.kind === "external-model" && version.key === key;
  const version = found(
    all.find(isModel),
    `model ${key} ${release === null ? `in force on ${asOf}` : `in release ${release}`}`,
  );
  const versions = all.filter((await dependencyGraph(all, archive.load)).withDependencies(isModel));
  const model = await archive.load<ExternalModel>(version.resolvedHash);
  return {
    key,
    release,
    asOf,
    versions,
    model,
    archive,
    files: await pinFiles(archive, model, versions, ENGINE_VERSION),
  };
}

export async function hashesOfInputs({
  archive,
  files,
}: ApprovedInputs): Promise<{ path: string; sha256: string }[]> {
  const hashes = [];
  for (const file of files)
    hashes.push({ path: file.path, sha256: sha256(await bytesOfFile(archive, file)) });
  return hashes;
}

/** The inputs and then their manifest. The same versions give the same bytes. */
export async function* pulledFiles({
  key,
  release,
  asOf,
  versions,
  model,
  archive,
  files,
}: ApprovedInputs): AsyncGenerator<ZipFile> {
  const inputs = inputsOf(model);
  const listed = [];
  for (const file of files) {
    const { path } = file;
    const content = await bytesOfFile(archive, file);
    listed.push({
      path,
      sha256: sha256(content),
      holds: inputs.filter((input) => input.path === path).map(({ sheet, source }) => ({ sheet, ...source })),
    });
    yield { path, content };
  }
  const manifest = {
    format: "basisbook-inputs",
    version: 1,
    model: key,
    release,
    asOf,
    engineVersion: ENGINE_VERSION,
    versions: pinned(versions),
    files: listed,
  };
  yield { path: MANIFEST_PATH, content: `${JSON.stringify(manifest, null, 2)}\n` };
}
