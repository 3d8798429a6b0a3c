import { Button, Group, Text } from "@mantine/core";
import { IconChartLine, IconTable } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";

interface ChartFrameProps {
  readonly title: string;
  /** The unit of the figures, and anything else that the reader needs. */
  readonly unit?: string;
  /** The same figures as a table: to read exactly, to export, and for screen readers. */
  readonly table: ReactNode;
  readonly children: ReactNode;
}

export function ChartFrame({ title, unit, table, children }: ChartFrameProps): ReactNode {
  const [asTable, setAsTable] = useState(false);
  const Icon = asTable ? IconChartLine : IconTable;
  const action = asTable ? "Chart" : "Table";
  return (
    <figure aria-label={title} style={{ margin: 0, minWidth: 0 }}>
      <Group component="figcaption" justify="space-between" align="flex-start" wrap="nowrap" mb={6}>
        <div>
          <Text size="sm" fw={600}>
            {title}
          </Text>
          <Text size="xs" c="dimmed">
            {unit}
          </Text>
        </div>
        <Button
          className="no-print"
          variant="subtle"
          size="compact-xs"
          style={{ flexShrink: 0 }}
          leftSection={<Icon size={13} aria-hidden />}
          aria-label={`${action}: ${title}`}
          onClick={() => setAsTable(!asTable)}
        >
          {action}
        </Button>
      </Group>
      {asTable ? table : children}
    </figure>
  );
}

/** What every Recharts axis and tooltip is given, so that charts follow the theme. */
export const AXIS = {
  stroke: "var(--line)",
  tickLine: false,
  tick: { fill: "var(--mantine-color-dimmed)", fontSize: 11 },
} as const;

export const TOOLTIP = {
  isAnimationActive: false,
  separator: ": ",
  itemStyle: { color: "var(--mantine-color-text)", padding: 0 },
  contentStyle: {
    background: "var(--mantine-color-body)",
    border: "1px solid var(--line)",
    borderRadius: 4,
    fontSize: 12,
  },
} as const;
