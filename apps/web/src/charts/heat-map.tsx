import { Group, Text } from "@mantine/core";
import { useElementSize } from "@mantine/hooks";
import { type PointerEvent, type ReactNode, useId, useMemo, useState } from "react";
import { NO_VALUE } from "@/figures/format";
import { ExportButton } from "@/tables/export-button";
import { movedBy, type Position, VirtualGrid } from "@/tables/virtual-grid";
import { ChartFrame } from "./chart-frame";
import classes from "./charts.module.css";
import { heatColour, type HeatKind, heatScale } from "./heat-scale";

interface HeatMapProps {
  readonly title: string;
  readonly unit: string;
  readonly rowLabel: string;
  readonly columnLabel: string;
  readonly rows: readonly (string | number)[];
  readonly columns: readonly (string | number)[];
  /** By row, then column. */
  readonly values: readonly (readonly (number | null | undefined)[])[];
  readonly format: (value: number) => string;
  readonly scale?: HeatKind;
}

const MARGIN = { left: 62, bottom: 34 };
const MAX_HEIGHT = 230;

/** Colour is never the only signal: cells carry figures where they fit, falls are hatched, and any cell can be read out. */
export function HeatMap(props: HeatMapProps): ReactNode {
  const { title, rowLabel, columnLabel, rows, columns, values, format, scale: kind = "linear" } = props;
  const hatch = useId();
  const { ref, width } = useElementSize();
  const [active, setActive] = useState<Position>();
  const scale = useMemo(
    () =>
      heatScale(
        values.flat().filter((value) => value != null),
        kind,
      ),
    [values, kind],
  );

  const cellWidth = Math.max(0, width - MARGIN.left) / columns.length;
  const cellHeight = Math.min(32, MAX_HEIGHT / rows.length);
  const height = cellHeight * rows.length;
  const withFigures = cellWidth >= 54 && cellHeight >= 18;
  const hatched = kind === "diverging" && !withFigures;
  const text = ({ row, column }: Position): string => {
    const value = values[row]?.[column];
    return value == null ? NO_VALUE : format(value);
  };

  // Kept apart from the pointer's state, so that moving over thousands of cells does not redraw them.
  const cells = useMemo(
    () =>
      values.flatMap((line, row) =>
        line.map((value, column) => {
          if (value == null) return null;
          const box = { x: column * cellWidth, y: row * cellHeight, width: cellWidth, height: cellHeight };
          return (
            <g key={`${row} ${column}`}>
              <rect {...box} style={{ fill: heatColour(scale.strength(value), withFigures) }} />
              {hatched && value < 0 && <rect {...box} fill={`url(#${hatch})`} />}
              {withFigures && (
                <text
                  x={box.x + cellWidth / 2}
                  y={box.y + cellHeight / 2 + 4}
                  textAnchor="middle"
                  fill="var(--mantine-color-text)"
                >
                  {format(value)}
                </text>
              )}
            </g>
          );
        }),
      ),
    [values, scale, cellWidth, cellHeight, withFigures, hatched, hatch, format],
  );

  function point({ currentTarget, clientX, clientY }: PointerEvent): void {
    const { left, top } = currentTarget.getBoundingClientRect();
    const row = Math.floor((clientY - top) / cellHeight);
    const column = Math.floor((clientX - left - MARGIN.left) / cellWidth);
    setActive(row in rows && column in columns ? { row, column } : undefined);
  }

  const table = (
    <>
      <VirtualGrid name={title} corner={rowLabel} rows={rows} columns={columns} cell={text} />
      <Group justify="space-between" mt={6}>
        <Text size="xs" c="dimmed">
          Across: {columnLabel.toLowerCase()}
        </Text>
        <ExportButton
          name={title}
          rows={() => [
            [`${rowLabel} by ${columnLabel.toLowerCase()}`, ...columns],
            ...rows.map((row, index) => [row, ...(values[index] ?? [])]),
          ]}
        />
      </Group>
    </>
  );

  return (
    <div ref={ref} style={{ minWidth: 0 }}>
      <ChartFrame title={title} unit={props.unit} table={table}>
        <svg
          className={classes.heatMap}
          width="100%"
          height={height + MARGIN.bottom}
          role="img"
          aria-label={`${title}. The arrow keys read out each cell.`}
          tabIndex={0}
          onPointerMove={point}
          onPointerLeave={() => setActive(undefined)}
          onKeyDown={(event) => {
            const next = movedBy(event.key, active ?? { row: 0, column: 0 }, rows.length, columns.length);
            if (!next) return;
            event.preventDefault();
            setActive(next);
          }}
        >
          <pattern
            id={hatch}
            width={5}
            height={5}
            patternUnits="userSpaceOnUse"
            patternTransform="rotate(45)"
          >
            <line y2={5} stroke="var(--mantine-color-text)" strokeOpacity={0.45} />
          </pattern>
          <text transform={`translate(10 ${height / 2}) rotate(-90)`} textAnchor="middle">
            {height > 70 && rowLabel}
          </text>
          <g transform={`translate(${MARGIN.left})`}>
            {cells}
            {spaced(rows, cellHeight, 16).map((row) => (
              <text key={row} x={-5} y={Math.max(9, (row + 0.5) * cellHeight + 4)} textAnchor="end">
                {rows[row]}
              </text>
            ))}
            {spaced(columns, cellWidth, 30).map((column) => (
              <text key={column} x={(column + 0.5) * cellWidth} y={height + 13} textAnchor="middle">
                {columns[column]}
              </text>
            ))}
            <text x={(cellWidth * columns.length) / 2} y={height + 29} textAnchor="middle">
              {columnLabel}
            </text>
            {active && (
              <rect
                x={active.column * cellWidth}
                y={active.row * cellHeight}
                width={cellWidth}
                height={cellHeight}
                fill="none"
                stroke="var(--mantine-color-text)"
              />
            )}
          </g>
        </svg>
        <Group gap="sm" justify="center" className="figures" style={{ rowGap: 0 }}>
          {scale.marks.map((mark) => (
            <Text key={mark} size="xs">
              <svg
                className={classes.swatch}
                style={{ background: heatColour(scale.strength(mark), withFigures) }}
                aria-hidden
              >
                {hatched && mark < 0 && <rect width="100%" height="100%" fill={`url(#${hatch})`} />}
              </svg>
              {format(mark)}
            </Text>
          ))}
        </Group>
        <Text size="xs" c="dimmed" ta="center" mih="1.1rem" aria-live="polite" className="figures">
          {active &&
            `${rowLabel} ${rows[active.row]}, ${columnLabel.toLowerCase()} ${columns[active.column]}: ${text(active)}`}
        </Text>
      </ChartFrame>
    </div>
  );
}

/** The indexes of the labels that have room, at round steps. */
function spaced(labels: readonly unknown[], size: number, needed: number): number[] {
  const step = [1, 2, 5, 10, 20].find((count) => count * size >= needed) ?? 50;
  return labels.flatMap((label, index) =>
    step === 1 || (Number.isInteger(label) ? Number(label) : index) % step === 0 ? [index] : [],
  );
}
