import { Group, NativeSelect, Stack, Text } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import { Curves } from "@/charts/curves";
import { HeatMap } from "@/charts/heat-map";
import { formatDate, NO_VALUE } from "@/figures/format";
import { Section } from "@/layout/page";
import { SideBySide } from "@/layout/side-by-side";
import { useUrlState } from "@/layout/use-url-state";
import {
  axisName,
  byRow,
  type Cell,
  cellName,
  cellOf,
  type Cells,
  curveOf,
  type Frame,
  rowLabels,
  styleOf,
  xAxisOf,
} from "@/rates/grid";
import { VirtualGrid } from "@/tables/virtual-grid";
import { MadeBy } from "@/versions/timeline";
import type { Version } from "@/versions/version";

interface Grid extends Frame {
  readonly values: Cells;
  /** The number of the version that last changed each cell. */
  readonly versions: Cells;
}

/** More curves than this cannot be told apart. */
const MAX_CURVES = 8;

/** One kind of rate, for each segment of policies: drawn, and cell by cell with who last changed it. */
export function RateGrids({
  grids,
  versions,
}: {
  grids: readonly [Grid, ...Grid[]];
  versions: readonly Version[];
}): ReactNode {
  const [segment, setSegment] = useUrlState("segment");
  const grid = grids.find((each) => each.segment === segment) ?? grids[0];
  const [picked, pick] = useState<{ address: string; cell: Cell }>();
  const chosen = picked?.address === grid.address ? picked.cell : undefined;
  const { title, rows, columns } = grid;
  const style = styleOf(
    grid,
    grids.flatMap((each) => each.values),
  );
  const wide = grid.columnAxis !== null;
  const values = useMemo(() => byRow(grid, grid.values), [grid]);
  const curves = grids.length > MAX_CURVES ? [grid] : grids.filter(({ columnAxis }) => columnAxis === null);
  const longest = Math.max(...curves.map((each) => each.rows.length));
  const rate = (cell: Cell): string => {
    const value = cellOf(grid, grid.values, cell);
    return value === null ? NO_VALUE : style.format(value);
  };
  const versionAt = (cell: Cell): Version | undefined =>
    versions[(cellOf(grid, grid.versions, cell) ?? 0) - 1];
  const tag = (cell: Cell): ReactNode => (
    <Text span inherit c="dimmed">
      {versionAt(cell) && `v${versionAt(cell)?.number}`}
    </Text>
  );
  const changedBy = chosen && versionAt(chosen);

  return (
    <Section
      title={title}
      description={style.log && "After every multiplier and band, and before any margins."}
    >
      <SideBySide width="21rem">
        {wide ? (
          <HeatMap
            title={grid.segment}
            unit={style.unit}
            rowLabel={axisName(grid.rowAxis)}
            columnLabel={axisName(grid.columnAxis)}
            rows={rows}
            columns={columns}
            values={values}
            format={style.format}
            scale={style.log ? "log" : "diverging"}
          />
        ) : (
          <Curves
            {...style}
            title={curves.length > 1 ? "By segment" : grid.segment}
            {...xAxisOf(grid)}
            series={curves.map((each) => ({
              name: each.segment,
              points: curveOf(each, each.values, 0, longest),
            }))}
          />
        )}
        <Stack gap={6} miw={0}>
          <Group gap="sm" mih={30}>
            <Text size="sm" fw={600}>
              Who last changed each rate
            </Text>
            {grids.length > 1 && (
              <NativeSelect
                size="xs"
                maw="100%"
                aria-label={`Segment: ${title}`}
                data={grids.map((each) => each.segment)}
                value={grid.segment}
                onChange={({ target }) => setSegment(target.value)}
              />
            )}
          </Group>
          <VirtualGrid
            key={grid.address}
            name={`${title}, cell by cell`}
            corner={axisName(grid.rowAxis)}
            rows={rowLabels(grid)}
            columns={wide ? columns : [style.unit, "Changed in"]}
            rowHeight={wide ? 36 : 26}
            columnWidth={wide ? 68 : 110}
            maxHeight={260}
            cell={(at) => {
              if (!wide) return (at.column === 0 ? rate : tag)({ row: at.row, column: 0 });
              return (
                <>
                  {rate(at)}
                  {tag(at)}
                </>
              );
            }}
            onSelect={(at) => pick({ address: grid.address, cell: wide ? at : { row: at.row, column: 0 } })}
          />
          <Text size="sm" role="status" c={changedBy ? undefined : "dimmed"}>
            {changedBy ? (
              <>
                The rate at {cellName(grid, chosen)} was last changed in version {changedBy.number}, approved
                on {formatDate(changedBy.approvedAt)}. <MadeBy version={changedBy} />
              </>
            ) : (
              "Pick a rate to see who changed it, and why."
            )}
          </Text>
        </Stack>
      </SideBySide>
    </Section>
  );
}
