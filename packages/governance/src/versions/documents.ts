import type { Transaction } from "@basisbook/db";
import type { Archive } from "@basisbook/ledger";
import { type Kind, KINDS, type Snapshot } from "@basisbook/review";
import { readCitedFile } from "./cited-files.js";

/** Checks a document and reads the files that it cites. */
export async function resolveDocument(db: Transaction, kind: Kind, document: unknown): Promise<object> {
  const definition = KINDS[kind];
  return definition.resolve(definition.parse(document), (citation) => readCitedFile(db, citation));
}

export async function storeDocument(
  archive: Archive,
  document: object,
  resolved: object,
): Promise<Pick<Snapshot, "contentHash" | "resolvedHash">> {
  const contentHash = await archive.store(document);
  return { contentHash, resolvedHash: resolved === document ? contentHash : await archive.store(resolved) };
}
