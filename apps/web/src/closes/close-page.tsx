"use client";

import { useQuery } from "@apollo/client/react";
import { Alert, Button, Text } from "@mantine/core";
import { useParams } from "next/navigation";
import type { ReactNode } from "react";
import { isUnfinished, usePolling } from "@/api/use-polling";
import { formatDate, formatDateTime, formatMoney, formatMoneyChange } from "@/figures/format";
import { Stat } from "@/figures/stat";
import { DownloadButton } from "@/forms/action-button";
import { FailureAlert } from "@/forms/problems";
import { JobProgress } from "@/layout/job-progress";
import { Page, TextLink } from "@/layout/page";
import { SideBySide } from "@/layout/side-by-side";
import { Empty, Loaded } from "@/layout/states";
import { UrlTabs } from "@/layout/url-tabs";
import { useUrlState } from "@/layout/use-url-state";
import { Warnings } from "@/layout/warnings";
import { Attribution } from "./attribution";
import { CloseHistory } from "./close-history";
import { amountOf, BOOKS, type Close, CLOSE, type CloseFigures, type CloseRun } from "./close-query";
import { DrillDown } from "./drill-down";
import { Movements } from "./movements";
import { Rollforward } from "./rollforward";
import { Signing, WithdrawButton } from "./signing";
import { periodWords, StateBadge, STATES } from "./close-state";

export function ClosePage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const [runId] = useUrlState("run");
  const yearToDate = useUrlState("period")[0] === "year";
  const query = useQuery(CLOSE, { variables: { id, runId: runId || null, yearToDate } });
  usePolling(query, !!query.data?.close?.runs.some(({ status }) => isUnfinished(status)) && 500);

  return (
    <Loaded query={query} keep>
      {({ close }) =>
        close?.run ? (
          <Page
            amounts
            title={`Close of ${close.portfolioName} at ${formatDate(close.closingDate)}`}
            parent={{ label: "Closes", href: "/closes" }}
            badge={<StateBadge state={close.run.state} />}
            description={<Story close={close} run={close.run} />}
            actions={
              <>
                {close.state === "PRELIMINARY" && <WithdrawButton id={close.id} />}
                {close.run.status === "SUCCEEDED" && <Downloads id={close.run.id} />}
              </>
            }
          >
            <OtherFigures close={close} run={close.run} />
            <Results close={close} run={close.run} />
          </Page>
        ) : (
          <Page title="Not found">
            <Empty title="There is no such close" />
          </Page>
        )
      }
    </Loaded>
  );
}

interface RunProps {
  readonly close: Close;
  readonly run: CloseRun;
}

function Story({ close, run }: RunProps): ReactNode {
  const { outcome } = close;
  return (
    <Text inherit>
      From {periodWords(close)}. Prepared by {close.preparedByName}.{" "}
      {run.state === "FINAL" && outcome && `Signed by ${outcome.byName} on ${formatDateTime(outcome.at)}. `}
      {STATES[run.state].meaning}
    </Text>
  );
}

function Downloads({ id }: { id: string }): ReactNode {
  return (
    <>
      <Button component="a" variant="default" href={`/exports/closes/${id}/memo.html`} target="_blank">
        Memo
      </Button>
      <DownloadButton href={`/exports/closes/${id}.xlsx`}>Excel</DownloadButton>
      <DownloadButton href={`/exports/closes/${id}/evidence.zip`}>Evidence pack</DownloadButton>
    </>
  );
}

/** Points from a final run to its restatement, and from any other to the one that counts. */
function OtherFigures({ close, run }: RunProps): ReactNode {
  const restated = close.runs.find(({ state }) => state === "RESTATED");
  if (run.state === close.state && !restated) return null;
  return (
    <Alert color="blue" role="note">
      {run.state === close.state ? (
        <>
          This period has been restated since. {restated?.reason}{" "}
          <TextLink href={`/closes/${close.id}?run=${restated?.id}`}>See the restated figures.</TextLink>
        </>
      ) : (
        <>
          {run.reason}{" "}
          <TextLink href={`/closes/${close.id}`}>
            See the {close.state === "FINAL" ? "final" : "latest"} figures.
          </TextLink>
        </>
      )}
    </Alert>
  );
}

function Results({ close, run }: RunProps): ReactNode {
  const { figures, status } = run;
  if (isUnfinished(status))
    return (
      <JobProgress label="Working out the close" fraction={status === "RUNNING" ? run.progress : null} />
    );
  if (!figures) {
    const message = run.error ?? "It was cancelled before it finished.";
    return (
      <>
        <FailureAlert title="This close has no figures" failure={{ message, problems: run.problems }} />
        <CloseHistory close={close} run={run} />
      </>
    );
  }
  const scope = { close, runId: run.id, figures };
  return (
    <>
      <Headlines figures={figures} />
      <UrlTabs
        label="Close"
        tabs={[
          {
            value: "movement",
            label: "Why reserves moved",
            content: <DrillDown {...scope} view={Movements} />,
          },
          {
            value: "assumptions",
            label: "Assumptions",
            count: run.attribution.length,
            content: <Attribution close={close} run={run} />,
          },
          {
            value: "rollforward",
            label: "GAAP rollforward",
            content: <DrillDown {...scope} view={Rollforward} />,
          },
          { value: "history", label: "Inputs and runs", content: <CloseHistory close={close} run={run} /> },
        ]}
      />
      <Warnings title="Warnings and limits" warnings={run.warnings} calm={run.state !== "PRELIMINARY"} />
      {run.state === "PRELIMINARY" && (
        <Signing id={close.id} runId={run.id} objection={close.signingObjection} />
      )}
    </>
  );
}

function Headlines({ figures: { total, openingDate } }: { figures: CloseFigures }): ReactNode {
  const amount = (table: string, line: string): number => amountOf(total, table, line) ?? 0;
  const remeasurement = amount("income", "remeasurement");
  return (
    <SideBySide width="10rem" gap="0.75rem">
      {[...BOOKS, ["deferredCosts", "Deferred acquisition costs (DAC)"]].map(([table, label]) => (
        <Stat key={table} label={label} value={formatMoney(amount(table, "closing"))}>
          {formatMoneyChange(amount(table, "closing") - amount(table, "opening"))} since{" "}
          {formatDate(openingDate)}
        </Stat>
      ))}
      <Stat
        label={`Remeasurement ${remeasurement < 0 ? "gain" : "loss"}`}
        value={formatMoney(Math.abs(remeasurement))}
      >
        Of the LFPB, from experience and assumptions
      </Stat>
    </SideBySide>
  );
}
