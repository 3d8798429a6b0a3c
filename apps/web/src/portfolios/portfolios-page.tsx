"use client";

import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { isUnfinished, usePolling } from "@/api/use-polling";
import { CurrencyName } from "@/figures/currency";
import { counted, formatDate, formatNumber } from "@/figures/format";
import { ActionButton } from "@/forms/action-button";
import { graphql } from "@/generated";
import type { PortfoliosQuery } from "@/generated/graphql";
import { Page, Section, TextLink } from "@/layout/page";
import { Empty, Loaded } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { useViewer } from "@/shell/viewer";
import { DataTable } from "@/tables/data-table";
import { Pager } from "@/tables/pager";
import { timeColumn } from "@/tables/time-column";
import { ValuationList } from "@/valuations/valuation-list";
import { PortfolioBadge, portfolioState, portfolioTitle } from "./portfolio-state";

const PORTFOLIOS = graphql(`
  query Portfolios($after: String) {
    currentPortfolios {
      id
      name
      date
      policyCount
      valuations {
        ...ValuationRow
      }
    }
    portfolios(first: 25, after: $after) {
      nodes {
        id
        name
        date
        status
        policyCount
        importedAt
        acceptedAt
        papers {
          importedByName
          acceptedByName
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

export function PortfoliosPage(): ReactNode {
  const [after] = useUrlState("after");
  const query = useQuery(PORTFOLIOS, { variables: { after: after || null } });
  const jobs = [
    ...(query.data?.portfolios.nodes ?? []),
    ...(query.data?.currentPortfolios.flatMap(({ valuations }) => valuations) ?? []),
  ];
  usePolling(query, jobs.some(({ status }) => isUnfinished(status)) && 1000);
  const objection = !useViewer().can("PROPOSE") && "Only an actuary can import a portfolio.";

  return (
    <Page
      amounts
      title="Portfolios"
      description="The policies of each block of business. Impacts are measured on each block's latest accepted import."
      actions={
        <ActionButton href="/portfolios/new" objection={objection}>
          Import a portfolio
        </ActionButton>
      }
    >
      <Loaded query={query} keep>
        {({ currentPortfolios, portfolios }) =>
          portfolios.nodes.length === 0 && !after ? (
            <Empty title="No portfolio has been imported">
              An actuary imports a policy file, and a reviewer accepts its counts and sums. It is then valued
              on the approved bases, and every proposal is measured on it.
            </Empty>
          ) : (
            <>
              {currentPortfolios.map((portfolio) => (
                <Current key={portfolio.id} portfolio={portfolio} />
              ))}
              <Imports portfolios={portfolios} />
            </>
          )
        }
      </Loaded>
    </Page>
  );
}

function Current({ portfolio }: { portfolio: PortfoliosQuery["currentPortfolios"][number] }): ReactNode {
  const newest = ["REPORTED", "PRO_FORMA"].flatMap(
    (wanted) => portfolio.valuations.find(({ kind }) => kind === wanted) ?? [],
  );
  return (
    <Section
      title={`Portfolio ${portfolioTitle(portfolio)}`}
      description={
        <>
          {counted(portfolio.policyCount ?? 0, "policy", "policies")}, in <CurrencyName />
        </>
      }
      actions={
        <TextLink size="sm" href={`/portfolios/${portfolio.id}`}>
          All its valuations and policies
        </TextLink>
      }
    >
      <ValuationList name={`Latest valuations of ${portfolio.name}`} valuations={newest} />
    </Section>
  );
}

function Imports({ portfolios }: Pick<PortfoliosQuery, "portfolios">): ReactNode {
  return (
    <Section title="Imports" description="Newest first.">
      <DataTable
        name="Imports"
        rows={portfolios.nodes}
        sortable={false}
        columns={[
          {
            heading: "Portfolio",
            value: ({ name }) => name,
            render: ({ id, name }) => <TextLink href={`/portfolios/${id}`}>{name}</TextLink>,
          },
          { heading: "Valuation date", value: ({ date }) => date, render: ({ date }) => formatDate(date) },
          {
            heading: "State",
            value: portfolioState,
            render: (portfolio) => <PortfolioBadge portfolio={portfolio} />,
          },
          { heading: "Policies", value: ({ policyCount }) => policyCount, format: formatNumber },
          timeColumn("Imported", "importedAt"),
          { heading: "By", value: ({ papers }) => papers?.importedByName },
          { heading: "Accepted by", value: ({ papers }) => papers?.acceptedByName },
        ]}
      />
      <Pager pageInfo={portfolios.pageInfo} />
    </Section>
  );
}
