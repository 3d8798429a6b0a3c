/** Edits to a saved table, held as the server takes them. Its rows are named by position, from 1. */
import type { TableCell } from "@basisbook/calc";

export interface Edits {
  readonly cells: readonly { readonly row: number; readonly column: string; readonly value: TableCell }[];
  /** In the order in which they are shown. */
  readonly addRows: readonly { readonly cells: readonly TableCell[]; readonly after: number | null }[];
  readonly removeRows: readonly number[];
  readonly addColumns: readonly string[];
  readonly removeColumns: readonly string[];
  readonly bounds: readonly {
    readonly column: string;
    readonly min?: number | null;
    readonly max?: number | null;
  }[];
}

export const NO_EDITS: Edits = {
  cells: [],
  addRows: [],
  removeRows: [],
  addColumns: [],
  removeColumns: [],
  bounds: [],
};

export interface Saved {
  readonly rowCount: number;
  readonly columns: readonly { readonly name: string }[];
}

export const columnsOf = (saved: Saved, { addColumns, removeColumns }: Edits): string[] => [
  ...saved.columns.map(({ name }) => name).filter((name) => !removeColumns.includes(name)),
  ...addColumns,
];

/** For each row on show, its place from 0 among the saved rows or, as −1, −2 and so on, among the added ones. */
export function rowOrder(rowCount: number, addRows: Edits["addRows"]): Int32Array {
  const order = new Int32Array(rowCount + addRows.length);
  let [row, added] = [0, 0];
  for (let at = 0; at < order.length; at++)
    order[at] = added < addRows.length && (addRows[added]!.after ?? rowCount) <= row ? -++added : row++;
  return order;
}

/** With `count` empty rows below the row on show at `below`. */
export function withRows(saved: Saved, edits: Edits, below: number, count: number): Edits {
  const above = rowOrder(saved.rowCount, edits.addRows).subarray(0, below + 1);
  const added = above.filter((place) => place < 0).length;
  const row = { cells: columnsOf(saved, edits).map(() => null), after: above.length - added || null };
  const rows = Array.from({ length: count }, () => row);
  return { ...edits, addRows: [...edits.addRows.slice(0, added), ...rows, ...edits.addRows.slice(added)] };
}

/** An added row goes. A saved one is marked for removal, or else kept after all. */
export function withRowToggled(saved: Saved, edits: Edits, shown: number): Edits {
  const place = rowOrder(saved.rowCount, edits.addRows)[shown]!;
  const { addRows, removeRows } = edits;
  if (place < 0) return { ...edits, addRows: addRows.toSpliced(-place - 1, 1) };
  const others = removeRows.filter((row) => row !== place + 1);
  return { ...edits, removeRows: others.length < removeRows.length ? others : [...others, place + 1] };
}

/** With a block of cells written from a place on show. What runs past the last row becomes new rows. */
export function withBlock(
  saved: Saved,
  before: Edits,
  at: { row: number; column: number },
  block: readonly (readonly TableCell[])[],
): Edits {
  const shown = saved.rowCount + before.addRows.length;
  const edits = withRows(saved, before, shown - 1, Math.max(0, at.row + block.length - shown));
  const [order, columns] = [rowOrder(saved.rowCount, edits.addRows), columnsOf(saved, edits)];
  const cells = new Map(edits.cells.map((cell) => [`${cell.row} ${cell.column}`, cell]));
  const addRows = [...edits.addRows];
  block.forEach((line, down) => {
    const place = order[at.row + down]!;
    const added = addRows[-place - 1];
    if (added)
      return void (addRows[-place - 1] = {
        ...added,
        cells: added.cells.toSpliced(at.column, line.length, ...line),
      });
    line.forEach((value, across) => {
      const column = columns[at.column + across]!;
      cells.set(`${place + 1} ${column}`, { row: place + 1, column, value });
    });
  });
  return { ...edits, cells: [...cells.values()], addRows };
}

export function withColumn(edits: Edits, name: string): Edits {
  const addRows = edits.addRows.map((row) => ({ ...row, cells: [...row.cells, null] }));
  return { ...edits, addRows, addColumns: [...edits.addColumns, name] };
}

export function withoutColumn(saved: Saved, edits: Edits, name: string): Edits {
  const at = columnsOf(saved, edits).indexOf(name);
  const isOther = ({ column }: { column: string }): boolean => column !== name;
  return {
    ...edits,
    cells: edits.cells.filter(isOther),
    bounds: edits.bounds.filter(isOther),
    addRows: edits.addRows.map((row) => ({ ...row, cells: row.cells.toSpliced(at, 1) })),
    addColumns: edits.addColumns.filter((added) => added !== name),
    removeColumns: edits.addColumns.includes(name) ? edits.removeColumns : [...edits.removeColumns, name],
  };
}
