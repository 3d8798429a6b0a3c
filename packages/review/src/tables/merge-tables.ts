import {
  type AssumptionTable,
  counted,
  keyNames,
  keyReader,
  matchRows,
  repeatedRows,
  rowCount,
  TABLE_CELL_LIMIT,
  type TableCell,
  type TableColumn,
  type TableLayout,
} from "@basisbook/calc";
import type { Conflict, Merge, Side } from "../merging/conflict.js";
import { mergedOrder, type Places } from "./merge-order.js";
import { matchColumns } from "./table-changes.js";
import { cellAddress, rowAddress, rowWords } from "./table-words.js";
import { sameData } from "../same-data.js";

type Tables = Readonly<Record<keyof Places, AssumptionTable>>;

interface TableMergeRequest extends Omit<Tables, "base"> {
  /** `null` if both sides created the table. */
  readonly base: AssumptionTable | null;
  /** By conflict path. */
  readonly choices?: Readonly<Record<string, Side>>;
}

/** Nobody settles more than this one by one. */
const MAX_CONFLICTS = 500;

/** Why two changes cannot be merged cell by cell. */
class WholeConflict extends Error {}

/** Records a conflict unless it has been settled, and gives the side to take. */
type Settle = (conflict: Conflict) => Side;

/** The side that changed something, or nothing if both did, differently. */
function changedSide<T>(base: T, ours: T, theirs: T): Side | undefined {
  if (sameData(ours, base)) return "theirs";
  return sameData(theirs, base) || sameData(ours, theirs) ? "ours" : undefined;
}

/** What two files must share for one's spellings to serve in the other. */
const dialect = (layout: TableLayout): string =>
  layout.format === "xlsx"
    ? ""
    : [layout.format, layout.separator, layout.decimal, layout.thousands, layout.lead].join();

function aligned(
  tables: Tables,
  match: (from: AssumptionTable, to: AssumptionTable) => Int32Array,
  what: string,
): Places[] {
  const { base, ours, theirs } = tables;
  const order = mergedOrder({
    baseOfOurs: match(base, ours),
    baseOfTheirs: match(base, theirs),
    theirsOfOurs: match(theirs, ours),
  });
  if (!order) throw new WholeConflict(`the two sides put its ${what} in different orders`);
  return order;
}

/** Drops what one side removed. If the other side changed it meanwhile, that is a conflict. */
function kept(
  all: readonly Places[],
  isChanged: (places: Places, side: Side) => boolean,
  describe: (places: Places, side: Side) => Pick<Conflict, "path" | "label">,
  settle: Settle,
): Places[] {
  return all.filter((places) => {
    if (places.base < 0 || (places.ours >= 0 && places.theirs >= 0)) return true;
    const keeper = places.ours >= 0 ? "ours" : "theirs";
    if (!isChanged(places, keeper)) return false;
    const sides = { base: "as it was", ours: null, theirs: null, [keeper]: "changed" };
    return settle({ ...describe(places, keeper), ...sides }) === keeper;
  });
}

type Sides = readonly [base?: TableColumn, ours?: TableColumn, theirs?: TableColumn];
type Written = Pick<TableColumn, "cells" | "spellings">;

/** Where no row has moved, a column that one side has left as it was is the other side's. */
function onlyEdited([was, our, their]: Sides): Written | undefined {
  if (!was || !our || !their) return undefined;
  const isAsItWas = ({ cells, spellings }: Written): boolean =>
    sameData(cells, was.cells) && sameData(spellings, was.spellings);
  return isAsItWas(their) ? our : isAsItWas(our) ? their : undefined;
}

