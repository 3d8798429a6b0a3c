import { Alert, List } from "@mantine/core";
import { IconInfoCircle } from "@tabler/icons-react";
import type { ReactNode } from "react";

export function Warnings({ title, warnings }: { title: string; warnings: readonly string[] }): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <Alert color="yellow" role="note" title={title} icon={<IconInfoCircle aria-hidden />}>
      <List
        size="sm"
        spacing={2}
        listStyleType={warnings.length > 1 ? "disc" : "none"}
        p={warnings.length > 1 ? undefined : 0}
      >
        {warnings.map((warning) => (
          <List.Item key={warning} className="prose">
            {warning}
          </List.Item>
        ))}
      </List>
    </Alert>
  );
}
