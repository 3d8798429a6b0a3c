import { Text } from "@mantine/core";
import { Fragment, type ReactNode } from "react";
import { formatMoney, signed } from "@/figures/format";
import { DataTable } from "@/tables/data-table";
import { ChartFrame } from "./chart-frame";
import classes from "./charts.module.css";

interface Step {
  readonly label: string;
  readonly amount: number;
}

interface WaterfallProps {
  readonly title: string;
  readonly unit: string;
  readonly start: Step;
  readonly steps: readonly Step[];
  readonly end: Step;
  readonly format?: (amount: number) => string;
}

/** From one total to another, cause by cause. It runs down the page, so that every label and figure fits a phone. */
export function Waterfall({
  title,
  unit,
  start,
  steps,
  end,
  format = formatMoney,
}: WaterfallProps): ReactNode {
  const levels = steps.reduce((so, { amount }) => [...so, (so.at(-1) ?? 0) + amount], [start.amount]);
  const [least, most] = [Math.min(...levels, end.amount), Math.max(...levels, end.amount)];
  // A change of 1% would be a sliver beside totals drawn from zero.
  const margin = (most - least) * 0.4;
  const slight = margin > 0 && Math.max(least, -most) > 2 * (most - least);
  const left = slight && least > 0 ? least - margin : Math.min(0, least);
  const right = slight && most < 0 ? most + margin : Math.max(0, most);
  const origin = Math.max(left, Math.min(right, 0));
  const place = (level: number): number => (100 * (level - left)) / (right - left || 1);

  const total = (step: Step): Bar => ({ ...step, from: origin, to: step.amount, kind: "total" });
  const bars: Bar[] = [
    total(start),
    ...steps.map((step, index): Bar => {
      const from = levels[index] ?? 0;
      return { ...step, from, to: from + step.amount, kind: step.amount < 0 ? "fall" : "rise" };
    }),
    total(end),
  ];
  const figure = ({ kind, amount }: Bar): string => (kind === "total" ? format : signed(format))(amount);

  const table = (
    <DataTable
      name={title}
      rows={bars}
      sortable={false}
      columns={[
        { heading: "Step", value: ({ label }) => label },
        { heading: "Amount", value: ({ amount }) => amount, format, render: figure },
      ]}
    />
  );

  return (
    <ChartFrame title={title} unit={unit} table={table}>
      <div className={classes.waterfall}>
        {bars.map((bar, index) => (
          <Fragment key={index}>
            <span data-kind={bar.kind}>{bar.label}</span>
            <div className={classes.track} aria-hidden>
              <div
                data-kind={bar.kind}
                data-cut={
                  (bar.kind === "total" && origin !== 0 && (origin > 0 ? "left" : "right")) || undefined
                }
                style={{
                  left: `${place(Math.min(bar.from, bar.to))}%`,
                  width: `${Math.abs(place(bar.to) - place(bar.from))}%`,
                }}
              />
              {index < bars.length - 1 && <i style={{ left: `${place(bar.to)}%` }} />}
            </div>
            <span data-kind={bar.kind} className={classes.amount}>
              {figure(bar)}
            </span>
          </Fragment>
        ))}
      </div>
      {origin !== 0 && (
        <Text size="xs" c="dimmed" mt={4}>
          The faded bars do not start at zero.
        </Text>
      )}
    </ChartFrame>
  );
}

interface Bar extends Step {
  readonly from: number;
  readonly to: number;
  readonly kind: "total" | "rise" | "fall";
}
