import { stat } from "node:fs/promises";
import { InputError } from "@basisbook/calc";
import { print } from "../offline/output.js";
import { printable } from "../offline/text-table.js";
import { serverClient } from "../propose/server-client.js";
import { hashOfFile } from "./fingerprint.js";
import { pathWithin } from "./input-folder.js";

export interface ReconcileOptions {
  readonly server: string;
  readonly release?: string;
  readonly json?: boolean;
}

const THEY_DIFFER = 1;

const FILES =
  "query ($model: String!, $release: String) { model: externalModel(key: $model) { files(release: $release) { path sha256 } } }";
const RECONCILE = `mutation ($input: ModelReconciliationInput!) {
  done: reconcileModel(input: $input) {
    id model release asOf matches differenceCount
    files { path status differenceCount notes expectedSha256 foundSha256 differences { sheet key column expected found message } }
  }
}`;

interface Reconciled {
  readonly release: string | null;
  readonly asOf: string;
  readonly matches: boolean;
  readonly files: readonly {
    readonly path: string;
    readonly status: string;
    readonly differenceCount: number;
    readonly notes: readonly string[];
    readonly differences: readonly { readonly sheet: string | null; readonly message: string }[];
  }[];
}

function describe(model: string, folder: string, { release, asOf, matches, files }: Reconciled): string[] {
  const approved = `model ${model} ${release === null ? `as in force on ${asOf}` : `in release ${release}`}`;
  const differing = files.filter(({ differenceCount }) => differenceCount > 0).length;
  return [
    matches
      ? `${folder} matches ${approved}, in every cell of ${files.length === 1 ? "its one file" : `all ${files.length} files`}.`
      : `${folder} DIFFERS from ${approved}, in ${differing} of ${files.length} files.`,
    ...files.flatMap(({ path, status, differenceCount, differences, notes }) => [
      ...differences.map(
        ({ sheet, message }) => `  ${path}${sheet === null ? "" : `, sheet ${sheet}`}: ${message}`,
      ),
      ...(differenceCount > differences.length
        ? [`  ${path}: and ${(differenceCount - differences.length).toLocaleString("en-US")} more.`]
        : []),
      ...(status === "EQUIVALENT" && notes.length === 0
        ? ["It is written differently, with the same value in every cell."]
        : notes
      ).map((note) => `  ${path}: Note: ${note}`),
    ]),
    "The reconciliation is in the trail.",
  ];
}

export async function runReconcile(
  model: string,
  folder: string,
  { server: address, release, json }: ReconcileOptions,
): Promise<void> {
  const server = serverClient(address, process.env.BASISBOOK_TOKEN?.trim());
  if (!(await stat(folder).catch(() => undefined))?.isDirectory())
    throw InputError.at(folder, "There is no such folder. Check the path.");
  const approved = await server.graphql<{ model: { files: { path: string; sha256: string }[] } | null }>(
    FILES,
    { model, release },
  );
  if (!approved.model) throw InputError.at("", `There is no approved model ${model}. Check its key.`);

  const files: { path: string; fileId: string }[] = [];
  for (const { path, sha256 } of approved.model.files) {
    const local = pathWithin(folder, path);
    const stats = await stat(local).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== "ENOENT" && error.code !== "ENOTDIR") throw error;
    });
    if (!stats?.isFile()) continue;
    const hash = await hashOfFile(local);
    files.push({ path, fileId: hash === sha256 || stats.size === 0 ? hash : await server.upload(local) });
  }
  const { done } = await server.graphql<{ done: Reconciled }>(RECONCILE, {
    input: { model, release, files },
  });
  if (!done.matches) process.exitCode = THEY_DIFFER;
  await print(
    json
      ? [`${JSON.stringify(done)}\n`]
      : describe(model, folder, done).map((line) => `${printable(line)}\n`),
  );
}
