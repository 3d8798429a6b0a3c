import type { ReactNode } from "react";
import {
  formatCents,
  formatMoney,
  formatPercent,
  formatPercentChange,
  NO_VALUE,
  relativeChange,
} from "@/figures/format";
import { graphql } from "@/generated";
import type { FigureRowFragment as Row } from "@/generated/graphql";
import { type Column, DataTable } from "@/tables/data-table";

graphql(`
  fragment FigureRow on MeasurementRow {
    figure
    label
    scope {
      product
      segment
    }
    note
    before
    after
    unsignedMove
    decimals
  }
`);

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

const unsignedShare = ({ unsignedMove, before }: Row): number | null =>
  unsignedMove !== null && before ? unsignedMove / Math.abs(before) : null;

/** Whether rises and falls within the figure cancel by enough to show. */
const offsets = (row: Row): boolean =>
  (unsignedShare(row) ?? 0) - Math.abs(relativeChange(row.before, row.after) ?? 0) >= 0.00005;

const UNSIGNED: Column<Row> = { heading: "Without signs", value: unsignedShare, format: formatPercent };

/** A premium has cents, and a reserve in the same table has none. */
const amount = (heading: string, side: "before" | "after"): Column<Row> => ({
  heading,
  value: (row) => row[side],
  format: formatMoney,
  render: (row) =>
    row[side] === null ? NO_VALUE : (row.decimals > 0 ? formatCents : formatMoney)(row[side]),
});

export function FigureRows({
  name,
  rows,
  empty,
  note,
}: {
  name: string;
  rows: readonly Row[];
  empty: string;
  note?: string;
}): ReactNode {
  return (
    <DataTable
      name={name}
      rows={rows}
      sortable={false}
      empty={empty}
      note={note}
      columns={[
        { heading: "Figure", value: ({ label }) => capitalised(label) },
        {
          heading: "Of",
          value: ({ scope, note }) =>
            [scope.product, scope.segment, note].filter(Boolean).join(", ") || "Total",
        },
        amount("Before", "before"),
        amount("After", "after"),
        {
          heading: "Change",
          value: ({ before, after }) => relativeChange(before, after),
          format: formatPercentChange,
        },
        ...(rows.some(offsets) ? [UNSIGNED] : []),
      ]}
    />
  );
}
