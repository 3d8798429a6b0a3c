import { Group, NativeSelect, Stack, Text } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import { Curves } from "@/charts/curves";
import { HeatMap } from "@/charts/heat-map";
import { counted, formatNumber, NO_VALUE } from "@/figures/format";
import { SideBySide } from "@/layout/side-by-side";
import {
  axisName,
  byRow,
  type Cell,
  cellAddress,
  cellOf,
  type Cells,
  curveOf,
  rowLabels,
  styleOf,
  widthOf,
  xAxisOf,
} from "@/rates/grid";
import { ExportButton } from "@/tables/export-button";
import { VirtualGrid } from "@/tables/virtual-grid";
import { changeStyleOf, describeCell, hasChanged } from "./cell-change";
import type { GridChange } from "./fragments";

interface GridDiffProps {
  readonly grid: GridChange;
  /** The cell to open at. */
  readonly pointedAt?: Cell;
  /** What goes under the chosen cell, given its address. */
  readonly discuss?: (address: string) => ReactNode;
}

const ROWS_AROUND = 5;

/** The slice of a curve that changes, with some context. Across all ages, a log scale would hide the gap. */
function nearChanges(changes: readonly [number, number | null][]): [from?: number, to?: number] {
  const moved = changes.map(([, change]) => change !== 0);
  if (!moved.includes(true)) return [];
  return [Math.max(0, moved.indexOf(true) - ROWS_AROUND), moved.lastIndexOf(true) + ROWS_AROUND + 1];
}

/** Old and new rates overlaid, a map of the change, and every cell. */
export function GridDiff({ grid, pointedAt, discuss }: GridDiffProps): ReactNode {
  const { rows, columns, before, after, title } = grid;
  const [style, change] = [styleOf(grid, [...before, ...after]), changeStyleOf(grid)];
  const changes = useMemo(
    () => after.map((value, index) => changeStyleOf(grid).of(before[index] ?? null, value)),
    [grid, before, after],
  );
  const changesByRow = useMemo(() => byRow(grid, changes), [grid, changes]);
  const changedAt = (cell: Cell): boolean =>
    hasChanged(cellOf(grid, before, cell), cellOf(grid, after, cell));
  // Down each column in turn, so that a select table opens on its first policy year if that changes.
  const opening = pointedAt ??
    Array.from({ length: after.length }, (_, index) => ({
      row: index % rows.length,
      column: Math.floor(index / rows.length),
    })).find(changedAt) ?? { row: 0, column: 0 };
  const [chosen, setChosen] = useState(pointedAt);
  const [column, setColumn] = useState(opening.column);
  const wide = grid.columnAxis !== null;
  const isNew = before.every((value) => value === null);
  const [rowName, columnName] = [axisName(grid.rowAxis), axisName(grid.columnAxis)];
  const written = (cells: Cells, cell: Cell, format = style.format): string => {
    const value = cellOf(grid, cells, cell);
    return value === null ? NO_VALUE : format(value);
  };

  const drawn = style.log ? nearChanges(curveOf(grid, changes, column)) : [];
  const curves = (
    <Curves
      {...style}
      title={wide ? `${title}, ${columnName.toLowerCase()} ${columns[column]}` : title}
      {...xAxisOf(grid)}
      height={wide ? 220 : 240}
      series={[
        ...(isNew
          ? []
          : [{ name: "Before", points: curveOf(grid, before, column).slice(...drawn), baseline: true }]),
        { name: "After", points: curveOf(grid, after, column).slice(...drawn) },
      ]}
    />
  );

  // A grid has both values in each cell. A curve has room to set them side by side.
  const cell = wide
    ? (at: Cell): ReactNode =>
        changedAt(at) && !isNew ? (
          <>
            <del>{written(before, at)}</del>
            <ins>{written(after, at)}</ins>
          </>
        ) : (
          written(after, at)
        )
    : ({ row, column: which }: Cell): ReactNode => {
        const at = { row, column: 0 };
        if (which < 2) return written(which === 0 ? before : after, at);
        return changedAt(at) ? written(changes, at, change.format) : "";
      };
  const inGrid = (at: Cell): Cell => (wide ? at : { row: at.row, column: 0 });

  const cells = (
    <Stack gap={6} miw={0}>
      <Group justify="space-between" align="flex-start" wrap="nowrap">
        <div>
          <Text size="sm" fw={600}>
            Cell by cell
            {discuss && (
              <Text span size="xs" c="dimmed" fw={400}>
                {" "}
                (pick one to discuss it)
              </Text>
            )}
          </Text>
          <Text size="xs" c="dimmed">
            {style.unit}. {formatNumber(grid.changedCells)} of {counted(after.length, "cell")} changed.
            {wide && ` Across: ${columnName.toLowerCase()}.`}
          </Text>
        </div>
        <ExportButton
          name={`${title}, ${grid.segment}, cell by cell`}
          rows={() => [
            [rowName, ...(wide ? [columnName] : []), "Before", "After"],
            ...after.map((value, index) => [
              rows[Math.floor(index / widthOf(grid))],
              ...(wide ? [columns[index % widthOf(grid)]] : []),
              before[index],
              value,
            ]),
          ]}
        />
      </Group>
      <VirtualGrid
        name={`${title}, cell by cell`}
        corner={rowName}
        rows={rowLabels(grid)}
        columns={wide ? columns : ["Before", "After", "Change"]}
        rowHeight={wide ? 36 : 26}
        columnWidth={wide ? 68 : 76}
        maxHeight={wide ? 320 : 250}
        firstRow={opening.row}
        firstColumn={opening.column}
        firstActive={pointedAt}
        cell={cell}
        background={(at) => (changedAt(inGrid(at)) && !isNew ? "var(--changed)" : undefined)}
        onSelect={(at) => setChosen(inGrid(at))}
      />
    </Stack>
  );

  return (
    <Stack gap="sm">
      <SideBySide width="19rem">
        <Stack gap={4} miw={0}>
          {curves}
          {wide && (
            <NativeSelect
              size="xs"
              mx="auto"
              aria-label={`${columnName} of the curves`}
              data={columns.map((label, index) => ({
                value: String(index),
                label: `${columnName} ${label}`,
              }))}
              value={column}
              onChange={({ target }) => setColumn(Number(target.value))}
            />
          )}
        </Stack>
        {wide && !isNew && (
          <HeatMap
            title="The change"
            unit={change.unit}
            rowLabel={rowName}
            columnLabel={columnName}
            rows={rows}
            columns={columns}
            values={changesByRow}
            format={change.format}
            scale="diverging"
          />
        )}
        {!wide && cells}
      </SideBySide>
      {wide && cells}
      {chosen && chosen.row in rows && (
        <Stack gap="xs">
          <Text size="sm" role="status" className="figures">
            At {describeCell(grid, chosen)}
          </Text>
          {discuss?.(cellAddress(grid, chosen))}
        </Stack>
      )}
      {/* On a log scale, a change of a few percent is thinner than the line. */}
      {!wide && !isNew && style.log && (
        <Curves
          title="The change"
          unit={change.unit}
          xLabel={rowName}
          height={130}
          steps
          format={change.format}
          series={[{ name: "Change", points: curveOf(grid, changes) }]}
        />
      )}
    </Stack>
  );
}
