import { parseBasis, parseProduct, parseWith, resolveBasis, resolveProduct } from "@basisbook/calc";
import type { Citation, FileRates } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import type { Archive } from "@basisbook/ledger";
import { approvalPolicySchema, type Snapshot, type Kind } from "@basisbook/review";
import { readCitedFile } from "./cited-files.js";

/** Checks a document, and puts its keys in the order in which people read them. */
export const PARSE: Record<Kind, (document: unknown) => object> = {
  basis: parseBasis,
  product: parseProduct,
  "approval-policy": (document) => parseWith(approvalPolicySchema, document),
};

/** Checks a document and reads the files that it cites. */
export async function resolveDocument(db: Transaction, kind: Kind, document: unknown): Promise<object> {
  const read = (citation: Citation): Promise<FileRates> => readCitedFile(db, citation);
  if (kind === "basis") return resolveBasis(parseBasis(document), read);
  if (kind === "product") return resolveProduct(parseProduct(document), read);
  return PARSE[kind](document);
}

export async function storeDocument(
  archive: Archive,
  document: object,
  resolved: object,
): Promise<Pick<Snapshot, "contentHash" | "resolvedHash">> {
  return { contentHash: await archive.store(document), resolvedHash: await archive.store(resolved) };
}
