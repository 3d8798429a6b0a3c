/** The work on tables that is done on another thread. */
import type { AssumptionTable } from "@basisbook/calc";
import {
  type Adoption,
  adoptTables,
  bytesSource,
  inLayoutOf,
  readTable,
  type Source,
  type TableOptions,
  writeTable,
} from "@basisbook/formats";
import { editTable, type TableEdits } from "@basisbook/review";

export interface UploadedBytes {
  readonly id: string;
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** The sheets of one workbook come one after another, and a source is opened only once. */
let last: { readonly id: string; readonly source: Source } | undefined;

/** A file of another format than the table's own is only a way to edit it: the model still reads the old format. */
export async function readUploadedTable(
  { id, name, bytes }: UploadedBytes,
  options: TableOptions,
): Promise<AssumptionTable> {
  if (last?.id !== id) last = { id, source: bytesSource(name, bytes) };
  const table = await readTable(last.source, options);
  const { like } = options;
  return like?.columns.length && like.layout.format !== table.layout.format
    ? writable(inLayoutOf(like, table))
    : table;
}

export function editedTable(table: AssumptionTable, edits: TableEdits): Promise<AssumptionTable> {
  return writable(editTable(table, edits));
}

/** What a table's file cannot hold is refused when it is proposed, not when a model needs it. */
async function writable(table: AssumptionTable): Promise<AssumptionTable> {
  await writeTable(table);
  return table;
}

export function adoptUploads(
  modelKey: string,
  files: readonly { path: string; bytes: Uint8Array }[],
): Promise<Adoption> {
  return adoptTables(
    modelKey,
    files.map(({ path, bytes }) => ({ path, open: () => bytesSource(path.split("/").at(-1)!, bytes) })),
  );
}
