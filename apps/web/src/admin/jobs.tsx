import { useQuery } from "@apollo/client/react";
import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { useAction } from "@/api/use-action";
import { isUnfinished, usePolling } from "@/api/use-polling";
import { formatDateTime, formatNumber, formatPercent, sentenceCase } from "@/figures/format";
import { ChoiceField } from "@/forms/fields";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import type { JobsQuery, JobStatus } from "@/generated/graphql";
import { JobBadge } from "@/layout/job-badge";
import { Section } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { setUrlState, useUrlState } from "@/layout/use-url-state";
import { useViewer } from "@/shell/viewer";
import { type Column, DataTable } from "@/tables/data-table";
import { Pager } from "@/tables/pager";
import { timeColumn } from "@/tables/time-column";

const JOBS = graphql(`
  query Jobs($after: String, $status: JobStatus) {
    jobs(first: 50, after: $after, status: $status) {
      nodes {
        id
        kind
        status
        progress
        size
        error
        retryable
        createdAt
        runAt
        startedAt
        finishedAt
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

const RETRY_JOB = graphql(`
  mutation RetryJob($id: ID!) {
    retryJob(id: $id) {
      id
    }
  }
`);

type Job = JobsQuery["jobs"]["nodes"][number];

const STATUSES: readonly JobStatus[] = ["QUEUED", "RUNNING", "SUCCEEDED", "FAILED", "CANCELLED"];

function remark({ status, error, progress, runAt }: Job): string | null {
  if (status === "RUNNING") return `${formatPercent(progress, 0)} done`;
  return error ?? (status === "QUEUED" && runAt ? `Starts on ${formatDateTime(runAt)}` : null);
}

const COLUMNS: readonly Column<Job>[] = [
  timeColumn("Asked for", "createdAt"),
  { heading: "Job", value: ({ kind }) => (kind === "day" ? "Start of a day" : sentenceCase(kind)) },
  { heading: "Status", value: ({ status }) => status, render: ({ status }) => <JobBadge status={status} /> },
  { heading: "Policies", unit: "about", value: ({ size }) => size || null, format: formatNumber },
  {
    heading: "Took",
    unit: "seconds",
    value: ({ startedAt, finishedAt }) =>
      startedAt && finishedAt ? (Date.parse(finishedAt) - Date.parse(startedAt)) / 1000 : null,
    format: (seconds) => formatNumber(seconds, 1),
  },
  { heading: "Note", value: remark },
];

export function Jobs(): ReactNode {
  const { can } = useViewer();
  const [after] = useUrlState("jobsAfter");
  const [chosen] = useUrlState("status");
  const status = STATUSES.find((each) => each === chosen);
  const query = useQuery(JOBS, { variables: { after: after || null, status } });
  const busy = query.data?.jobs.nodes.some((job) => isUnfinished(job.status) && !job.runAt);
  usePolling(query, busy ? 1000 : 10_000);
  const retry = useAction(RETRY_JOB, { done: "The job is queued again." });

  const controls: Column<Job> = {
    heading: "Retry",
    render: ({ id, retryable }) =>
      retryable && (
        <Button variant="subtle" size="compact-xs" onClick={() => void retry.run({ id })}>
          Retry
        </Button>
      ),
  };

  return (
    <Section
      title="Jobs"
      description="Imports, impacts, valuations, closes and studies, newest first. At the start of a day, whatever is due takes effect."
      actions={
        <ChoiceField
          aria-label="Status"
          size="xs"
          none="Any status"
          choices={STATUSES.map((each) => [each, sentenceCase(each)])}
          value={status}
          onChange={(next) => setUrlState({ status: next ?? null, jobsAfter: null })}
        />
      }
    >
      <FailureAlert failure={retry.failure} />
      <Loaded query={query} keep>
        {({ jobs }) => (
          <>
            <DataTable
              name="Jobs"
              rows={jobs.nodes}
              columns={
                can("ADMINISTER") && jobs.nodes.some((job) => job.retryable)
                  ? [...COLUMNS, controls]
                  : COLUMNS
              }
              sortable={false}
              empty={status ? "No job has this status." : "No job has been asked for yet."}
            />
            <Pager name="jobsAfter" pageInfo={jobs.pageInfo} />
          </>
        )}
      </Loaded>
    </Section>
  );
}
