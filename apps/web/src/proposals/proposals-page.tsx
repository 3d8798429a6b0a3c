"use client";

import { useQuery } from "@apollo/client/react";
import { Group, Paper, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { isUnfinished, usePolling } from "@/api/use-polling";
import { ActionButton } from "@/forms/action-button";
import { ChoiceField } from "@/forms/fields";
import { graphql } from "@/generated";
import type { ProposalsQueryVariables } from "@/generated/graphql";
import { Page } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { setUrlState, useUrlState } from "@/layout/use-url-state";
import { useViewer } from "@/shell/viewer";
import { Pager } from "@/tables/pager";
import { Picked, usePicking } from "@/trials/picking";
import { ProposalTable } from "./proposal-table";
import { OPEN } from "./status-badge";

const PROPOSALS = graphql(`
  query Proposals($statuses: [ProposalStatus!], $waitingForMe: Boolean, $key: String, $after: String) {
    proposals(first: 30, after: $after, statuses: $statuses, waitingForMe: $waitingForMe, key: $key) {
      nodes {
        ...ProposalRow
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
    bases {
      key
    }
    products {
      code
    }
  }
`);

const VIEWS: Record<string, ProposalsQueryVariables & { label: string }> = {
  mine: { label: "Waiting for me", waitingForMe: true },
  open: { label: "Open", statuses: OPEN },
  approved: { label: "Approved", statuses: ["APPROVED"] },
  closed: { label: "Rejected or withdrawn", statuses: ["REJECTED", "WITHDRAWN"] },
};

export function ProposalsPage(): ReactNode {
  const [view] = useUrlState("show");
  const [key] = useUrlState("key");
  const [after] = useUrlState("after");
  const { statuses, waitingForMe } = VIEWS[view] ?? {};
  const query = useQuery(PROPOSALS, {
    variables: { statuses, waitingForMe, key: key || null, after: after || null },
  });
  const picking = usePicking();
  usePolling(
    query,
    Boolean(query.data?.proposals.nodes.some(({ impact }) => isUnfinished(impact?.status))) && 2000,
  );
  return (
    <Page
      amounts
      title="Proposals"
      description="Every change to a basis, a product or the approval policy, newest first."
      actions={useViewer().can("PROPOSE") && <ActionButton href="/proposals/new">New proposal</ActionButton>}
    >
      <Loaded query={query} keep>
        {({ proposals, bases, products }) => (
          <Paper withBorder p="md">
            <Stack gap="sm">
              <Group gap="sm">
                <ChoiceField
                  size="xs"
                  label="Show"
                  none="All"
                  choices={Object.entries(VIEWS).map(([value, { label }]) => [value, label])}
                  value={view || null}
                  onChange={(show) => setUrlState({ show: show ?? null, after: null })}
                />
                <ChoiceField
                  size="xs"
                  label="Basis or product"
                  none="Any"
                  choices={[
                    ...new Set([...bases.map((basis) => basis.key), ...products.map(({ code }) => code)]),
                  ].map((each) => [each, each])}
                  value={key || null}
                  onChange={(chosen) => setUrlState({ key: chosen ?? null, after: null })}
                />
              </Group>
              {picking && proposals.nodes.length > 0 && <Picked {...picking} />}
              <ProposalTable
                name="Proposals"
                rows={proposals.nodes}
                picking={picking}
                empty={
                  view || key
                    ? "No proposal matches."
                    : "There is no proposal yet. An actuary's first one creates a basis and a product."
                }
              />
              <Pager pageInfo={proposals.pageInfo} />
            </Stack>
          </Paper>
        )}
      </Loaded>
    </Page>
  );
}
