"use client";

import { useQuery } from "@apollo/client/react";
import { Badge, Button, Text } from "@mantine/core";
import { useParams } from "next/navigation";
import type { ReactNode } from "react";
import { isUnfinished, usePolling } from "@/api/use-polling";
import {
  counted,
  formatDateTime,
  formatMoney,
  formatMoneyChange,
  formatPercentChange,
  relativeChange,
} from "@/figures/format";
import { Stat } from "@/figures/stat";
import { DownloadButton } from "@/forms/action-button";
import { FailureAlert } from "@/forms/problems";
import { JobProgress } from "@/layout/job-progress";
import { Page, Section, TextLink } from "@/layout/page";
import { SideBySide } from "@/layout/side-by-side";
import { Empty, Loaded } from "@/layout/states";
import { UrlTabs } from "@/layout/url-tabs";
import { useUrlState } from "@/layout/use-url-state";
import { FileReading } from "@/portfolios/file-reading";
import { ValuedPolicies } from "@/portfolios/policy-lists";
import { portfolioTitle } from "@/portfolios/portfolio-state";
import { useViewer } from "@/shell/viewer";
import { DataTable } from "@/tables/data-table";
import { VERSION_COLUMNS } from "@/tables/version-columns";
import { Books } from "./books";
import { ByProduct } from "./by-product";
import { Cohorts } from "./cohorts";
import { CurrentCurves } from "./current-curves";
import { PolicyExplanation } from "./policy-explanation";
import { Stresses } from "./stresses";
import { KIND_MEANINGS, valuationKind, valuationName } from "./valuation-kind";
import { booksOf, totalOf } from "./valuation-list";
import { VALUATION, type Valuation } from "./valuation-query";

export function ValuationPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const details = useViewer().can("READ_WORKING_PAPERS");
  const query = useQuery(VALUATION, { variables: { id, details } });
  const loaded = query.data?.valuation;
  const jobs = loaded ? [loaded, ...(loaded.portfolio.valuations ?? [])] : [];
  usePolling(query, jobs.some(({ status }) => isUnfinished(status)) && 500);

  return (
    <Loaded query={query}>
      {({ valuation }) =>
        valuation ? (
          <Page
            amounts
            title={`Valuation of ${portfolioTitle(valuation.portfolio)}`}
            parent={
              details ? { label: "The portfolio", href: `/portfolios/${valuation.portfolio.id}` } : undefined
            }
            badge={
              <Badge color={valuation.kind === "REPORTED" ? "green" : "gray"}>
                {valuationName(valuation)}
              </Badge>
            }
            description={
              <Text inherit>
                {KIND_MEANINGS[valuationKind(valuation)]} Made on {formatDateTime(valuation.createdAt)}.{" "}
                {valuation.base && (
                  <TextLink href={`/valuations/${valuation.base.id}`}>See {baseOf(valuation)}.</TextLink>
                )}
              </Text>
            }
            actions={details && valuation.status === "SUCCEEDED" && <Downloads id={id} />}
          >
            <Results valuation={valuation} />
          </Page>
        ) : (
          <Page title="Not found">
            <Empty title="There is no such valuation" />
          </Page>
        )
      }
    </Loaded>
  );
}

const baseOf = ({ kind, restated }: Valuation): string =>
  kind === "STRESS" ? "its base" : `what it ${restated ? "restates" : "revises"}`;

function Downloads({ id }: { id: string }): ReactNode {
  return (
    <>
      <Button component="a" variant="default" href={`/exports/valuations/${id}/memo.html`} target="_blank">
        Memo
      </Button>
      <DownloadButton href={`/exports/valuations/${id}.xlsx`}>Excel</DownloadButton>
      <DownloadButton href={`/exports/valuations/${id}/evidence.zip`}>Evidence pack</DownloadButton>
    </>
  );
}

function Results({ valuation }: { valuation: Valuation }): ReactNode {
  const { id, status, products } = valuation;
  const [policyId, setPolicyId] = useUrlState("policy");
  if (isUnfinished(status)) {
    return (
      <JobProgress label="Valuing the policies" fraction={status === "RUNNING" ? valuation.progress : null} />
    );
  }
  const versions = (
    <Section
      title="Bases and products"
      description={`What these figures rest on, with engine ${valuation.engineVersion}.`}
    >
      <DataTable name="Bases and products" rows={valuation.versions} columns={VERSION_COLUMNS} />
    </Section>
  );
  if (status !== "SUCCEEDED") {
    const message = valuation.error ?? "It was cancelled, since a newer one took its place.";
    return (
      <>
        <FailureAlert
          title="This valuation has no figures"
          failure={{ message, problems: valuation.problems }}
        />
        {versions}
      </>
    );
  }
  const codes = products?.map(({ product }) => product) ?? [];
  const reading = valuation.portfolio.papers?.reading;
  const leftOut = reading?.leftOut.reduce((sum, { rows }) => sum + rows, 0);
  return (
    <>
      <Headlines valuation={valuation} />
      <CurrentCurves valuation={valuation} />
      {!!leftOut && (
        <Text size="sm" c="dimmed">
          These figures leave out {counted(leftOut, "row")} of the policy file.{" "}
          <TextLink href={`/valuations/${id}?tab=file`}>See why.</TextLink>
        </Text>
      )}
      <UrlTabs
        label="Valuation"
        tabs={[
          { value: "books", label: "Books", content: <Books valuation={valuation} /> },
          !!products && {
            value: "products",
            label: "By product",
            content: <ByProduct valuation={valuation} />,
          },
          !!products && { value: "cohorts", label: "GAAP cohorts", content: <Cohorts id={id} /> },
          !!products && {
            value: "policies",
            label: "Policies",
            content: policyId ? (
              <PolicyExplanation id={id} policyId={policyId} withSolvency={!!valuation.solvency} />
            ) : (
              <ValuedPolicies
                id={id}
                products={codes}
                onExplain={valuation.stress ? undefined : setPolicyId}
              />
            ),
          },
          !!products &&
            !valuation.stress && {
              value: "stresses",
              label: "Stresses",
              content: <Stresses valuation={valuation} />,
            },
          !!reading && { value: "file", label: "Policy file", content: <FileReading reading={reading} /> },
          { value: "versions", label: "Bases and products", content: versions },
        ]}
      />
    </>
  );
}

function Headlines({ valuation }: { valuation: Valuation }): ReactNode {
  return (
    <SideBySide width="10rem" gap="0.75rem">
      {booksOf([valuation]).map(([book, label]) => {
        const total = totalOf(valuation, book) ?? 0;
        const before = valuation.base && totalOf(valuation.base, book);
        const change = relativeChange(before, total);
        return (
          <Stat money key={book} label={label} value={formatMoney(total)}>
            {before != null &&
              `${formatMoneyChange(total - before)}${change === null ? "" : ` (${formatPercentChange(change)})`} on ${baseOf(valuation)}`}
          </Stat>
        );
      })}
    </SideBySide>
  );
}
