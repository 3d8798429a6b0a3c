import { Paper, Text } from "@mantine/core";
import type { CSSProperties, ReactNode } from "react";
import { CurrencyMark } from "./currency";

/** A number is never broken across lines: it shrinks to fit its card. A digit is at most 0.7 em wide. */
const fitted = (value: ReactNode): CSSProperties | undefined =>
  typeof value === "string" && /^[+−]?\d\S*$/.test(value)
    ? { whiteSpace: "nowrap", fontSize: `min(1.375rem, ${100 / (0.7 * value.length)}cqi)` }
    : undefined;

/** A headline figure, with what it is and what it is measured against. */
export function Stat(props: {
  label: string;
  value: ReactNode;
  money?: boolean;
  children?: ReactNode;
}): ReactNode {
  return (
    <Paper
      withBorder
      p="md"
      role="group"
      aria-label={props.label}
      className="figures"
      style={{ containerType: "inline-size" }}
    >
      <Text size="xs" c="dimmed" fw={600}>
        {props.label}
      </Text>
      <Text component="div" fz="1.375rem" fw={600} lh={1.4}>
        <span style={fitted(props.value)}>{props.value}</span>
        {props.money && <CurrencyMark />}
      </Text>
      <Text component="div" size="xs" c="dimmed">
        {props.children}
      </Text>
    </Paper>
  );
}
