import type { TableCell } from "@basisbook/calc";

export interface CellChange {
  /** Such as `channel=direct/policy_year=3/rate`. */
  readonly address: string;
  readonly key: readonly TableCell[];
  readonly column: string;
  readonly before: TableCell;
  readonly after: TableCell;
}

/** The counts are whole. The lists of cells and rows are one page of them. */
export interface TableDiff {
  /** Where the two tables are stored, so that other pages can be asked for. A new table has no `beforeHash`. */
  readonly beforeHash?: string | null;
  readonly afterHash?: string;
  /** Empty only when the two would give the same file. */
  readonly sentences: readonly string[];
  /** What each `key` is made of: the key columns, or "row". */
  readonly keyNames: readonly string[];
  readonly columnsBefore: readonly string[];
  readonly columnsAfter: readonly string[];
  readonly changedCellCount: number;
  readonly changedCells: readonly CellChange[];
  readonly addedRowCount: number;
  /** With a cell for each of `columnsAfter`. */
  readonly addedRows: readonly (readonly TableCell[])[];
  readonly removedRowCount: number;
  /** With a cell for each of `columnsBefore`. */
  readonly removedRows: readonly (readonly TableCell[])[];
  readonly addedColumns: readonly string[];
  readonly removedColumns: readonly string[];
  readonly series: readonly TableSeries[];
}

/** One column along a key that is a number, for one value of each other key. */
export interface TableSeries {
  readonly column: string;
  /** The key along the chart. */
  readonly axis: string;
  /** The other keys, such as "channel direct". Empty if there are none. */
  readonly label: string;
  readonly points: readonly {
    readonly x: number;
    readonly before: number | null;
    readonly after: number | null;
  }[];
}
