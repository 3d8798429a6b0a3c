import { Alert, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";

/** Stands above figures that no longer hold. `children` offer to measure them again. */
export function Stale({ why, children }: { why: string; children: ReactNode }): ReactNode {
  return (
    <Alert color="yellow" title="These figures are stale">
      <Stack gap="xs" align="flex-start">
        <Text size="sm" className="prose">
          {why}
        </Text>
        {children}
      </Stack>
    </Alert>
  );
}
