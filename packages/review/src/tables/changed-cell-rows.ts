import type { TableCell } from "@basisbook/calc";
import type { CellChange, TableDiff } from "../diffs/table-diff.js";
import { cellAddress, rowAddress } from "./table-words.js";

interface ListedCell extends Omit<CellChange, "key"> {
  readonly change: "changed cell" | "added row" | "removed row";
  /** Such as "channel=direct, policy_year=3". Empty for an added or removed row that has no key. */
  readonly row: string;
}

/** Every cell that a diff lists: those that changed, and those of its added and removed rows. */
export function* listedCells(diff: TableDiff): Generator<ListedCell> {
  const { keyNames } = diff;
  const words = (key: readonly TableCell[]): string =>
    key.map((cell, at) => `${keyNames[at]}=${cell ?? ""}`).join(", ");
  for (const { key, ...cell } of diff.changedCells)
    yield { ...cell, change: "changed cell", row: words(key) };

  for (const [change, rows, columns] of [
    ["added row", diff.addedRows, diff.columnsAfter],
    ["removed row", diff.removedRows, diff.columnsBefore],
  ] as const) {
    const places = keyNames.map((name) => columns.indexOf(name));
    const keys = places.includes(-1) ? [] : places;
    for (const cells of rows) {
      const key = keys.map((at) => cells[at]!);
      for (const [at, column] of columns.entries()) {
        if (keys.includes(at) && keys.length < columns.length) continue;
        const [before, after] = change === "added row" ? [null, cells[at]!] : [cells[at]!, null];
        const address = key.length ? cellAddress(rowAddress(keyNames, key), column) : "";
        yield { change, row: words(key), column, before, after, address };
      }
    }
  }
}
