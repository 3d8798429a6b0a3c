import {
  type AssumptionTable,
  columnsByName,
  invertMatches,
  matchRows,
  rowCount,
  type TableColumn,
} from "@basisbook/calc";

export interface ColumnChange {
  readonly was: TableColumn;
  readonly is: TableColumn;
  /** The rows of the later table in which the cell has another value. */
  readonly rows: readonly number[];
}

/** Everything that differs between two tables' cells, by position. Diffs, checks and history are read from it. */
export interface TableChanges {
  readonly before: AssumptionTable;
  readonly after: AssumptionTable;
  /** For each row of `after`, its row in `before`, or −1. */
  readonly matches: Int32Array;
  /** Each column that both have. */
  readonly columns: readonly ColumnChange[];
  readonly addedRows: readonly number[];
  /** Rows of `before`. */
  readonly removedRows: readonly number[];
  readonly addedColumns: readonly TableColumn[];
  readonly removedColumns: readonly TableColumn[];
}

function unmatched(matches: Int32Array): number[] {
  const rows: number[] = [];
  matches.forEach((match, row) => match < 0 && rows.push(row));
  return rows;
}

/** `earlier` is `null` for a new table. */
export function tableChanges(earlier: AssumptionTable | null, after: AssumptionTable): TableChanges {
  const before = earlier ?? { keyColumns: [], columns: [], layout: after.layout };
  const matches = matchRows(before, after);
  const [wasNamed, isNamed] = [columnsByName(before), columnsByName(after)];
  const columns = after.columns.flatMap((is): ColumnChange[] => {
    const was = wasNamed.get(is.name);
    if (!was) return [];
    const rows: number[] = [];
    for (let row = 0; row < matches.length; row++) {
      const match = matches[row]!;
      // With `at`, as in `sameData`, columns of numbers stay unboxed.
      if (match >= 0 && was.cells.at(match) !== is.cells.at(row)) rows.push(row);
    }
    return [{ was, is, rows }];
  });
  return {
    before,
    after,
    matches,
    columns,
    addedRows: unmatched(matches),
    removedRows: unmatched(invertMatches(matches, rowCount(before))),
    addedColumns: after.columns.filter(({ name }) => !wasNamed.has(name)),
    removedColumns: before.columns.filter(({ name }) => !isNamed.has(name)),
  };
}

/** Whether the things that both have come in another order. */
export function isReordered(matches: Iterable<number>): boolean {
  let last = -1;
  for (const match of matches) {
    if (match >= 0 && match < last) return true;
    last = Math.max(last, match);
  }
  return false;
}

/** For each column of `to`, where `from` has it, or −1. */
export function matchColumns(from: AssumptionTable, to: AssumptionTable): Int32Array {
  const places = new Map(from.columns.map(({ name }, at) => [name, at]));
  return Int32Array.from(to.columns, ({ name }) => places.get(name) ?? -1);
}

/** For each cell of the last table in `history` (oldest first), by column, the version that last changed it. */
export async function lastTableChanges(
  history: AsyncIterable<{ readonly number: number; readonly table: AssumptionTable }>,
): Promise<Int32Array[]> {
  let before: AssumptionTable | undefined;
  let versions: Int32Array[] = [];
  for await (const { number, table } of history) {
    const [was, earlier] = [before, versions];
    const rows = was && matchRows(was, table);
    const columns = was && matchColumns(was, table);
    versions = table.columns.map(({ cells }, at) => {
      const changed = new Int32Array(cells.length).fill(number);
      const column = columns?.[at] ?? -1;
      const old = was?.columns[column]?.cells;
      if (old)
        rows!.forEach((match, row) => old[match] === cells[row] && (changed[row] = earlier[column]![match]!));
      return changed;
    });
    before = table;
  }
  return versions;
}
