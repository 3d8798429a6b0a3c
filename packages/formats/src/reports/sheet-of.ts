import type { ColumnFormat, ReportCell, ReportSheet } from "./report.js";

/** A column, with how to get its cell from an item. */
export type Field<Item> = readonly [heading: string, format: ColumnFormat, cell: (item: Item) => ReportCell];

export function sheetOf<Item>(
  name: string,
  items: readonly Item[],
  fields: readonly Field<Item>[],
): ReportSheet {
  return {
    name,
    columns: fields.map(([heading, format]) => ({ heading, format })),
    rows: items.map((item) => fields.map(([, , cell]) => cell(item))),
  };
}

/** Like `sheetOf`, less the columns in which no item has a value, and no sheet at all for no items. */
export function filledSheet<Item>(
  name: string,
  items: readonly Item[],
  fields: readonly Field<Item>[],
): ReportSheet[] {
  const filled = fields.filter(([, , cell]) => items.some((item) => cell(item) != null));
  return items.length ? [sheetOf(name, items, filled)] : [];
}

export const warningsSheet = (warnings: readonly string[]): ReportSheet[] =>
  filledSheet("Warnings", warnings, [["Warning", "text", (warning) => warning]]);

/** The change as a fraction of where it started. From nothing there is none. */
export const relativeChange = (before: number | null, after: number | null): number | null =>
  before && after !== null ? (after - before) / Math.abs(before) : null;
