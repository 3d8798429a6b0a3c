/** A table crosses to another thread cell by cell, which takes longer than its diff. A typed array crosses at once. */
import type { AssumptionTable, TableCell, TableColumn } from "@basisbook/calc";
import { type Diff, diffOfTables } from "@basisbook/review";

interface PackedColumn extends Omit<TableColumn, "cells" | "spellings"> {
  readonly cells: Float64Array | readonly TableCell[];
}

interface PackedTable extends Omit<AssumptionTable, "columns"> {
  readonly columns: readonly PackedColumn[];
}

const areNumbers = (cells: readonly TableCell[]): cells is readonly number[] =>
  cells.every((cell) => typeof cell === "number");

/** Without its cells' spellings. */
export function packTable(table: AssumptionTable): PackedTable {
  const columns = table.columns.map(({ cells, spellings: _spellings, ...column }) => ({
    ...column,
    cells: areNumbers(cells) ? new Float64Array(cells) : cells,
  }));
  return { ...table, columns };
}

function numbersOf(packed: Float64Array): number[] {
  const numbers: number[] = [];
  for (let row = 0; row < packed.length; row++) numbers.push(packed[row]!);
  return numbers;
}

function unpacked(table: PackedTable): AssumptionTable {
  const columns = table.columns.map(({ cells, ...column }) => ({
    ...column,
    cells: cells instanceof Float64Array ? numbersOf(cells) : cells,
  }));
  return { ...table, columns };
}

/** It finds nothing between two tables that differ only in how their cells are spelt. */
export const diffPackedTables = (before: PackedTable, after: PackedTable): Diff =>
  diffOfTables(unpacked(before), unpacked(after));
