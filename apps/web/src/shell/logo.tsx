import { Group, Text } from "@mantine/core";
import type { ReactNode } from "react";

/** A `compact` one leaves out the name on a phone. */
export function Logo({ compact }: { compact?: boolean }): ReactNode {
  return (
    <Group gap={8} wrap="nowrap">
      <img src="/icon.svg" alt="" width={24} height={24} />
      <Text span fw={650} size="lg" c="var(--mantine-color-text)" visibleFrom={compact ? "xs" : undefined}>
        Basisbook
      </Text>
    </Group>
  );
}
