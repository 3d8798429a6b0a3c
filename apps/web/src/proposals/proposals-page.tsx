"use client";

import { useQuery } from "@apollo/client/react";
import { Paper, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { usePolling } from "@/api/use-polling";
import { ActionButton } from "@/forms/action-button";
import { graphql } from "@/generated";
import { Page } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { useViewer } from "@/shell/viewer";
import { Pager } from "@/tables/pager";
import { Picked, usePicking } from "@/trials/picking";
import { isMeasuring } from "./measuring";
import { ProposalFilters, useProposalFilter } from "./proposal-filters";
import { ProposalTable } from "./proposal-table";

const PROPOSALS = graphql(`
  query Proposals(
    $statuses: [ProposalStatus!]
    $waitingForMe: Boolean
    $key: String
    $author: String
    $area: String
    $dated: ProposalDate
    $from: Date
    $to: Date
    $after: String
  ) {
    proposals(
      first: 30
      after: $after
      statuses: $statuses
      waitingForMe: $waitingForMe
      key: $key
      author: $author
      area: $area
      dated: $dated
      from: $from
      to: $to
    ) {
      nodes {
        ...ProposalRow
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

export function ProposalsPage(): ReactNode {
  const filter = useProposalFilter();
  const [after] = useUrlState("after");
  const query = useQuery(PROPOSALS, { variables: { ...filter, after: after || null } });
  const picking = usePicking();
  usePolling(query, Boolean(query.data?.proposals.nodes.some(isMeasuring)) && 2000);
  return (
    <Page
      amounts
      title="Proposals"
      description="Every change to a basis, product, curve, table, model or the approval policy, newest first."
      actions={useViewer().can("PROPOSE") && <ActionButton href="/proposals/new">New proposal</ActionButton>}
    >
      <Paper withBorder p="md">
        <Stack gap="sm">
          <ProposalFilters />
          <Loaded query={query} keep>
            {({ proposals }) => (
              <>
                {picking && proposals.nodes.length > 0 && <Picked {...picking} />}
                <ProposalTable
                  name="Proposals"
                  rows={proposals.nodes}
                  picking={picking}
                  empty={
                    filter
                      ? "No proposal matches."
                      : "There is no proposal yet. An actuary's first one creates a basis and a product."
                  }
                />
                <Pager pageInfo={proposals.pageInfo} />
              </>
            )}
          </Loaded>
        </Stack>
      </Paper>
    </Page>
  );
}
