import { type AssumptionTable, keyNames, keyReader, type TableCell } from "@basisbook/calc";
import { changedCellCount, changedCells } from "./diff-tables.js";
import { isReordered, matchColumns, tableChanges } from "./table-changes.js";
import { notesOf } from "./table-sentences.js";
import { cellWords } from "./table-words.js";

export interface TableDifference {
  readonly kind: "cell" | "missing-row" | "extra-row" | "missing-column" | "extra-column" | "notes";
  /** Such as "channel=direct, policy_year=3". */
  readonly key: string | null;
  readonly column: string | null;
  readonly expected: TableCell;
  readonly found: TableCell;
  /** All of that in a sentence. */
  readonly message: string;
}

interface TableComparison {
  /** Zero when every cell has the value that it should. */
  readonly count: number;
  /** The first `limit` of them. */
  readonly differences: readonly TableDifference[];
  /** The same rows or columns come in another order, which matters to a model that reads by position. */
  readonly reordered: boolean;
}

/**
 * Compares a table that was read from a file with the one that it should be, by key and cell. Text outside the
 * cells counts too, where the two are the same kind of file: a row of data can hide there.
 */
export function compareTables(
  expected: AssumptionTable,
  actual: AssumptionTable,
  limit = 100,
): TableComparison {
  const hasKeys = expected.keyColumns.every((key) => actual.columns.some(({ name }) => name === key));
  const found = hasKeys ? { ...actual, keyColumns: expected.keyColumns } : actual;
  const changes = tableChanges(expected, found);
  const { addedRows, removedRows, addedColumns, removedColumns } = changes;
  const keyText = (table: AssumptionTable, key: readonly TableCell[]): string =>
    keyNames(table)
      .map((name, at) => `${name}=${key[at] ?? ""}`)
      .join(", ");
  const none = { key: null, column: null, expected: null, found: null };
  const rows = (
    table: AssumptionTable,
    which: readonly number[],
    kind: TableDifference["kind"],
    what: string,
  ): TableDifference[] =>
    which.slice(0, limit).map((row) => {
      const key = keyText(table, keyReader(table)(row));
      return { ...none, kind, key, message: `The row ${key} ${what}.` };
    });
  const [notes, foundNotes] = [notesOf(expected), notesOf(found)];
  const notesDiffer = expected.layout.format === found.layout.format && notes !== foundNotes;

  const differences: TableDifference[] = [
    ...removedColumns.map(({ name }) => ({
      ...none,
      kind: "missing-column" as const,
      column: name,
      message: `The column ${name} is missing.`,
    })),
    ...addedColumns.map(({ name }) => ({
      ...none,
      kind: "extra-column" as const,
      column: name,
      message: `The column ${name} should not be there.`,
    })),
    ...changedCells(changes, 0, limit).map(({ key: parts, column, before, after }) => {
      const key = keyText(found, parts);
      const message = `At ${key}, ${column} is ${cellWords(after)} and should be ${cellWords(before)}.`;
      return { kind: "cell" as const, key, column, expected: before, found: after, message };
    }),
    ...rows(expected, removedRows, "missing-row", "is missing"),
    ...rows(found, addedRows, "extra-row", "should not be there"),
  ];
  if (notesDiffer) {
    const message = `The text outside the cells is ${cellWords(foundNotes || null)} and should be ${cellWords(notes || null)}.`;
    differences.push({ ...none, kind: "notes", message });
  }
  const counts = [addedRows, removedRows, addedColumns, removedColumns].map(({ length }) => length);
  return {
    count: counts.reduce((sum, count) => sum + count, changedCellCount(changes) + Number(notesDiffer)),
    differences: differences.slice(0, limit),
    reordered: isReordered(changes.matches) || isReordered(matchColumns(expected, found)),
  };
}
