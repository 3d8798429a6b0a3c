import { Badge, Group } from "@mantine/core";
import type { ReactNode } from "react";
import { formatDate } from "@/figures/format";
import { graphql } from "@/generated";
import type { RegisterRowFragment } from "@/generated/graphql";
import { TextLink } from "@/layout/page";
import type { Column } from "@/tables/data-table";
import { assumptionName, assumptionPath, RISK_TIERS } from "./assumption";

graphql(`
  fragment RegisterRow on RegisterEntry {
    kind
    key
    section
    owner
    riskTier
    lastReviewedAt
    nextReviewOn
    overdue
  }
`);

export function NextReview({ nextReviewOn, overdue }: RegisterRowFragment): ReactNode {
  return (
    <Group component="span" gap={6} style={{ rowGap: 0 }}>
      {formatDate(nextReviewOn)}
      {overdue && (
        <Badge component="span" color="red" miw="max-content">
          Overdue
        </Badge>
      )}
    </Group>
  );
}

export const ENTRY_COLUMNS = {
  assumption: {
    heading: "Assumption",
    value: assumptionName,
    render: (entry) => (
      <TextLink href={assumptionPath(entry)} fw={600}>
        {assumptionName(entry)}
      </TextLink>
    ),
  },
  owner: { heading: "Owner", value: ({ owner }) => owner },
  riskTier: { heading: "Risk tier", value: ({ riskTier }) => riskTier && RISK_TIERS[riskTier] },
  lastReview: {
    heading: "Last review",
    value: ({ lastReviewedAt }) => lastReviewedAt,
    render: ({ lastReviewedAt }) => (lastReviewedAt ? formatDate(lastReviewedAt) : "Never"),
  },
  nextReview: {
    heading: "Next review",
    value: ({ nextReviewOn }) => nextReviewOn,
    render: (entry) => <NextReview {...entry} />,
  },
} satisfies Record<string, Column<RegisterRowFragment>>;
