import { Paper, Text } from "@mantine/core";
import type { ReactNode } from "react";

/** A headline figure, with what it is and what it is measured against. */
export function Stat(props: { label: string; value: ReactNode; children?: ReactNode }): ReactNode {
  return (
    <Paper withBorder p="md" role="group" aria-label={props.label} className="figures">
      <Text size="xs" c="dimmed" fw={600}>
        {props.label}
      </Text>
      <Text component="div" fz="1.375rem" fw={600} lh={1.4}>
        {props.value}
      </Text>
      <Text component="div" size="xs" c="dimmed">
        {props.children}
      </Text>
    </Paper>
  );
}
