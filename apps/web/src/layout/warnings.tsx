import { Alert, List } from "@mantine/core";
import { IconInfoCircle } from "@tabler/icons-react";
import type { ReactNode } from "react";

interface WarningsProps {
  readonly title: string;
  readonly warnings: readonly string[];
  /** For what always holds, such as the limits of a method, and so calls for no action. */
  readonly calm?: boolean;
}

export function Warnings({ title, warnings, calm }: WarningsProps): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <Alert color={calm ? "gray" : "yellow"} role="note" title={title} icon={<IconInfoCircle aria-hidden />}>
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
