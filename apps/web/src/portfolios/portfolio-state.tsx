import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import { isUnfinished } from "@/api/use-polling";
import { formatDate } from "@/figures/format";

interface Stated {
  readonly status: string;
  readonly acceptedAt: string | null;
}

const COLOURS = {
  Accepted: "green",
  Importing: "blue",
  "Waits for acceptance": "yellow",
  "Import failed": "red",
};

export function portfolioState({ status, acceptedAt }: Stated): keyof typeof COLOURS {
  if (acceptedAt) return "Accepted";
  if (isUnfinished(status)) return "Importing";
  return status === "SUCCEEDED" ? "Waits for acceptance" : "Import failed";
}

export function PortfolioBadge({ portfolio }: { portfolio: Stated }): ReactNode {
  const state = portfolioState(portfolio);
  return (
    <Badge color={COLOURS[state]} miw="max-content">
      {state}
    </Badge>
  );
}

export const portfolioTitle = ({ name, date }: { name: string; date: string }): string =>
  `${name} at ${formatDate(date)}`;
