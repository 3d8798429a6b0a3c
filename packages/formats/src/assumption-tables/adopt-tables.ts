import {
  type AssumptionTable,
  InputError,
  PROPOSAL_TABLE_LIMIT,
  repeatedRows,
  rowCount,
  suggestKeys,
} from "@basisbook/calc";
import type { Source } from "../input/source.js";
import { tablesInFile } from "./read-table.js";

export interface AdoptedTable {
  readonly key: string;
  /** Of its file, within the model's folder. */
  readonly path: string;
  readonly sheet?: string;
  readonly keyColumns: readonly string[];
  readonly columns: readonly string[];
  readonly rowCount: number;
}

type Input =
  { readonly table: string } | { readonly sheets: Readonly<Record<string, { readonly table: string }>> };

export interface Adoption {
  readonly tables: readonly AdoptedTable[];
  readonly skipped: readonly { readonly path: string; readonly reason: string }[];
  /** The external model's document: the files that it reads, and the table behind each. */
  readonly model: { readonly inputs: Readonly<Record<string, Input>> };
}

interface FolderFile {
  /** With / between folders. */
  readonly path: string;
  /** Not called for a file whose name rules it out. */
  open(): Source | Promise<Source>;
}

const TABLE_FILE = /\.(csv|tsv|tab|fac|xlsx|xlsm)$/i;
/** As often prose or a program's output. */
const PERHAPS_TABLE_FILE = /\.(txt|dat|prn|psv|rpt)$/i;
const MODEL_KEY = /^[\p{L}\p{N}][\p{L}\p{N}._+-]{0,63}(?<!\.)$/u;
const LONGEST_KEY = 190;

/** By its name, as against a document in YAML or JSON. */
export const isTableFile = (path: string): boolean => TABLE_FILE.test(path) || PERHAPS_TABLE_FILE.test(path);

function ruledOut(path: string): string | undefined {
  if (/(^|\/)(\.|~\$|__MACOSX\/)/.test(path)) return "It is a hidden or temporary file.";
  if (/\.xls[b]?$|\.ods$/i.test(path)) return "This kind of workbook is not read. Save it as .xlsx.";
  return isTableFile(path) ? undefined : "It is not CSV, TSV, .fac or .xlsx.";
}

/** Prose split at its commas or spaces has no column that is mostly numbers. */
const holdsFigures = ({ columns }: AssumptionTable): boolean =>
  columns.some(({ cells }) => cells.filter((cell) => typeof cell === "number").length * 2 > cells.length);

const keyPart = (name: string): string =>
  name
    .normalize("NFC")
    .replace(/[^\p{L}\p{N}._+-]+/gu, "-")
    .replace(/^[.+-]+|[.-]+$/g, "") || "table";

/** A workbook is adopted whole or not at all: a model that is given half of one would fail, or worse, would not. */
async function tablesOf(file: FolderFile): Promise<Omit<AdoptedTable, "key">[]> {
  const { path } = file;
  const found: Omit<AdoptedTable, "key">[] = [];
  for (const each of await tablesInFile(await file.open())) {
    const table = await each.read();
    if (!TABLE_FILE.test(path) && !holdsFigures(table))
      throw InputError.at("", "It has no column of numbers. If it is a table, name it .csv or .tsv.");
    found.push({
      path,
      ...(each.sheet !== undefined && { sheet: each.sheet }),
      // Keys that a file declares and then repeats would fail their check.
      keyColumns: repeatedRows(table).length ? suggestKeys(table.columns) : table.keyColumns,
      columns: table.columns.map(({ name }) => name),
      rowCount: rowCount(table),
    });
  }
  return found;
}

/** Finds the tables in a model's folder, and gives each a key under the model's. */
export async function adoptTables(modelKey: string, files: readonly FolderFile[]): Promise<Adoption> {
  if (!MODEL_KEY.test(modelKey))
    throw InputError.at("", "Give the model a key of 1 to 64 letters, digits and . _ + -, such as ul.");
  const tables: AdoptedTable[] = [];
  const skipped: { path: string; reason: string }[] = [];
  const inputs = new Map<string, Input>();
  const taken = new Set<string>();
  const freeKey = (path: string, sheet: string | undefined): string => {
    const parts = [...path.replace(/\.\w+$/, "").split("/"), ...(sheet === undefined ? [] : [sheet])];
    const wanted = [modelKey, ...parts.map(keyPart)]
      .join("/")
      .slice(0, LONGEST_KEY)
      .replace(/[/\p{Cs}]+$/u, "");
    let key = wanted;
    for (let copy = 2; taken.has(key.toLowerCase()); copy++) key = `${wanted}-${copy}`;
    taken.add(key.toLowerCase());
    return key;
  };

  for (const file of files.toSorted((one, other) => (one.path < other.path ? -1 : 1))) {
    const { path } = file;
    const found =
      ruledOut(path) ??
      (await tablesOf(file).catch((error: unknown) => {
        if (error instanceof InputError) return error.message.replace(`${path.split("/").at(-1)}: `, "");
        throw error;
      }));
    if (typeof found === "string") {
      skipped.push({ path, reason: found });
      continue;
    }
    const keyed = found.map((table) => ({ key: freeKey(path, table.sheet), ...table }));
    if (tables.push(...keyed) > PROPOSAL_TABLE_LIMIT)
      throw InputError.at("", "A proposal may hold at most 1,000 tables. Adopt one subfolder at a time.");
    const sheets = keyed.flatMap(({ key, sheet }) =>
      sheet === undefined ? [] : [[sheet, { table: key }] as const],
    );
    inputs.set(path, sheets.length ? { sheets: Object.fromEntries(sheets) } : { table: keyed[0]!.key });
  }
  return { tables, skipped, model: { inputs: Object.fromEntries(inputs) } };
}
