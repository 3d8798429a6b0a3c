import {
  type AssumptionTable,
  columnsByName,
  matchRows,
  pickedRows,
  type TableColumn,
  type TableFormat,
  type TableLayout,
} from "@basisbook/calc";

/** TSV is CSV with tabs. */
export type TableFileType = TableFormat | "tsv";

const TYPE_BY_ENDING: Readonly<Record<string, TableFileType>> = {
  csv: "csv",
  tsv: "tsv",
  fac: "fac",
  xlsx: "xlsx",
  xlsm: "xlsx",
};

export const fileTypeOf = ({ layout }: Pick<AssumptionTable, "layout">): TableFileType =>
  layout.format === "csv" && layout.separator === "\t" ? "tsv" : layout.format;

const endingOf = (path: string): string => /\.(\w+)$/.exec(path)?.[1]!.toLowerCase() ?? "";

/** Notes a misleading ending, so that the table goes back to such a path as it came. */
export function namedAs(table: AssumptionTable, path: string): AssumptionTable {
  const { layout } = table;
  if (layout.format === "xlsx" || [fileTypeOf(table), "xlsx"].includes(fileTypeFor(table, path)))
    return table;
  return { ...table, layout: { ...layout, ending: endingOf(path) } };
}

/**
 * The type in which a table goes to a path. That is its own, unless the path's ending names another kind of
 * file: a model may well keep tabs in a file that it calls .csv.
 */
export function fileTypeFor(table: AssumptionTable, path: string): TableFileType {
  const [ending, own] = [endingOf(path), fileTypeOf(table)];
  if (table.layout.format !== "xlsx" && table.layout.ending === ending) return own;
  const named = Object.hasOwn(TYPE_BY_ENDING, ending) ? TYPE_BY_ENDING[ending]! : own;
  return named === "csv" && own === "tsv" ? own : named;
}

function plainLayout(type: TableFileType, { keyColumns, layout }: AssumptionTable): TableLayout {
  const hasHeadings = layout.hasHeadings || type === "fac";
  if (type === "xlsx") return { format: type, sheet: "Table", hasHeadings, lead: "\n", above: [], indent: 0 };
  const text = {
    encoding: "utf-8",
    byteOrderMark: false,
    decimal: ".",
    thousands: false,
    hasHeadings,
  } as const;
  return type === "fac"
    ? {
        ...text,
        format: type,
        separator: ",",
        before: `!${keyColumns.length + 1},`,
        lead: "\r\n*,",
        after: "\r\n",
      }
    : { ...text, format: "csv", separator: type === "tsv" ? "\t" : ",", before: "", lead: "\n", after: "\n" };
}

const bare = ({ heading: _heading, spellings: _spellings, ...column }: TableColumn): TableColumn => column;

/** The same cells in another type of file, written plainly. Prophet wants its keys first. */
export function convertTable(table: AssumptionTable, type: TableFileType): AssumptionTable {
  if (type === fileTypeOf(table)) return table;
  const { keyColumns } = table;
  const named = columnsByName(table);
  const columns =
    type === "fac"
      ? [
          ...keyColumns.map((key) => named.get(key)!),
          ...table.columns.filter(({ name }) => !keyColumns.includes(name)),
        ]
      : table.columns;
  return {
    keyColumns,
    // A blank heading stays blank: some programs take it for the mark of an index.
    columns: columns.map((column) => ({
      ...bare(column),
      ...(column.heading === "" && type !== "fac" && { heading: "" }),
    })),
    layout: plainLayout(type, table),
  };
}

/** The cells of `table`, written as `model` is. So a CSV table that is edited as a workbook stays the same CSV. */
export function inLayoutOf(model: AssumptionTable, table: AssumptionTable): AssumptionTable {
  const rows = matchRows(model, table);
  const earlier = columnsByName(model);
  const rowLayouts = pickedRows(model.rowLayouts, rows);
  return {
    keyColumns: table.keyColumns,
    columns: table.columns.map((column) => {
      const { heading, spellings: all } = earlier.get(column.name) ?? {};
      const spellings = pickedRows(all, rows);
      return { ...bare(column), ...(heading !== undefined && { heading }), ...(spellings && { spellings }) };
    }),
    layout: model.layout,
    ...(rowLayouts && { rowLayouts }),
  };
}
