import type { AssumptionTable, TableCell } from "@basisbook/calc";
import { isReordered, matchColumns, tableChanges } from "../tables/table-changes.js";
import { rateMove } from "./own-size.js";
import type { UnmeasuredChange } from "./unmeasured.js";
import { counted } from "@basisbook/calc";

const cellMove = (before: TableCell, after: TableCell): number =>
  typeof before === "number" && typeof after === "number" ? rateMove(before, after) : Infinity;

/** For a table that no run of a model measures. How another engine takes a row or a column that comes or goes is unknown. */
export function unmeasuredInTable(
  key: string,
  before: AssumptionTable | null,
  after: AssumptionTable,
): UnmeasuredChange[] {
  const found = (what: string, size: number | null): UnmeasuredChange => ({ kind: "table", key, what, size });
  if (!before) return [found("all of it, which is new", null)];
  const { columns, matches, addedRows, removedRows, addedColumns, removedColumns } = tableChanges(
    before,
    after,
  );
  const reshaped = [
    [addedRows, "added row"],
    [removedRows, "removed row"],
    [addedColumns, "added column"],
    [removedColumns, "removed column"],
  ] as const;
  return [
    ...columns
      .filter(({ rows }) => rows.length > 0)
      .map(({ was, is, rows }) =>
        found(
          `column ${is.name} in ${counted(rows.length, "row")}`,
          rows.reduce((most, row) => Math.max(most, cellMove(was.cells[matches[row]!]!, is.cells[row]!)), 0),
        ),
      ),
    ...reshaped.flatMap(([{ length }, noun]) =>
      length > 0 ? found(`its shape (${counted(length, noun)})`, Infinity) : [],
    ),
    ...(isReordered(matches) || isReordered(matchColumns(before, after))
      ? [found("the order of its rows or columns", Infinity)]
      : []),
  ];
}
