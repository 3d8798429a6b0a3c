import { type AssumptionTable, keyNames, keyReader, rowCount } from "@basisbook/calc";
import type { ReportCell, ReportSheet } from "@basisbook/formats";

/** One row for each cell: its keys, its column and its value. A new column then adds rows, and breaks no query. */
export function longSheet(table: AssumptionTable): ReportSheet {
  const values = table.columns.filter(({ name }) => !table.keyColumns.includes(name));
  const keyOf = keyReader(table);
  function* rows(): Generator<ReportCell[]> {
    for (let row = 0; row < rowCount(table); row++) {
      const key = keyOf(row);
      if (!values.length) yield [...key, null, null];
      for (const { name, cells } of values) yield [...key, name, cells[row]];
    }
  }
  // A key may be called `value` too, and these names must be the same for every table.
  const keys = keyNames(table).map((name) =>
    ["column", "value", "version"].includes(name) ? `${name} (key)` : name,
  );
  return {
    name: "Table",
    columns: [...keys, "column", "value"].map((heading) => ({ heading })),
    rows: rows(),
  };
}
