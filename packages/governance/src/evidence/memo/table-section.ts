import type { TableCell } from "@basisbook/calc";
import type { TableDiff } from "@basisbook/review";
import { type Content, paragraph, table } from "./markup.js";
import { counted } from "./wording.js";

const ROWS_SHOWN = 20;

const shown = (cell: TableCell): string => (cell === null ? "–" : String(cell));

function listing(
  what: string,
  count: number,
  headings: readonly string[],
  rows: readonly (readonly TableCell[])[],
): Content {
  const some = rows.slice(0, ROWS_SHOWN);
  const rest =
    some.length < count
      ? `, of which the first ${some.length} are shown. The pack holds both versions whole`
      : "";
  return (
    some.length > 0 && [
      paragraph(`${counted(count, what)}${rest}.`, "note"),
      table(
        { words: [...headings] },
        some.map((row) => row.map(shown)),
      ),
    ]
  );
}

/** A row too wide for a page is named by its key alone. */
function fitted(
  keyNames: readonly string[],
  columns: readonly string[],
  rows: TableDiff["addedRows"],
): [readonly string[], TableDiff["addedRows"]] {
  const kept = columns.flatMap((name, at) =>
    columns.length <= 8 || keyNames.includes(name) || at === 0 ? at : [],
  );
  return [kept.map((at) => columns[at]!), rows.map((row) => kept.map((at) => row[at]!))];
}

export function changedCells(diff: TableDiff): Content {
  const { keyNames } = diff;
  const cells = diff.changedCells.map(({ key, column, before, after }) => [...key, column, before, after]);
  return [
    listing("changed cell", diff.changedCellCount, [...keyNames, "Column", "Before", "After"], cells),
    listing("added row", diff.addedRowCount, ...fitted(keyNames, diff.columnsAfter, diff.addedRows)),
    listing("removed row", diff.removedRowCount, ...fitted(keyNames, diff.columnsBefore, diff.removedRows)),
  ];
}
