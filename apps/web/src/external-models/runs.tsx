import { Alert, Code, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatDateTime } from "@/figures/format";
import { graphql } from "@/generated";
import type { ModelRunFragment as Run, ModelRunnerFragment as Runner } from "@/generated/graphql";
import { JobBadge } from "@/layout/job-badge";
import { DataTable } from "@/tables/data-table";

graphql(`
  fragment ModelRunner on ModelRunner {
    name
    hasAccount
    fingerprint
    lastSeenAt
  }
`);

graphql(`
  fragment ModelRun on ModelRun {
    inputsHash
    status
    change
    fingerprint
    by
    error
    log
    startedAt
    finishedAt
  }
`);

export function lastSeen({ lastSeenAt }: Runner): string {
  return lastSeenAt ? `last seen ${formatDateTime(lastSeenAt)}` : "never seen";
}

export function RunnerLine({ runner }: { runner: Runner }): ReactNode {
  return (
    <>
      <Text size="sm">
        Runner {runner.name}: {lastSeen(runner)}
        {runner.fingerprint && (
          <>
            , with fingerprint <Code title={runner.fingerprint}>{runner.fingerprint.slice(0, 12)}</Code>
          </>
        )}
        .
      </Text>
      {!runner.hasAccount && (
        <Alert color="yellow">
          There is no enabled account {runner.name} with the role of runner. Ask an administrator to make one.
        </Alert>
      )}
    </>
  );
}

export const RunBadge = ({ status }: Pick<Run, "status">): ReactNode => (
  <JobBadge status={status === "QUEUED" ? "WAITING" : status} />
);

/** `nameOf` says what a run is of. */
export function RunTable({
  name,
  runs,
  nameOf,
}: {
  name: string;
  runs: readonly Run[];
  nameOf: (run: Run) => string;
}): ReactNode {
  return (
    <DataTable
      name={name}
      rows={runs}
      sortable={false}
      empty="There has been no run. One is needed when a proposal changes what the model reads."
      columns={[
        { heading: "Run", value: nameOf },
        {
          heading: "Status",
          value: ({ status }) => status,
          render: ({ status }) => <RunBadge status={status} />,
        },
        {
          heading: "When",
          value: ({ startedAt, finishedAt }) => finishedAt ?? startedAt,
          render: ({ startedAt, finishedAt, by }) =>
            finishedAt
              ? `${formatDateTime(finishedAt)}, by ${by}`
              : startedAt && `Since ${formatDateTime(startedAt)}`,
        },
        {
          heading: "Fingerprint",
          value: ({ fingerprint }) => fingerprint,
          render: ({ fingerprint }) =>
            fingerprint && <Code title={fingerprint}>{fingerprint.slice(0, 12)}</Code>,
        },
        { heading: "Log", render: (run) => <Log run={run} /> },
      ]}
    />
  );
}

function Log({ run: { status, error, log } }: { run: Run }): ReactNode {
  return (
    <>
      {error && (
        <Text size="xs" className="prose" maw="32rem">
          {error}
        </Text>
      )}
      {log && (
        <details open={status === "FAILED" || status === "RUNNING"}>
          <Text component="summary" size="xs" c="dimmed" display="list-item">
            The end of its log
          </Text>
          {/* Reversed, so that it opens at its last line. */}
          <div
            role="group"
            aria-label="The end of its log"
            tabIndex={0}
            style={{
              display: "flex",
              flexDirection: "column-reverse",
              maxHeight: "12rem",
              maxWidth: "32rem",
              overflow: "auto",
            }}
          >
            <Code block style={{ flex: "none", whiteSpace: "pre-wrap", overflowWrap: "anywhere" }}>
              {log}
            </Code>
          </div>
        </details>
      )}
    </>
  );
}
