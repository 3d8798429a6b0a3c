import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { counted, formatDate, NO_VALUE } from "@/figures/format";
import { graphql } from "@/generated";
import type { RegisterEntryFragment as Entry } from "@/generated/graphql";
import { TextLink } from "@/layout/page";
import { type Column, DataTable } from "@/tables/data-table";
import { ENTRY_COLUMNS, NextReview } from "./entries";

graphql(`
  fragment RegisterEntry on RegisterEntry {
    ...RegisterRow
    source
    limitations
    reviewEveryMonths
    inheritedBy
    latestStudy {
      id
      title
      createdAt
    }
  }
`);

const withDetail = (main: ReactNode, detail: ReactNode): ReactNode => (
  <>
    {main}
    {detail && (
      <Text size="xs" c="dimmed" className="prose" miw="8rem">
        {detail}
      </Text>
    )}
  </>
);

const { assumption, owner, riskTier, lastReview, nextReview } = ENTRY_COLUMNS;

const COLUMNS: Column<Entry>[] = [
  {
    ...assumption,
    render: (entry) =>
      withDetail(
        assumption.render(entry),
        entry.inheritedBy.length > 0 && `Inherited by ${entry.inheritedBy.join(", ")}`,
      ),
  },
  { heading: "Inherited by", value: ({ inheritedBy }) => inheritedBy.join(", "), exportOnly: true },
  owner,
  riskTier,
  { heading: "Source", value: ({ source }) => source },
  { heading: "Limitations", value: ({ limitations }) => limitations },
  {
    heading: "Latest study",
    value: ({ latestStudy }) => latestStudy?.title,
    render: ({ latestStudy: study }) =>
      study
        ? withDetail(
            <TextLink href={`/studies/${study.id}`}>{study.title}</TextLink>,
            formatDate(study.createdAt),
          )
        : NO_VALUE,
  },
  lastReview,
  {
    ...nextReview,
    render: (entry) =>
      withDetail(<NextReview {...entry} />, `Every ${counted(entry.reviewEveryMonths, "month")}`),
  },
  { heading: "Months between reviews", value: (entry) => entry.reviewEveryMonths, exportOnly: true },
];

export function RegisterTable({ entries, empty }: { entries: readonly Entry[]; empty: string }): ReactNode {
  return <DataTable name="Register" rows={entries} columns={COLUMNS} empty={empty} />;
}
