import { type AssumptionTable, keyNames, keyReader, type TableCell } from "@basisbook/calc";
import { tableChanges, type TableChanges } from "./table-changes.js";
import { tableSentences } from "./table-sentences.js";
import { tableSeries } from "./table-series.js";
import { cellAddress, rowAddress } from "./table-words.js";
import type { CellChange, TableDiff } from "../diffs/table-diff.js";

export interface Page {
  readonly offset?: number;
  readonly limit?: number | undefined;
}

/** Column by column. */
export function changedCells(
  { after, matches, columns }: TableChanges,
  offset: number,
  limit: number,
): CellChange[] {
  const keyOf = keyReader(after);
  const cells: CellChange[] = [];
  let skip = offset;
  for (const { was, is, rows } of columns) {
    for (const row of rows.slice(skip, skip + limit - cells.length)) {
      const key = keyOf(row);
      const address = cellAddress(rowAddress(keyNames(after), key), is.name);
      cells.push({ address, key, column: is.name, before: was.cells[matches[row]!]!, after: is.cells[row]! });
    }
    skip = Math.max(0, skip - rows.length);
  }
  return cells;
}

export const changedCellCount = ({ columns }: TableChanges): number =>
  columns.reduce((sum, { rows }) => sum + rows.length, 0);

/** A page of a very wide table has fewer rows. */
const MAX_ROW_CELLS = 50_000;

/** By key and cell, with numbers compared by value. `before` is `null` for a new table. */
export function diffTables(
  before: AssumptionTable | null,
  after: AssumptionTable,
  { offset = 0, limit = 200 }: Page = {},
): TableDiff {
  const changes = tableChanges(before, after);
  const names = (columns: readonly { name: string }[]): string[] => columns.map(({ name }) => name);
  const rowsOf = ({ columns }: AssumptionTable, rows: readonly number[]): TableCell[][] =>
    rows
      .slice(
        offset,
        offset + (limit === Infinity ? limit : Math.min(limit, Math.ceil(MAX_ROW_CELLS / columns.length))),
      )
      .map((row) => columns.map(({ cells }) => cells[row]!));
  return {
    sentences: before || after.columns.length ? tableSentences(changes) : ["New table, with no cells"],
    keyNames: keyNames(after),
    columnsBefore: names(changes.before.columns),
    columnsAfter: names(after.columns),
    changedCellCount: changedCellCount(changes),
    changedCells: changedCells(changes, offset, limit),
    addedRowCount: changes.addedRows.length,
    addedRows: rowsOf(after, changes.addedRows),
    removedRowCount: changes.removedRows.length,
    removedRows: rowsOf(changes.before, changes.removedRows),
    addedColumns: names(changes.addedColumns),
    removedColumns: names(changes.removedColumns),
    series: tableSeries(changes),
  };
}
