"use client";

import { useQuery } from "@apollo/client/react";
import { Button, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { counted, formatDate, formatDateTime, today } from "@/figures/format";
import { sectionName } from "@/figures/vocabulary";
import { DownloadButton } from "@/forms/action-button";
import { DateField } from "@/forms/date-field";
import { graphql } from "@/generated";
import type { CommitteeReportQuery } from "@/generated/graphql";
import { Facts, Page, Section, TextLink } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { ENTRY_COLUMNS } from "@/register/entries";
import { JUDGEMENT_COLUMNS } from "@/register/judgements";
import { type Column, DataTable } from "@/tables/data-table";
import { subjectName } from "@/versions/subject";
import classes from "./report.module.css";
import { ReportedChange } from "./reported-change";

const REPORT = graphql(`
  query CommitteeReport($from: Date!, $to: Date!) {
    committeeReport(from: $from, to: $to) {
      asAt
      ended
      changes {
        ...ReportedChange
      }
      signOffs {
        kind
        key
        sections
        version
        reviewerName
        comment
        at
      }
      judgements {
        ...Judgement
      }
      overdue {
        ...RegisterRow
      }
      waiting {
        proposalId
        title
        status
        since
        approvedBy
        waitingFor
      }
    }
  }
`);

type Report = CommitteeReportQuery["committeeReport"];

const SIGN_OFFS: Column<Report["signOffs"][number]>[] = [
  { heading: "When", value: ({ at }) => at, render: ({ at }) => formatDate(at) },
  { heading: "Of", value: (row) => `${subjectName(row)}, version ${row.version}` },
  { heading: "Sections", value: ({ sections }) => sections.map(sectionName).join(", ") || "All" },
  { heading: "Reviewer", value: ({ reviewerName }) => reviewerName },
  { heading: "Why it holds", value: ({ comment }) => comment },
];

const OVERDUE: Column<Report["overdue"][number]>[] = [
  ...[ENTRY_COLUMNS.assumption, ENTRY_COLUMNS.owner, ENTRY_COLUMNS.riskTier, ENTRY_COLUMNS.lastReview],
  { heading: "Was due", value: (row) => row.nextReviewOn, render: (row) => formatDate(row.nextReviewOn) },
];

const WAITING: Column<Report["waiting"][number]>[] = [
  {
    heading: "Proposal",
    value: ({ title }) => title,
    render: ({ proposalId, title }) => (
      <TextLink href={`/proposals/${proposalId}`} fw={600}>
        {proposalId}. {title}
      </TextLink>
    ),
  },
  { heading: "Status", value: ({ status }) => (status === "IN_REVIEW" ? "In review" : "Changes requested") },
  { heading: "Since", value: ({ since }) => since, render: ({ since }) => formatDate(since) },
  { heading: "Approved by", value: ({ approvedBy }) => approvedBy.join(", ") || "Nobody" },
  { heading: "Waiting for", value: ({ waitingFor }) => waitingFor.join("; ") },
];

export function ReportPage(): ReactNode {
  const [from, setFrom] = useUrlState("from", `${today().slice(0, 4)}-01-01`);
  const [to, setTo] = useUrlState("to", today());
  const query = useQuery(REPORT, { variables: { from, to } });
  return (
    <div className={classes.report}>
      <Page
        amounts
        title="Committee report"
        description={query.data && `${formatDate(from)} to ${formatDate(to)}`}
        actions={
          <Group gap="xs" align="flex-end">
            <DateField label="From" value={from} onChange={(date) => date && setFrom(date)} />
            <DateField label="To" value={to} onChange={(date) => date && setTo(date)} />
            <Button variant="default" onClick={() => window.print()}>
              Print
            </Button>
            <DownloadButton href={`/exports/committee-report.xlsx?${new URLSearchParams({ from, to })}`}>
              Workbook
            </DownloadButton>
          </Group>
        }
      >
        <Loaded query={query}>{({ committeeReport }) => <Contents report={committeeReport} />}</Loaded>
      </Page>
    </div>
  );
}

function Contents({ report }: { report: Report }): ReactNode {
  const { changes, signOffs, judgements, overdue, waiting } = report;
  const asAt = report.ended
    ? `As at the end of ${formatDate(report.asAt)}, UTC, whatever has happened since.`
    : `As at ${formatDateTime(report.asAt)}. The period has not ended.`;
  // A printed page has no button for more rows.
  const whole = { pageSize: Number.MAX_SAFE_INTEGER, sortable: false };
  return (
    <>
      <Section title="In brief">
        <Facts
          width="6.5rem"
          facts={{
            Approved: counted(changes.length, "proposal"),
            "Of them material": changes.filter(({ material }) => material).length,
            "Sign-offs": signOffs.length,
            Judgements: judgements.length,
            Overdue: counted(overdue.length, "assumption"),
            Waiting: counted(waiting.length, "proposal"),
          }}
        />
      </Section>
      <Section
        title="What changed"
        description="Each proposal approved in the period, with the figures that were approved. Each was measured on its own date and portfolios, so they are not added up."
      >
        {changes.length === 0 && <Text size="sm">Nothing was approved.</Text>}
        {changes.map((change) => (
          <ReportedChange key={change.proposalId} change={change} />
        ))}
      </Section>
      <Section title="Sign-offs" description="Reviewed in the period, and found to need no change.">
        <DataTable {...whole} name="Sign-offs" rows={signOffs} columns={SIGN_OFFS} empty="There were none." />
      </Section>
      <Section title="Judgements">
        <DataTable
          {...whole}
          name="Judgements"
          rows={judgements}
          columns={JUDGEMENT_COLUMNS}
          empty="There were none."
        />
      </Section>
      <Section title="Overdue" description={asAt}>
        <DataTable
          {...whole}
          name="Overdue"
          rows={overdue}
          columns={OVERDUE}
          empty="No review was overdue."
        />
      </Section>
      <Section title="Waiting" description={asAt}>
        <DataTable
          {...whole}
          name="Waiting"
          rows={waiting}
          columns={WAITING}
          empty="No proposal was waiting."
          note="One person's approval can meet several of a proposal's requirements."
        />
      </Section>
    </>
  );
}
