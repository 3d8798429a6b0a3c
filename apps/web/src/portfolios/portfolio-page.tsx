"use client";

import { useQuery } from "@apollo/client/react";
import { Anchor, Text } from "@mantine/core";
import { useParams } from "next/navigation";
import type { ReactNode } from "react";
import { isUnfinished, usePolling } from "@/api/use-polling";
import { CurrencyName } from "@/figures/currency";
import { formatDateTime, formatNumber, today } from "@/figures/format";
import { inPageWords } from "@/files/page-words";
import { ActionButton } from "@/forms/action-button";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import type { PortfolioQuery } from "@/generated/graphql";
import { JobProgress } from "@/layout/job-progress";
import { Facts, Page, Section, TextLink } from "@/layout/page";
import { Empty, Loaded } from "@/layout/states";
import { UrlTabs } from "@/layout/url-tabs";
import { useViewer } from "@/shell/viewer";
import { ValuationList } from "@/valuations/valuation-list";
import { EndingButton } from "@/versions/ending-button";
import { RetiredNotice } from "@/versions/retirement";
import { Acceptance } from "./acceptance";
import { FileReading } from "./file-reading";
import { PortfolioPolicies } from "./policy-lists";
import { PortfolioBadge, portfolioTitle } from "./portfolio-state";
import { Reconciliation } from "./reconciliation";
import { Shrinkage } from "./shrinkage";

const PORTFOLIO = graphql(`
  query Portfolio($id: ID!) {
    portfolio(id: $id) {
      id
      name
      date
      status
      progress
      error
      problems {
        path
        message
      }
      policyCount
      importedAt
      acceptedAt
      acceptanceObjection
      shrinkage {
        ...Shrinkage
      }
      retirement {
        effectiveFrom
        proposalId
      }
      papers {
        importedByName
        policiesFileId
        actualsFileId
        notes
        reading {
          ...PolicyFileReading
        }
        acceptedByName
        acceptanceComment
      }
      reconciliation {
        ...Reconciliation
      }
      valuations {
        ...ValuationRow
      }
    }
  }
`);

type Portfolio = NonNullable<PortfolioQuery["portfolio"]>;

const PARENT = { label: "Portfolios", href: "/portfolios" };

export function PortfolioPage(): ReactNode {
  const query = useQuery(PORTFOLIO, { variables: useParams<{ id: string }>() });
  const loaded = query.data?.portfolio;
  usePolling(
    query,
    !!loaded && [loaded, ...loaded.valuations].some(({ status }) => isUnfinished(status)) && 500,
  );
  return (
    <Loaded query={query}>
      {({ portfolio }) =>
        portfolio ? (
          <Page
            amounts
            title={`Portfolio ${portfolioTitle(portfolio)}`}
            parent={PARENT}
            badge={<PortfolioBadge portfolio={portfolio} />}
            actions={portfolio.acceptedAt && !portfolio.retirement && <RetireName name={portfolio.name} />}
          >
            {portfolio.retirement && (
              <RetiredNotice retirement={portfolio.retirement}>
                Its valuations are kept, and it no longer counts in impacts.
              </RetiredNotice>
            )}
            <Papers portfolio={portfolio} />
            {portfolio.shrinkage && (
              <Shrinkage
                id={portfolio.id}
                accepted={portfolio.acceptedAt !== null}
                shrinkage={portfolio.shrinkage}
              />
            )}
            <Outcome portfolio={portfolio} />
          </Page>
        ) : (
          <Page title="Not found" parent={PARENT}>
            <Empty title="There is no such portfolio" />
          </Page>
        )
      }
    </Loaded>
  );
}

function RetireName({ name }: { name: string }): ReactNode {
  return (
    useViewer().can("PROPOSE") && (
      <EndingButton
        title={`Retire portfolio ${name}`}
        explanation="Once that is approved, no portfolio that has been accepted under this name counts in impacts or pro forma valuations."
        ending={{ retirePortfolios: [name] }}
        date={today()}
      >
        Retire this name
      </EndingButton>
    )
  );
}

function Papers({
  portfolio: { id, papers, policyCount, importedAt, acceptedAt },
}: {
  portfolio: Portfolio;
}): ReactNode {
  const file = (fileId: string | null | undefined, label: string): ReactNode =>
    fileId && (
      <Anchor inherit href={`/files/${fileId}`} download mr="sm">
        {label}
      </Anchor>
    );
  const signed = (name: string | null | undefined, at: string): ReactNode => (
    <>
      {name}
      <br />
      {formatDateTime(at)}
    </>
  );
  return (
    <Section
      title="Import"
      actions={
        <TextLink size="sm" href={`/audit?subjectId=${id}`}>
          In the audit trail
        </TextLink>
      }
    >
      <Facts
        facts={{
          "Rows in the file": policyCount !== null && formatNumber(papers?.reading?.rows ?? policyCount),
          Imported: signed(papers?.importedByName, importedAt),
          Accepted: acceptedAt && signed(papers?.acceptedByName, acceptedAt),
          "Files as uploaded": (
            <>
              {file(papers?.policiesFileId, "Policies")}
              {file(papers?.actualsFileId, "Actuals")}
            </>
          ),
        }}
      />
      {papers?.acceptanceComment && (
        <Text size="sm" className="prose">
          “{papers.acceptanceComment}”
        </Text>
      )}
      {papers && papers.notes.length > 0 && (
        <Text size="xs" c="dimmed" className="prose">
          {papers.notes.map(inPageWords).join("\n")}
        </Text>
      )}
    </Section>
  );
}

function Outcome({ portfolio }: { portfolio: Portfolio }): ReactNode {
  const { can } = useViewer();
  const { id, name, date, status, reconciliation, acceptedAt } = portfolio;
  if (isUnfinished(status)) {
    return (
      <JobProgress label="Reading the policies" fraction={status === "RUNNING" ? portfolio.progress : null} />
    );
  }
  if (!reconciliation) {
    return (
      <>
        <FailureAlert
          title="Nothing was imported"
          failure={{
            message: portfolio.error ?? "The import was cancelled.",
            problems: portfolio.problems.map((problem) => ({
              ...problem,
              message: inPageWords(problem.message),
            })),
          }}
        />
        {can("PROPOSE") && (
          <ActionButton
            href={`/portfolios/new?${new URLSearchParams({ name, date })}`}
            style={{ alignSelf: "flex-start" }}
          >
            Import a fixed file
          </ActionButton>
        )}
      </>
    );
  }
  return (
    <UrlTabs
      label="Portfolio"
      tabs={[
        acceptedAt !== null && {
          value: "valuations",
          label: "Valuations",
          content: (
            <Section
              title="Valuations"
              description={
                <>
                  Newest first, in <CurrencyName />. None is ever changed or removed.
                </>
              }
            >
              <ValuationList name="Valuations" valuations={portfolio.valuations} />
            </Section>
          ),
        },
        {
          value: "reconciliation",
          label: "Reconciliation",
          content: (
            <>
              <Reconciliation reconciliation={reconciliation} />
              {portfolio.papers?.reading && <FileReading reading={portfolio.papers.reading} />}
              {!acceptedAt && <Acceptance id={id} objection={portfolio.acceptanceObjection} />}
            </>
          ),
        },
        {
          value: "policies",
          label: "Policies",
          content: (
            <PortfolioPolicies
              id={id}
              products={reconciliation.products.flatMap(({ product }) => product ?? [])}
            />
          ),
        },
      ]}
    />
  );
}