function mergeCells(tables: Tables, settle: Settle): AssumptionTable {
  const { base, ours, theirs } = tables;
  const all = [base, ours, theirs];
  if (!all.every(({ keyColumns }) => sameData(keyColumns, base.keyColumns)))
    throw new WholeConflict("its key columns changed");
  if (
    !all.every((table) => rowCount(table) === rowCount(base)) &&
    (!base.keyColumns.length || repeatedRows(base).length)
  )
    throw new WholeConflict("rows were added or removed, and no key tells them apart");

  const addressOf = (row: Places, side: Side): string =>
    rowAddress(keyNames(base), keyReader(tables[side])(row[side]));
  const differs = (row: Places, column: Places, side: Side): boolean =>
    row[side] >= 0 &&
    column[side] >= 0 &&
    row.base >= 0 &&
    column.base >= 0 &&
    tables[side].columns[column[side]]!.cells[row[side]] !== base.columns[column.base]!.cells[row.base];
  const [allRows, allColumns] = [
    aligned(tables, matchRows, "rows"),
    aligned(tables, matchColumns, "columns"),
  ];
  const rows = kept(
    allRows,
    (row, side) => allColumns.some((column) => differs(row, column, side)),
    (row, side) => ({
      path: addressOf(row, side),
      label: `The row for ${rowWords(tables[side], row[side])}`,
    }),
    settle,
  );
  const columns = kept(
    allColumns,
    (column, side) => allRows.some((row) => differs(row, column, side)),
    ({ base: at }) => ({
      path: cellAddress("column", base.columns[at]!.name),
      label: `The column ${base.columns[at]!.name}`,
    }),
    settle,
  );
  if (rows.length * columns.length > TABLE_CELL_LIMIT)
    throw new WholeConflict("the two together have too many cells");

  const { layout } =
    tables[
      changedSide(base.layout, ours.layout, theirs.layout) ??
        settle({
          path: "layout",
          label: "How the file is written, and its text outside the cells",
          base: base.layout,
          ours: ours.layout,
          theirs: theirs.layout,
        })
    ];
  const fits = {
    ours: dialect(ours.layout) === dialect(layout),
    theirs: dialect(theirs.layout) === dialect(layout),
  };
  /** Whose way of writing to keep, for something that is at these places. */
  const writer = ({ ours: inOurs, theirs: inTheirs }: Places, wanted: Side): Side | undefined => {
    const canOurs = fits.ours && inOurs >= 0;
    const canTheirs = fits.theirs && inTheirs >= 0;
    return canOurs && canTheirs ? wanted : canOurs ? "ours" : canTheirs ? "theirs" : undefined;
  };

  const mergeByCell = (name: string, [was, our, their]: Sides): Written => {
    const cells: TableCell[] = [];
    const spellings: (string | null)[] = [];
    const isSpelt = our?.spellings ?? their?.spellings;
    for (const row of rows) {
      const old = row.base < 0 ? undefined : was?.cells[row.base];
      const ourCell = row.ours < 0 ? undefined : our?.cells[row.ours];
      const theirCell = row.theirs < 0 ? undefined : their?.cells[row.theirs];
      let side: Side;
      if (ourCell === undefined || theirCell === undefined) side = ourCell === undefined ? "theirs" : "ours";
      else if (ourCell === theirCell)
        side =
          isSpelt && (our!.spellings?.[row.ours] ?? null) !== (was?.spellings?.[row.base] ?? null)
            ? "ours"
            : "theirs";
      else if (ourCell === old || theirCell === old) side = ourCell === old ? "theirs" : "ours";
      else {
        const label = `${name} for ${rowWords(ours, row.ours)}`;
        side = settle({
          path: cellAddress(addressOf(row, "ours"), name),
          label,
          base: old ?? null,
          ours: ourCell,
          theirs: theirCell,
        });
      }
      cells.push((side === "ours" ? ourCell : theirCell) ?? null);
      if (!isSpelt) continue;
      const from = writer(row, side);
      const spelling = from === "ours" ? our?.spellings?.[row.ours] : from && their?.spellings?.[row.theirs];
      spellings.push(spelling ?? null);
    }

    return { cells, spellings };
  };

  const rowsStay =
    fits.ours &&
    fits.theirs &&
    all.every((table) => rowCount(table) === rows.length) &&
    rows.every((row, at) => row.base === at && row.ours === at && row.theirs === at);

  const mergeColumn = (places: Places): TableColumn => {
    const sides: Sides = [
      base.columns[places.base],
      ours.columns[places.ours],
      theirs.columns[places.theirs],
    ];
    const [was, our, their] = sides;
    const { name } = (our ?? their)!;
    const { cells, spellings } = (rowsStay && onlyEdited(sides)) || mergeByCell(name, sides);
    const [oldBounds, ourBounds, theirBounds] = [was, our ?? was, their ?? was].map((column) => ({
      min: column?.min,
      max: column?.max,
    }));
    const bounded =
      changedSide(oldBounds, ourBounds, theirBounds) ??
      settle({
        path: cellAddress("bounds", name),
        label: `The bounds of ${name}`,
        base: oldBounds,
        ours: ourBounds,
        theirs: theirBounds,
      });
    const { min, max } = (bounded === "ours" ? ourBounds : theirBounds)!;
    const headed = writer(places, our?.heading === was?.heading ? "theirs" : "ours");
    const heading = headed && tables[headed].columns[places[headed]]!.heading;
    return {
      name,
      cells,
      ...(min !== undefined && { min }),
      ...(max !== undefined && { max }),
      ...(heading !== undefined && { heading }),
      ...(spellings?.some((spelling) => spelling !== null) && { spellings }),
    };
  };

  const rowLayouts = all.some((table) => table.rowLayouts)
    ? rows.map((row) => {
        const unchanged = sameData(ours.rowLayouts?.[row.ours] ?? null, base.rowLayouts?.[row.base] ?? null);
        const side = writer(row, unchanged ? "theirs" : "ours");
        return (side && tables[side].rowLayouts?.[row[side]]) ?? null;
      })
    : [];
  return {
    keyColumns: base.keyColumns,
    columns: columns.map(mergeColumn),
    layout,
    ...(rowLayouts.some(Boolean) && { rowLayouts }),
  };
}

/** Merges two edits of a table by key and cell. In doubt, it reports a conflict. */
export function mergeTables({ base, ours, theirs, choices = {} }: TableMergeRequest): Merge<AssumptionTable> {
  const only = changedSide(base, ours, theirs);
  if (only) return { merged: { ours, theirs }[only], conflicts: [] };

  const chosen = (path: string): Side | undefined =>
    Object.hasOwn(choices, path) ? choices[path] : undefined;
  const conflicts: Conflict[] = [];
  const settle: Settle = (conflict) => {
    const side = chosen(conflict.path);
    if (!side && conflicts.push(conflict) > MAX_CONFLICTS)
      throw new WholeConflict(`the two sides disagree in more than ${MAX_CONFLICTS} places`);
    return side ?? "ours";
  };
  try {
    if (!base) throw new WholeConflict("both sides created it");
    const merged = mergeCells({ base, ours, theirs }, settle);
    return { merged: conflicts.length ? null : merged, conflicts };
  } catch (error) {
    if (!(error instanceof WholeConflict)) throw error;
    const side = chosen("document");
    if (side) return { merged: { ours, theirs }[side], conflicts: [] };
    const size = (table: AssumptionTable | null): string | null =>
      table && `${counted(rowCount(table), "row")}, ${counted(table.columns.length, "column")}`;
    const label = `The whole table: ${error.message}`;
    return {
      merged: null,
      conflicts: [{ path: "document", label, base: size(base), ours: size(ours), theirs: size(theirs) }],
    };
  }
}
