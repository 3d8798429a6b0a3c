import { Paper, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { CurrencyMark } from "./currency";

/** A headline figure, with what it is and what it is measured against. */
export function Stat(props: {
  label: string;
  value: ReactNode;
  money?: boolean;
  children?: ReactNode;
}): ReactNode {
  return (
    <Paper withBorder p="md" role="group" aria-label={props.label} className="figures">
      <Text size="xs" c="dimmed" fw={600}>
        {props.label}
      </Text>
      <Text component="div" fz="1.375rem" fw={600} lh={1.4}>
        {props.value}
        {props.money && <CurrencyMark />}
      </Text>
      <Text component="div" size="xs" c="dimmed">
        {props.children}
      </Text>
    </Paper>
  );
}
