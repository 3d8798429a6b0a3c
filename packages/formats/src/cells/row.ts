/** Text as it stands in the file, or a workbook's number. A workbook's date arrives as "YYYY-MM-DD". */
export type Cell = string | number;

export interface Row {
  /** From 1, as an editor or a spreadsheet shows it. */
  readonly number: number;
  readonly cells: readonly Cell[];
  /** The columns whose number a workbook shows as a percentage. The number itself is the fraction. */
  readonly percentages?: readonly number[];
  /** The cells that arrive as text, but that a workbook stores as something else. */
  readonly stored?: readonly StoredCell[];
}

export interface StoredCell {
  readonly column: number;
  readonly type: "date" | "boolean" | "error";
  /** A date's days from 1900, with its time of day. */
  readonly serial?: number;
}

/** The rows of a delimited file or of one worksheet. */
export interface Sheet {
  /** The file and, in a workbook, the sheet: the start of every problem's path. */
  readonly place: string;
  readonly name?: string;
  readonly hidden?: boolean;
  readonly delimiter?: string;
  /** A number with no date format that stands for a date counts its days from 1904. */
  readonly from1904?: boolean;
  /** Known once the rows have been read: a file shows that it is not UTF-8 at its first accent. */
  encoding?(): string;
  /** Streams the rows that are not empty, from the top, each time that it is called. */
  batches(onProgress?: (fraction: number) => void): AsyncIterable<readonly Row[]>;
}

export const textOf = (cell: Cell | undefined): string => (cell === undefined ? "" : String(cell).trim());

export const isBlank = (cell: Cell | undefined): boolean =>
  cell === undefined || (typeof cell === "string" && cell.trim() === "");

/** A cell is a slice of its piece of the file, and keeping the slice would keep the whole piece in memory. */
export const ownCopy = (cell: Cell): Cell => (typeof cell === "string" ? structuredClone(cell) : cell);

/** What is left of a heading or a code when case, accents, spaces and punctuation are set aside. */
export const folded = (cell: Cell | undefined): string =>
  textOf(cell)
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

/** The index of the name that was asked for: spelt exactly or, failing that, the only one that folds to it. */
export function indexOfName(names: readonly string[], wanted: string): number {
  const exact = names.indexOf(wanted.trim());
  if (exact >= 0) return exact;
  const alike = names.flatMap((name, index) => (name && folded(name) === folded(wanted) ? [index] : []));
  return alike.length === 1 ? alike[0]! : -1;
}

export async function firstRows(sheet: Sheet, count: number): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const batch of sheet.batches()) {
    for (const row of batch) if (rows.push(row) === count) return rows;
  }
  return rows;
}

const TOTAL = /^((grand|sub)[ -]?)?(totals?|totaal|totale|sum|summe|gesamt)\s*(:|$|\s\p{L})/iu;
export const saysTotal = (cell: Cell | undefined): boolean =>
  typeof cell === "string" && TOTAL.test(cell.trim());
export const TOTALS_ROW = "This looks like a totals row. Delete it.";
