"use client";

import { useQuery } from "@apollo/client/react";
import { Paper } from "@mantine/core";
import type { ReactNode } from "react";
import { isUnfinished, usePolling } from "@/api/use-polling";
import { formatDate, formatNumber, sentenceCase } from "@/figures/format";
import { ActionButton } from "@/forms/action-button";
import { graphql } from "@/generated";
import type { StudiesQuery } from "@/generated/graphql";
import { Page, TextLink } from "@/layout/page";
import { Empty, Loaded } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { useViewer } from "@/shell/viewer";
import { type Column, DataTable } from "@/tables/data-table";
import { Pager } from "@/tables/pager";
import { DriftAlerts } from "./drift-alerts";
import { CLAIMS, formatInterval, formatRatio } from "./experience";

const STUDIES = graphql(`
  query Studies($after: String) {
    studies(first: 50, after: $after) {
      nodes {
        id
        title
        status
        basisKey
        basisVersion
        decrement
        start
        end
        createdAt
        createdByName
        total {
          ...ExperienceFields
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

const COLUMNS: readonly Column<StudiesQuery["studies"]["nodes"][number]>[] = [
  {
    heading: "Study",
    value: ({ title }) => title,
    render: ({ id, title }) => <TextLink href={`/studies/${id}`}>{title}</TextLink>,
  },
  { heading: "Of", value: ({ decrement }) => CLAIMS[decrement] },
  { heading: "Basis", value: ({ basisKey, basisVersion }) => `${basisKey}, version ${basisVersion}` },
  { heading: "Period", value: ({ start, end }) => `${formatDate(start)} to ${formatDate(end)}` },
  { heading: "Actual", value: ({ total }) => total?.claims, format: formatNumber },
  { heading: "A/E", unit: "by count", value: ({ total }) => total?.actualToExpected, format: formatRatio },
  {
    heading: "95% interval",
    value: ({ total, status }) => (total ? formatInterval(total) : sentenceCase(status)),
  },
  { heading: "Run", value: ({ createdAt, createdByName }) => `${formatDate(createdAt)} by ${createdByName}` },
];

export function StudiesPage(): ReactNode {
  const [after] = useUrlState("after");
  const query = useQuery(STUDIES, { variables: { after: after || undefined } });
  usePolling(query, Boolean(query.data?.studies.nodes.some(({ status }) => isUnfinished(status))) && 2000);
  const { can } = useViewer();
  return (
    <Page
      title="Studies"
      description="Actual deaths and lapses against those that a basis expects."
      actions={
        <ActionButton href="/studies/new" objection={!can("PROPOSE") && "Only an actuary can run a study."}>
          New study
        </ActionButton>
      }
    >
      <DriftAlerts />
      <Loaded query={query}>
        {({ studies }) =>
          studies.nodes.length === 0 ? (
            <Empty title="No study has been run">
              A study takes a census, which lists every policy with how and when it left. It shows where
              experience differs from a basis, and can draft the proposal that fixes it.
            </Empty>
          ) : (
            <Paper withBorder p="md">
              <DataTable name="Studies" rows={studies.nodes} columns={COLUMNS} sortable={false} />
              <Pager pageInfo={studies.pageInfo} />
            </Paper>
          )
        }
      </Loaded>
    </Page>
  );
}
