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

function Support({ source, latestStudy: study, limitations }: Entry): ReactNode {
  if (!source && !study && !limitations) return NO_VALUE;
  return (
    <Text component="div" size="xs" className="prose" miw="12rem">
      {source && <div>{source}</div>}
      {study && (
        <div>
          Latest study:{" "}
          <TextLink href={`/studies/${study.id}`} underline="always">
            {study.title}
          </TextLink>
          , {formatDate(study.createdAt)}
        </div>
      )}
      {limitations && <div>Limitations: {limitations}</div>}
    </Text>
  );
}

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
  lastReview,
  {
    ...nextReview,
    render: (entry) =>
      withDetail(<NextReview {...entry} />, `Every ${counted(entry.reviewEveryMonths, "month")}`),
  },
  { heading: "Months between reviews", value: (entry) => entry.reviewEveryMonths, exportOnly: true },
  { heading: "Source, study and limitations", render: (entry) => <Support {...entry} /> },
  { heading: "Source", value: ({ source }) => source, exportOnly: true },
  { heading: "Latest study", value: ({ latestStudy }) => latestStudy?.title, exportOnly: true },
  { heading: "Limitations", value: ({ limitations }) => limitations, exportOnly: true },
];

export function RegisterTable({ entries, empty }: { entries: readonly Entry[]; empty: string }): ReactNode {
  return <DataTable name="Register" rows={entries} columns={COLUMNS} empty={empty} />;
}
