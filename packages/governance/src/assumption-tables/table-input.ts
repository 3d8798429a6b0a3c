import { type AssumptionTable, InputError, withKeys } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { bytesOf, loadContent, openFile } from "@basisbook/ledger";
import { isTable, type TableEdits, type Version } from "@basisbook/review";
import { offload } from "../offload.js";
import type { UploadedBytes } from "./table-work.js";

const MAX_TABLE_FILE_BYTES = 64 * 2 ** 20;

/** A table starts from a file, or from a stored table, or else from the version edited. Edits then apply to that. */
export interface TableSource {
  readonly fileId?: string | null;
  readonly sheet?: string | null;
  readonly decimal?: string | null;
  readonly encoding?: string | null;
  readonly contentHash?: string | null;
  readonly keyColumns?: readonly string[] | null;
  readonly edits?: TableEdits | null;
  /** A stored table, as a rollback gives it. */
  readonly document?: unknown;
}

/** Nothing, if no table has this hash. */
export async function storedTable(db: Transaction, hash: string): Promise<AssumptionTable | undefined> {
  const content = (await db.content.count({ where: { hash } })) ? await loadContent(db, hash) : undefined;
  return isTable(content) ? content : undefined;
}

export async function uploadedBytes(db: Transaction, id: string, path: string): Promise<UploadedBytes> {
  const source = await openFile(db, id, path);
  if (source.size > MAX_TABLE_FILE_BYTES)
    throw InputError.at(path, `${source.name} is over 64 MB, the limit for a table's file. Split it.`);
  return { id, name: source.name, bytes: await bytesOf(source) };
}

/** Gives each table of one proposal. A workbook is fetched once for all its sheets. */
export function tableReader(
  db: Transaction,
): (given: TableSource, edited: Version | undefined) => Promise<AssumptionTable> {
  let upload: UploadedBytes | undefined;

  async function fromFile(
    id: string,
    given: TableSource,
    like: AssumptionTable | undefined,
  ): Promise<AssumptionTable> {
    const decimal = given.decimal ?? undefined;
    if (decimal !== undefined && decimal !== "." && decimal !== ",")
      throw InputError.at("decimal", 'Write "." or ",".');
    if (upload?.id !== id) upload = await uploadedBytes(db, id, "fileId");
    const { sheet, encoding, keyColumns } = given;
    const options = {
      sheet: sheet ?? undefined,
      encoding: encoding ?? undefined,
      keyColumns: keyColumns ?? undefined,
    };
    return offload("readUploadedTable", upload, { ...options, decimal, like }).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        error.problems.map(({ path, message }) => ({
          path: "fileId",
          message: path ? `${path}: ${message}` : message,
        })),
      );
    });
  }

  async function start(given: TableSource, edited: Version | undefined): Promise<AssumptionTable> {
    const { fileId, contentHash, keyColumns, document } = given;
    if (isTable(document)) return document;
    const stray = (["sheet", "decimal", "encoding"] as const).find((option) => given[option] != null);
    if (stray && fileId == null) throw InputError.at(stray, "This says how to read a file. Give fileId too.");
    const stored = contentHash == null ? undefined : await storedTable(db, contentHash);
    if (contentHash != null && !stored)
      throw InputError.at("contentHash", "No table has this hash. Take it from a version or a change.");
    const earlier = stored ?? (edited && (await loadContent<AssumptionTable>(db, edited.resolvedHash)));
    if (fileId != null) return fromFile(fileId, given, earlier);
    if (!earlier) throw InputError.at("fileId", "A new table starts from a file. Upload one.");
    return keyColumns ? withKeys(earlier, keyColumns) : earlier;
  }

  return async (given, edited) => {
    const table = await start(given, edited);
    if (!given.edits) return table;
    return offload("editedTable", table, given.edits).catch((error: unknown) => {
      throw error instanceof InputError ? error.within("edits") : error;
    });
  };
}
