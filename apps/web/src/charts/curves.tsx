import { Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { CartesianGrid, Line, LineChart, ResponsiveContainer, Tooltip, XAxis, YAxis } from "recharts";
import { DataTable } from "@/tables/data-table";
import { AXIS, ChartFrame, TOOLTIP } from "./chart-frame";
import { linearTicks, logTicks, wholeTicks } from "./ticks";

export interface Series {
  readonly name: string;
  readonly points: readonly (readonly [x: number, y: number | null | undefined])[];
  /** Drawn grey and dashed, as what the others are compared with. */
  readonly baseline?: boolean;
}

interface CurvesProps {
  readonly title: string;
  readonly unit: string;
  readonly xLabel: string;
  /** Writes an x with its unit, in the table and the tooltip. */
  readonly formatX?: (x: number) => string;
  readonly series: readonly Series[];
  readonly format: (y: number) => string;
  /** For the ticks, where `format` is too long. */
  readonly formatAxis?: (y: number) => string;
  readonly log?: boolean;
  /** For rates that hold for a whole year, and do not slide into the next. */
  readonly steps?: boolean;
  readonly height?: number;
}

/** Each series has its own dashes as well as its own colour. */
const DASHES = [undefined, "8 3", "2 3", "10 3 2 3", "14 4", "5 2 1 2 1 2"];

export function Curves(props: CurvesProps): ReactNode {
  const { title, xLabel, formatX, series, format, log, height = 260 } = props;
  const byX = series.map(({ points }) => new Map(points));
  const xs = [...new Set(series.flatMap(({ points }) => points.map(([x]) => x)))].sort((a, b) => a - b);
  // A log scale has no place for zero.
  const drawn = (y: number | null | undefined): number | null => (y == null || (log && y <= 0) ? null : y);
  const data = xs.map((x) => ({
    x,
    ...Object.fromEntries(byX.map((curve, index) => [`y${index}`, drawn(curve.get(x))])),
  }));
  const ys = series.flatMap(({ points }) => points.flatMap(([, y]) => drawn(y) ?? []));
  const ticks = log ? logTicks(ys) : linearTicks(ys, height < 180 ? 3 : 6);
  const strokes = series.map(({ baseline }, index) => {
    const place = series.slice(0, index).filter((earlier) => !earlier.baseline).length;
    return baseline
      ? { stroke: "var(--series-muted)", strokeDasharray: "4 3" }
      : {
          stroke: `var(--series-${place % 6})`,
          strokeDasharray: DASHES[(place + Math.floor(place / 6)) % 6],
        };
  });

  const table = (
    <DataTable
      name={title}
      rows={xs}
      maxHeight={height}
      pageSize={200}
      sortable={false}
      columns={[
        { heading: xLabel, value: (x) => x, render: formatX },
        ...series.map(({ name }, index) => ({
          heading: name,
          value: (x: number) => byX[index]?.get(x),
          format,
        })),
      ]}
    />
  );

  return (
    <ChartFrame title={title} unit={log ? `${props.unit}, log scale` : props.unit} table={table}>
      <ResponsiveContainer height={height} initialDimension={{ width: 300, height }}>
        <LineChart data={data} margin={{ top: 6, right: 12, bottom: 14, left: 0 }} aria-label={title}>
          <CartesianGrid stroke="var(--line)" strokeOpacity={0.6} vertical={false} />
          <XAxis
            {...AXIS}
            dataKey="x"
            type="number"
            domain={["dataMin", "dataMax"]}
            allowDecimals={false}
            ticks={wholeTicks(xs[0] ?? 0, xs.at(-1) ?? 0)}
            label={{ value: xLabel, position: "insideBottom", offset: -8, ...AXIS.tick }}
          />
          <YAxis
            {...AXIS}
            width={58}
            scale={log ? "log" : "auto"}
            ticks={ticks}
            domain={[ticks[0]!, ticks.at(-1)!]}
            tickFormatter={(y: number) => (props.formatAxis ?? format)(y)}
          />
          <Tooltip
            {...TOOLTIP}
            formatter={(y) => format(Number(y))}
            labelFormatter={(x) => formatX?.(Number(x)) ?? `${xLabel} ${String(x)}`}
          />
          {series.map(({ name }, index) => (
            <Line
              key={index}
              {...strokes[index]}
              name={name}
              dataKey={`y${index}`}
              type={props.steps ? "step" : "linear"}
              strokeWidth={1.75}
              dot={xs.length <= 12 && { r: 2, strokeDasharray: "none" }}
              connectNulls
              isAnimationActive={false}
            />
          ))}
        </LineChart>
      </ResponsiveContainer>
      {series.length > 1 && (
        <Group gap="md" justify="center" style={{ rowGap: 2 }}>
          {series.map(({ name }, index) => (
            <Text key={index} size="xs">
              <svg width={28} height={8} aria-hidden style={{ marginRight: 6 }}>
                <line x2={28} y1={4} y2={4} strokeWidth={2} {...strokes[index]} />
              </svg>
              {name}
            </Text>
          ))}
        </Group>
      )}
    </ChartFrame>
  );
}
