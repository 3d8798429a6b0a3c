import { useQuery } from "@apollo/client/react";
import { Anchor, Group } from "@mantine/core";
import type { ReactNode } from "react";
import { formatDate } from "@/figures/format";
import { graphql } from "@/generated";
import { Section, TextLink } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { type Column, DataTable } from "@/tables/data-table";
import { Pager } from "@/tables/pager";
import { timeColumn } from "@/tables/time-column";
import { valuationKind } from "@/valuations/valuation-kind";

const EVIDENCE = graphql(`
  query Evidence($proposalsAfter: String, $portfoliosAfter: String) {
    proposals(first: 25, after: $proposalsAfter, statuses: [APPROVED]) {
      nodes {
        id
        title
        effectiveFrom
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
    portfolios(first: 12, after: $portfoliosAfter, accepted: true) {
      nodes {
        name
        date
        valuations {
          ...ValuationKind
          id
          status
          createdAt
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

function evidenceColumn(of: string): Column<{ id: string; title: string }> {
  return {
    heading: "Evidence",
    render: (row) => (
      <Group gap="md" wrap="nowrap">
        <Anchor
          inherit
          href={`/exports/${of}/${row.id}/memo.html`}
          target="_blank"
          aria-label={`Memo: ${row.title}`}
        >
          Memo
        </Anchor>
        <Anchor
          inherit
          href={`/exports/${of}/${row.id}/evidence.zip`}
          download
          aria-label={`Pack: ${row.title}`}
        >
          Pack
        </Anchor>
      </Group>
    ),
  };
}

export function EvidencePacks(): ReactNode {
  const [proposalsAfter] = useUrlState("proposalsAfter");
  const [portfoliosAfter] = useUrlState("portfoliosAfter");
  const variables = { proposalsAfter: proposalsAfter || null, portfoliosAfter: portfoliosAfter || null };
  return (
    <Loaded query={useQuery(EVIDENCE, { variables })} keep>
      {({ proposals, portfolios }) => (
        <>
          <Section
            title="Approved changes"
            description="A pack holds the memo, every input, the results and the proofs. “basisbook verify” recomputes its figures with no server."
          >
            <DataTable
              name="Approved changes"
              rows={proposals.nodes}
              sortable={false}
              empty="No change has been approved yet."
              columns={[
                {
                  heading: "Change",
                  value: ({ title }) => title,
                  render: ({ id, title }) => <TextLink href={`/proposals/${id}`}>{title}</TextLink>,
                },
                {
                  heading: "Effective from",
                  value: (row) => row.effectiveFrom,
                  render: (row) => formatDate(row.effectiveFrom),
                },
                evidenceColumn("proposals"),
              ]}
            />
            <Pager name="proposalsAfter" pageInfo={proposals.pageInfo} />
          </Section>
          <Section
            title="Reported valuations"
            description="Each pro forma valuation and stress has a pack on its own page."
          >
            <DataTable
              name="Reported valuations"
              rows={portfolios.nodes.flatMap(({ name, date, valuations }) =>
                valuations
                  .filter(({ kind, status }) => kind === "REPORTED" && status === "SUCCEEDED")
                  .map((valuation) => ({ ...valuation, title: `${name} at ${formatDate(date)}` })),
              )}
              sortable={false}
              empty="No portfolio has been valued yet."
              columns={[
                {
                  heading: "Portfolio",
                  value: ({ title }) => title,
                  render: ({ id, title }) => <TextLink href={`/valuations/${id}`}>{title}</TextLink>,
                },
                { heading: "Kind", value: valuationKind },
                timeColumn("Made", "createdAt"),
                evidenceColumn("valuations"),
              ]}
            />
            <Pager name="portfoliosAfter" pageInfo={portfolios.pageInfo} />
          </Section>
        </>
      )}
    </Loaded>
  );
}
