import type { TableCell } from "@basisbook/calc";
import { Text } from "@mantine/core";
import { type ComponentProps, type ReactNode, useMemo, useState } from "react";
import { counted } from "@/figures/format";
import { FailureAlert } from "@/forms/problems";
import { type Position, VirtualGrid } from "@/tables/virtual-grid";
import { addressInWords, cellAddress, cellText, keyOf, type Shape } from "./cells";
import { type Table, useCells } from "./table-content";

type GridProps = ComponentProps<typeof VirtualGrid>;

interface CellGridProps
  extends Shape, Pick<GridProps, "name" | "background" | "onSelect" | "onRowsShown" | "editing"> {
  readonly rowCount: number;
  readonly cellsAt: (row: number) => readonly TableCell[] | undefined;
  readonly isRemoved?: (row: number) => boolean;
}

/** Past this, the key columns scroll out of view, so the heading of each row repeats them. */
const COLUMNS_IN_VIEW = 6;
const CHARACTER_WIDTH = 7;

/** Any table's cells, of which those in view are drawn. */
export function CellGrid({
  keyColumns,
  columns,
  rowCount,
  cellsAt,
  isRemoved,
  background,
  ...grid
}: CellGridProps): ReactNode {
  const rows = useMemo(() => Array.from({ length: rowCount }, (_, row) => row + 1), [rowCount]);
  const isKey = (column: number): boolean => keyColumns.includes(columns[column]?.name ?? "");
  const byKey = columns.length > COLUMNS_IN_VIEW && keyColumns.length > 0;
  const longest = columns.reduce((most, { name }) => Math.max(most, name.length), 0);
  const keyText = (row: number): string => {
    const cells = cellsAt(row);
    return cells
      ? keyOf({ keyColumns, columns }, cells, row)
          .map(([, cell]) => cellText(cell))
          .join(", ")
      : "…";
  };
  return (
    <VirtualGrid
      {...grid}
      corner={byKey ? keyColumns.join(", ") : "Row"}
      rows={rows}
      rowLabel={byKey ? keyText : undefined}
      headingWidth={byKey ? Math.min(220, 60 + 60 * keyColumns.length) : 72}
      columns={columns.map(({ name }) => name)}
      columnWidth={Math.max(byKey ? 104 : 150, Math.min(200, 20 + CHARACTER_WIDTH * longest))}
      maxHeight={440}
      background={(at) => background?.(at) ?? (isKey(at.column) ? "var(--subtle)" : undefined)}
      cell={({ row, column }) => {
        const cells = cellsAt(row);
        const text = cells ? cellText(cells[column]) : "…";
        // What does not fit loses its end, never its leading digits.
        return (
          <Text
            span
            inherit
            truncate
            maw="100%"
            title={text}
            td={isRemoved?.(row) ? "line-through" : undefined}
          >
            {text}
          </Text>
        );
      }}
    />
  );
}

export const shapeInWords = ({ rowCount, keyColumns }: Pick<Table, "rowCount" | "keyColumns">): string =>
  `${counted(rowCount, "row")} by ${keyColumns.join(", ") || "position"}`;

interface TableGridProps extends Pick<CellGridProps, "name" | "background" | "onRowsShown"> {
  readonly table: Table;
  /** Said until a cell is picked. */
  readonly hint: string;
  /** What goes under the grid once one is. */
  readonly about?: (at: Position, address: string) => ReactNode;
}

/** A saved table, to read. */
export function TableGrid({ table, hint, about, onRowsShown, ...grid }: TableGridProps): ReactNode {
  const rows = useCells(table);
  const [picked, pick] = useState<Position>();
  const cells = picked && rows.at(picked.row);
  const address = cells && cellAddress(keyOf(table, cells, picked.row), table.columns[picked.column]!.name);
  if (table.columns.length === 0) return <Text size="sm">This table has no cells.</Text>;
  return (
    <>
      <FailureAlert failure={rows.failure} />
      <CellGrid
        {...grid}
        keyColumns={table.keyColumns}
        columns={table.columns}
        rowCount={table.rowCount}
        cellsAt={rows.at}
        onSelect={pick}
        onRowsShown={(first, last) => {
          rows.show(first, last);
          onRowsShown?.(first, last);
        }}
      />
      <Text size="sm" role="status" c={address ? undefined : "dimmed"} className="figures prose">
        {address ? `${addressInWords(address)}: ${cellText(cells[picked.column]) || "empty"}` : hint}
      </Text>
      {address && about?.(picked, address)}
    </>
  );
}
