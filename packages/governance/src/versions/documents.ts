import type { Transaction } from "@basisbook/db";
import type { Archive } from "@basisbook/ledger";
import { type Kind, KINDS, type Snapshot } from "@basisbook/review";
import { readCitedFile } from "./cited-files.js";
import { lockCurves } from "./curve-locks.js";

/** Checks a document and reads the files that it cites and the curves that it locks in. */
export async function resolveDocument(db: Transaction, kind: Kind, document: unknown): Promise<object> {
  const definition = KINDS[kind];
  const resolved = await definition.resolve(definition.parse(document), (citation) =>
    readCitedFile(db, citation),
  );
  return kind === "basis" ? lockCurves(db, resolved) : resolved;
}

export async function storeDocument(
  archive: Archive,
  document: object,
  resolved: object,
): Promise<Pick<Snapshot, "contentHash" | "resolvedHash">> {
  const contentHash = await archive.store(document);
  return { contentHash, resolvedHash: resolved === document ? contentHash : await archive.store(resolved) };
}
