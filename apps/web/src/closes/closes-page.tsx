"use client";

import { useQuery } from "@apollo/client/react";
import { Group } from "@mantine/core";
import type { ReactNode } from "react";
import { isUnfinished, usePolling } from "@/api/use-polling";
import { formatMoney, sentenceCase } from "@/figures/format";
import { graphql } from "@/generated";
import type { ClosesQuery } from "@/generated/graphql";
import { Page, Section, TextLink } from "@/layout/page";
import { Empty, Loaded } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { DataTable } from "@/tables/data-table";
import { Pager } from "@/tables/pager";
import { CloseChecklists } from "./checklists";
import { amountOf, BOOKS } from "./close-query";
import { periodWords, StateBadge } from "./close-state";

const CLOSES = graphql(`
  query Closes($after: String) {
    closes(first: 25, after: $after) {
      nodes {
        id
        portfolioName
        openingDate
        closingDate
        state
        preparedByName
        outcome {
          byName
        }
        runs {
          state
        }
        run {
          status
          figures {
            total {
              tables(keys: ["statutory", "gaap"]) {
                key
                lines {
                  key
                  amount
                }
              }
            }
          }
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

type Row = ClosesQuery["closes"]["nodes"][number];

export function ClosesPage(): ReactNode {
  const [after] = useUrlState("after");
  const query = useQuery(CLOSES, { variables: { after: after || null } });
  usePolling(query, !!query.data?.closes.nodes.some(({ run }) => isUnfinished(run?.status)) && 1000);
  return (
    <Page
      amounts
      title="Closes"
      description="Why each portfolio's reserves moved over a period, and who approved it."
    >
      <Loaded query={query} keep>
        {({ closes }) => (
          <>
            <CloseChecklists anyPeriod />
            {closes.nodes.length === 0 && !after ? (
              <Empty title="No period has been closed">
                A close needs a portfolio that is accepted at two dates, with policy ids and actuals. An
                actuary prepares it, and a reviewer signs it.
              </Empty>
            ) : (
              <Section title="Periods" description="Latest first, with their closing balances.">
                <Periods rows={closes.nodes} />
                <Pager pageInfo={closes.pageInfo} />
              </Section>
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Periods({ rows }: { rows: readonly Row[] }): ReactNode {
  return (
    <DataTable
      name="Closes"
      rows={rows}
      sortable={false}
      columns={[
        {
          heading: "Period",
          value: periodWords,
          render: (close) => (
            <TextLink href={`/closes/${close.id}`} fw={600}>
              {periodWords(close)}
            </TextLink>
          ),
        },
        { heading: "Portfolio", value: ({ portfolioName }) => portfolioName },
        {
          heading: "State",
          value: ({ state }) => sentenceCase(state),
          render: ({ state, runs }) => (
            <Group gap={4} wrap="nowrap">
              <StateBadge state={state} />
              {runs.some(({ state }) => state === "RESTATED") && <StateBadge state="RESTATED" />}
            </Group>
          ),
        },
        ...BOOKS.map(([book, heading]) => ({
          heading,
          value: ({ run }: Row) => amountOf(run?.figures?.total, book, "closing"),
          format: formatMoney,
        })),
        { heading: "Prepared by", value: ({ preparedByName }) => preparedByName },
        {
          heading: "Signed by",
          value: ({ state, outcome }) => (state === "FINAL" ? outcome?.byName : null),
        },
      ]}
    />
  );
}
