import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import { sentenceCase } from "@/figures/format";

const COLOURS: Readonly<Record<string, string>> = {
  SUCCEEDED: "green",
  DELIVERED: "green",
  FAILED: "red",
  RUNNING: "blue",
};

/** How far a job or a delivery has come. */
export function JobBadge({ status }: { status: string }): ReactNode {
  return (
    <Badge color={COLOURS[status] ?? "gray"} miw="max-content">
      {sentenceCase(status)}
    </Badge>
  );
}
