import { type AssumptionTable, InputError, PROPOSAL_TABLE_LIMIT, rowCount } from "@basisbook/calc";

/** A proposal's tables are in memory together while they are checked. */
const PROPOSAL_CELL_LIMIT = 10_000_000;

/** Before any file is read. */
export function checkTableCount(count: number): void {
  if (count <= PROPOSAL_TABLE_LIMIT) return;
  throw InputError.at("tables", "A proposal may hold at most 1,000 tables. Split it into several.");
}

export function checkCellCount(tables: readonly AssumptionTable[]): void {
  const cells = tables.reduce((sum, table) => sum + rowCount(table) * table.columns.length, 0);
  if (cells <= PROPOSAL_CELL_LIMIT) return;
  throw InputError.at(
    "tables",
    "The tables of one proposal may have at most 10,000,000 cells together. Split it into several.",
  );
}
