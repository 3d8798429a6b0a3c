import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import { formatDate, sentenceCase } from "@/figures/format";
import type { CloseRunState } from "@/generated/graphql";

export const STATES: Readonly<Record<CloseRunState, { color: string; meaning: string }>> = {
  PRELIMINARY: {
    color: "yellow",
    meaning: "It is redone whenever its inputs change, until it is signed.",
  },
  SUPERSEDED: { color: "gray", meaning: "These figures were redone on later inputs." },
  FINAL: { color: "green", meaning: "These figures never change." },
  RESTATED: {
    color: "blue",
    meaning: "A later correction. It stands beside the final figures, and does not replace them.",
  },
  WITHDRAWN: { color: "gray", meaning: "It was given up before it was signed." },
};

export function StateBadge({ state }: { state: CloseRunState }): ReactNode {
  return <Badge color={STATES[state].color}>{sentenceCase(state)}</Badge>;
}

export const periodWords = ({
  openingDate,
  closingDate,
}: {
  openingDate: string;
  closingDate: string;
}): string => `${formatDate(openingDate)} to ${formatDate(closingDate)}`;
