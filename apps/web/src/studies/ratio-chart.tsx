import { Text } from "@mantine/core";
import { type CSSProperties, Fragment, type ReactNode } from "react";
import { formatPercent } from "@/figures/format";
import { type Experience, formatInterval, formatRatio } from "./experience";
import classes from "./ratio-chart.module.css";

interface RatioRow {
  readonly label: string;
  readonly thin: boolean;
  readonly total?: boolean;
  readonly experience: Experience;
  /** What it is compared with: drawn above it, grey and square. */
  readonly baseline?: Experience;
}

const MAX_ROWS = 30;
const LARGEST_RATIO = 4;

/** A/E with its interval, one group to a row. Thin groups are hollow and dotted, and do not stretch the scale. */
export function RatioChart({
  title,
  unit,
  rows,
}: {
  title: string;
  unit: string;
  rows: readonly RatioRow[];
}): ReactNode {
  const shown = rows.filter(({ total }, at) => total || at < MAX_ROWS);
  const reach = shown.flatMap(({ thin, experience, baseline }) =>
    [experience, baseline].map((one) => (thin ? one?.actualToExpected : one?.interval?.high) ?? 0),
  );
  const most = Math.min(LARGEST_RATIO, Math.ceil(2 * Math.max(1.5, ...reach)) / 2);
  const step = most > 2 ? 1 : 0.5;
  const place = (ratio: number): string => `${(100 * Math.min(ratio, most)) / most}%`;

  const lane = (one: Experience, thin: boolean, baseline?: true): ReactNode => (
    <div
      className={classes.lane}
      data-thin={thin || undefined}
      data-baseline={baseline}
      title={formatInterval(one)}
    >
      {one.interval && (
        <i style={{ left: place(one.interval.low), right: `calc(100% - ${place(one.interval.high)})` }} />
      )}
      {one.actualToExpected != null && one.actualToExpected <= most && (
        <b style={{ left: place(one.actualToExpected) }} />
      )}
    </div>
  );

  return (
    <figure aria-label={title} style={{ margin: 0, minWidth: 0 }}>
      <figcaption style={{ marginBottom: 6 }}>
        <Text size="sm" fw={600}>
          {title}
        </Text>
        <Text size="xs" c="dimmed">
          {unit}
          {shown.length < rows.length &&
            ` The first ${MAX_ROWS} groups are drawn, and the table has them all.`}
        </Text>
      </figcaption>
      <div className={classes.chart} style={{ "--par": place(1) } as CSSProperties}>
        {shown.map(({ label, thin, total, experience, baseline }, at) => (
          <Fragment key={at}>
            <div data-total={total} style={{ overflowWrap: "anywhere" }}>
              {label}{" "}
              {thin && (
                <Text span size="xs" c="dimmed" fs="italic">
                  thin
                </Text>
              )}
            </div>
            <div className={classes.track} aria-hidden>
              {baseline && lane(baseline, thin, true)}
              {lane(experience, thin)}
            </div>
            <div className={classes.figure} data-total={total}>
              {baseline && `${formatRatio(baseline.actualToExpected)} → `}
              {formatRatio(experience.actualToExpected)}
            </div>
          </Fragment>
        ))}
        <div />
        <div className={classes.axis} aria-hidden>
          {Array.from({ length: Math.floor(most / step) + 1 }, (_, tick) => (
            <span key={tick} style={{ left: place(tick * step) }}>
              {formatPercent(tick * step, 0)}
            </span>
          ))}
        </div>
      </div>
    </figure>
  );
}
