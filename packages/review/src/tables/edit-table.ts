import {
  type AssumptionTable,
  checkTableSize,
  InputError,
  matchRows,
  pickedRows,
  plainCell,
  rowCount,
  type TableCell,
  type TableColumn,
  withKeys,
} from "@basisbook/calc";

/** Text that spells a number, with a point as its decimal mark, is that number. Empty text is an empty cell. */
type Typed = TableCell | undefined;

/** A row of the table as it was: by a value for each key column, or by its position from 1. */
type RowName = readonly Typed[] | number;

export interface TableEdits {
  readonly cells?: readonly { readonly row: RowName; readonly column: string; readonly value?: Typed }[];
  /** Each has a cell for every column, in order, added columns last. It goes after the row `after`, or at the end. */
  readonly addRows?: readonly { readonly cells: readonly Typed[]; readonly after?: RowName | null }[];
  readonly removeRows?: readonly RowName[];
  readonly addColumns?: readonly string[];
  readonly removeColumns?: readonly string[];
  /** Each replaces both bounds of its column. */
  readonly bounds?: readonly {
    readonly column: string;
    readonly min?: number | null;
    readonly max?: number | null;
  }[];
  readonly keyColumns?: readonly string[];
}

const LONGEST_CELL = 32_767;

/** A spreadsheet that opens a text file runs such a cell. */
export const looksLikeFormula = (cell: TableCell): boolean =>
  typeof cell === "string" && /^(=.|@\w+\(|[+-].*[(|!])/s.test(cell);

const cellOf = (typed: Typed): TableCell =>
  typeof typed === "string" ? plainCell(typed.trim()) : (typed ?? null);

function newCell(typed: Typed, path: string): TableCell {
  const cell = cellOf(typed);
  if (typeof cell === "number" && !Number.isFinite(cell)) throw InputError.at(path, "Give a finite number.");
  if (typeof cell !== "string") return cell === null ? null : cell + 0;
  if (looksLikeFormula(cell))
    throw InputError.at(path, "A table holds values, not formulas. Give the value.");
  if (cell.length <= LONGEST_CELL && !/\p{Cs}|(?![\t\r\n])\p{Cc}/u.test(cell)) return cell;
  throw InputError.at(path, "A cell holds at most 32,767 characters of plain text.");
}

/** The rows that are named. Many are looked up at once, since that takes a walk through the table. */
function findRows(table: AssumptionTable, rows: readonly RowName[], path: string): number[] {
  const { keyColumns } = table;
  const asked = rows.map((row, at) => {
    if (typeof row === "number") return row;
    if (row.length && row.length === keyColumns.length) return JSON.stringify(row.map(cellOf));
    throw InputError.at(
      `${path}[${at}]`,
      `Name the row by ${keyColumns.length ? `${keyColumns.join(", ")}, in that order, or by ` : ""}its position.`,
    );
  });
  const places = new Map(
    [...new Set(asked.filter((row) => typeof row === "string"))].map((key, at) => [key, at]),
  );
  const keys = [...places.keys()].map((key) => JSON.parse(key) as TableCell[]);
  // Each key is asked for twice. A second answer means that it names two rows.
  const columns = keyColumns.map((name, at) => ({ name, cells: [...keys, ...keys].map((key) => key[at]!) }));
  const matches = matchRows(table, { keyColumns, columns });
  return asked.map((row, at) => {
    const refusal = (message: string): InputError => InputError.at(`${path}[${at}]`, message);
    if (typeof row === "number") {
      if (Number.isInteger(row) && row >= 1 && row <= rowCount(table)) return row - 1;
      throw refusal(`The table has no row ${row}: it has ${rowCount(table)}.`);
    }
    const place = places.get(row)!;
    const words = keyColumns.map((name, part) => `${name} ${keys[place]![part] ?? "empty"}`).join(", ");
    if (matches[place]! < 0)
      throw refusal(`The table has no row for ${words}. Check the key, or add the row.`);
    if (matches[place + keys.length]! >= 0)
      throw refusal(`Several rows are for ${words}. Name one by its position.`);
    return matches[place]!;
  });
}

function editedColumns(
  table: AssumptionTable,
  { addColumns = [], removeColumns = [], bounds = [] }: TableEdits,
): Map<string, TableColumn> {
  const columns = new Map(table.columns.map((column) => [column.name, column]));
  removeColumns.forEach((name, at) => {
    if (!columns.delete(name)) throw noColumn(`removeColumns[${at}]`, name);
  });
  addColumns.forEach((given, at) => {
    const name = given.trim().replace(/\s+/g, " ");
    newCell(name, `addColumns[${at}]`);
    if (!name || columns.has(name))
      throw InputError.at(`addColumns[${at}]`, "Give the column a name that no other has.");
    checkTableSize("addColumns", rowCount(table), columns.size + 1);
    columns.set(name, { name, cells: new Array<null>(rowCount(table)).fill(null) });
  });
  bounds.forEach(({ column, min, max }, at) => {
    if (!columns.has(column)) throw noColumn(`bounds[${at}]`, column);
    if (min != null && max != null && min > max)
      throw InputError.at(`bounds[${at}]`, "min is above max. Swap them.");
    const { min: _min, max: _max, ...rest } = columns.get(column)!;
    columns.set(column, { ...rest, ...(min != null && { min }), ...(max != null && { max }) });
  });
  return columns;
}

const noColumn = (path: string, name: string): InputError =>
  InputError.at(path, `The table has no column "${name}". Check its spelling.`);

/** The table with all of `edits` made, or a refusal. Every other cell stays as it was written. */
export function editTable(table: AssumptionTable, edits: TableEdits): AssumptionTable {
  const { cells: cellEdits = [], addRows = [], removeRows = [] } = edits;
  const named = editedColumns(table, edits);
  const removed = new Set(findRows(table, removeRows, "removeRows"));
  checkTableSize("addRows", rowCount(table) - removed.size + addRows.length, named.size);

  const values = new Map([...named].map(([name, { cells }]) => [name, [...cells]]));
  findRows(
    table,
    cellEdits.map(({ row }) => row),
    "cells",
  ).forEach((row, at) => {
    const { column, value } = cellEdits[at]!;
    if (!values.has(column)) throw noColumn(`cells[${at}]`, column);
    values.get(column)![row] = newCell(value, `cells[${at}]`);
  });

  // New rows go below the old ones for now, and `order` then puts each in its place.
  const anchors = findRows(
    table,
    addRows.flatMap(({ after }) => (after == null ? [] : [after])),
    "addRows",
  ).reverse();
  const following = new Map<number, number[]>();
  const lists = [...values.values()];
  addRows.forEach(({ cells, after }, at) => {
    if (cells.length !== lists.length)
      throw InputError.at(`addRows[${at}]`, `Give ${lists.length} cells, one for each column in order.`);
    lists.forEach((list, column) => list.push(newCell(cells[column], `addRows[${at}]`)));
    const anchor = after == null ? rowCount(table) - 1 : anchors.pop()!;
    (following.get(anchor) ?? following.set(anchor, []).get(anchor)!).push(rowCount(table) + at);
  });
  const order: number[] = [];
  const spelledLike: number[] = [];
  for (let row = -1; row < rowCount(table); row++) {
    if (row >= 0 && !removed.has(row)) spelledLike[order.push(row) - 1] = row;
    for (const added of following.get(row) ?? []) spelledLike[order.push(added) - 1] = row;
  }
  const blank = order.findIndex((row) => lists.every((list) => list[row] === null));
  if (blank >= 0)
    throw InputError.at(`row ${blank + 1}`, "Every cell of this row would be empty. Remove the row.");

  const columns = [...named.values()].map(({ spellings: all, ...column }) => {
    const [list, spellings] = [values.get(column.name)!, pickedRows(all, spelledLike)];
    return { ...column, cells: order.map((row) => list[row]!), ...(spellings && { spellings }) };
  });
  const rowLayouts = pickedRows(table.rowLayouts, order);
  const layout = table.columns.length ? table.layout : { ...table.layout, hasHeadings: true };
  return withKeys(
    { keyColumns: [], columns, layout, ...(rowLayouts && { rowLayouts }) },
    edits.keyColumns ?? table.keyColumns,
  );
}
