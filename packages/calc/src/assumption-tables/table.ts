import { z } from "zod";
import { InputError } from "../base/input-error.js";

/** `null` is an empty cell. A code with a leading zero, such as 007, is text. */
export type TableCell = number | string | null;

export interface Bounds {
  readonly min?: number;
  readonly max?: number;
}

export interface TableColumn extends Bounds {
  /** Unique in its table. A blank heading is named "column 3", and a repeated one "rate (2)". */
  readonly name: string;
  readonly cells: readonly TableCell[];
  /** The heading as the file spells it, where that is not the name. */
  readonly heading?: string;
  /**
   * Each cell as the file spelt it, where that is not the plain way: `0.0600`, `"M"`, `5%`. It never decides a
   * value: a cell that has since changed is written anew, in the same manner.
   */
  readonly spellings?: readonly (string | null)[];
}

/** How a row lies in its file, where that is unusual. */
export interface RowLayout {
  /** What stands between the row before and this row's first cell. */
  readonly lead?: string;
  /** How many cells a short row has. */
  readonly width?: number;
}

interface Layout {
  readonly hasHeadings: boolean;
  /** How many headings a short heading row has. */
  readonly headingWidth?: number;
  /** What usually stands between two rows: a line end and, in a Prophet table, the marker. */
  readonly lead: string;
}

export interface TextLayout extends Layout {
  readonly format: "csv" | "fac";
  /** The ending of the file's name, where that suggests another type: Prophet's markers in a `.csv`, say. */
  readonly ending?: string;
  readonly encoding: string;
  readonly byteOrderMark: boolean;
  /** A space stands for any run of spaces. */
  readonly separator: string;
  readonly decimal: "." | ",";
  /** Whether 1,234.5 is a number. It is text in a file that leaves its decimal mark in doubt. */
  readonly thousands: boolean;
  /** The text before the first heading, and after the last cell. */
  readonly before: string;
  readonly after: string;
}

export interface SheetLayout extends Layout {
  readonly format: "xlsx";
  readonly sheet: string;
  /** How many sheets came before it in the workbook that it was first read from, if any. */
  readonly position?: number;
  /** The rows above the table, from row 1 and column A, as spellings. */
  readonly above: readonly (readonly string[])[];
  /** How many empty columns lie to its left. */
  readonly indent: number;
}

export type TableLayout = TextLayout | SheetLayout;
export type TableFormat = TableLayout["format"];

/** Any model's table. It is held by column, so that comparing two is a walk along flat arrays. */
export interface AssumptionTable {
  /** With none, a row is known by its position. */
  readonly keyColumns: readonly string[];
  readonly columns: readonly TableColumn[];
  readonly layout: TableLayout;
  readonly rowLayouts?: readonly (RowLayout | null)[];
}

export const TABLE_CELL_LIMIT = 2_000_000;

export const rowCount = ({ columns }: Pick<AssumptionTable, "columns">): number =>
  columns[0]?.cells.length ?? 0;

export const columnsByName = ({ columns }: Pick<AssumptionTable, "columns">): Map<string, TableColumn> =>
  new Map(columns.map((column) => [column.name, column]));

export function checkTableSize(path: string, rows: number, columns: number): void {
  if (rows * columns <= TABLE_CELL_LIMIT) return;
  throw InputError.at(
    path,
    `A table may have at most ${TABLE_CELL_LIMIT.toLocaleString("en-US")} cells. Split this one into several.`,
  );
}

/** The values of `from` at `rows`, or nothing if all of them are null. */
export function pickedRows<T>(
  from: readonly (T | null)[] | undefined,
  rows: ArrayLike<number>,
): (T | null)[] | undefined {
  const picked = from && Array.from(rows, (row) => from[row] ?? null);
  return picked?.some((value) => value !== null) ? picked : undefined;
}

const PLAIN_NUMBER = /^[-+]?(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d{1,3})?$/;
/** A double cannot tell apart two identifiers this long. */
const LONG_CODE = /^[-+]?\d{16,}$/;

/** The cell that trimmed text stands for, with a point as its decimal mark and no thousands. */
export function plainCell(text: string): TableCell {
  if (text === "") return null;
  if (!PLAIN_NUMBER.test(text)) return text;
  const value = Number(text);
  return Number.isFinite(value) && (Math.abs(value) <= Number.MAX_SAFE_INTEGER || !LONG_CODE.test(text))
    ? value + 0
    : text;
}

export const PROPOSAL_TABLE_LIMIT = 1000;

export const tableKeySchema = z
  .string()
  .max(200, "Keep the key to 200 characters.")
  .regex(
    /^[\p{L}\p{N}_][\p{L}\p{N}._+-]*(\/[\p{L}\p{N}_][\p{L}\p{N}._+-]*)*$/u,
    "Use letters, digits and . _ + -, in parts that / divides, such as ul/lapse.",
  );
