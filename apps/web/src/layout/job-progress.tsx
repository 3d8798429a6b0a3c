import { Group, Progress, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatPercent } from "@/figures/format";

/** `fraction` runs from 0 to 1, and is left out while the work waits for its turn. */
export function JobProgress({ label, fraction }: { label: string; fraction?: number | null }): ReactNode {
  return (
    <div role="status">
      <Group justify="space-between" mb={4} wrap="nowrap">
        <Text size="sm">{label}</Text>
        <Text size="sm" c="dimmed" className="figures">
          {fraction == null ? "Queued" : formatPercent(fraction, 0)}
        </Text>
      </Group>
      <Progress value={Math.max(2, 100 * (fraction ?? 0))} animated aria-label={label} />
    </div>
  );
}
