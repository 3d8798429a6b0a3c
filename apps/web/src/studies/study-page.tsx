"use client";

import { useQuery } from "@apollo/client/react";
import { Anchor, Paper } from "@mantine/core";
import { useParams } from "next/navigation";
import type { ReactNode } from "react";
import { isUnfinished, usePolling } from "@/api/use-polling";
import { formatDate, formatDateTime, formatNumber, formatPercent, sentenceCase } from "@/figures/format";
import { Stat } from "@/figures/stat";
import { ActionButton, DownloadButton } from "@/forms/action-button";
import { FailureAlert } from "@/forms/problems";
import type { StudyFieldsFragment } from "@/generated/graphql";
import { JobProgress } from "@/layout/job-progress";
import { Facts, Page, TextLink } from "@/layout/page";
import { SideBySide } from "@/layout/side-by-side";
import { Empty, Loaded } from "@/layout/states";
import { useViewer } from "@/shell/viewer";
import { CLAIMS, formatInterval, formatRatio, type Group } from "./experience";
import { ProposeFromStudy } from "./propose-from-study";
import { StudyExplorer } from "./study-explorer";
import { STUDY } from "./study-query";

const STUDIES = { label: "Studies", href: "/studies" };

export function StudyPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const query = useQuery(STUDY, { variables: { id } });
  usePolling(query, isUnfinished(query.data?.study?.status) && 500);
  return (
    <Loaded query={query}>
      {({ study }) =>
        study ? (
          <Study study={study} />
        ) : (
          <Page title="No such study" parent={STUDIES}>
            <Empty title="There is no study at this address">Choose one from the list of studies.</Empty>
          </Page>
        )
      }
    </Loaded>
  );
}

function Study({ study }: { study: StudyFieldsFragment }): ReactNode {
  const { id, status, total, basisKey, basisVersion } = study;
  const { can } = useViewer();
  const basisHref = `/bases/${encodeURIComponent(basisKey)}?version=${basisVersion}`;
  return (
    <Page
      amounts
      title={study.title}
      parent={STUDIES}
      description={`Run by ${study.createdByName} on ${formatDateTime(study.createdAt)}`}
      actions={
        <>
          {total && <DownloadButton href={`/exports/studies/${id}.xlsx`}>Excel</DownloadButton>}
          {can("PROPOSE") && (
            <ActionButton variant="default" href={`/studies/new?from=${id}`}>
              Change and run again
            </ActionButton>
          )}
        </>
      }
    >
      {total && <Headlines study={study} total={total} />}
      <Paper withBorder p="md">
        <Facts
          width="13rem"
          facts={{
            Basis: <TextLink href={basisHref}>{`${basisKey}, version ${basisVersion}`}</TextLink>,
            Period: `${formatDate(study.start)} to ${formatDate(study.end)}`,
            [`Counted as ${CLAIMS[study.decrement].toLowerCase()}`]: study.statuses.join(", "),
            Census: (
              <Anchor inherit download href={`/files/${study.censusFileId}`}>
                {study.censusName}
              </Anchor>
            ),
            "Cited by":
              study.proposals.length > 0 &&
              study.proposals.map((proposal) => (
                <div key={proposal.id}>
                  <TextLink href={`/proposals/${proposal.id}`}>Proposal {proposal.id}</TextLink>,{" "}
                  {sentenceCase(proposal.status).toLowerCase()}
                </div>
              )),
          }}
        />
      </Paper>
      {isUnfinished(status) && (
        <JobProgress label="Reading the census" fraction={status === "RUNNING" ? study.progress : null} />
      )}
      {status === "FAILED" && (
        <FailureAlert
          title="This study could not be run"
          failure={{ message: study.error ?? "", problems: study.problems }}
        />
      )}
      {total && <StudyExplorer study={study} />}
      {total && <ProposeFromStudy study={study} />}
    </Page>
  );
}

function Headlines({ study, total }: { study: StudyFieldsFragment; total: Group }): ReactNode {
  const { byAmount } = total;
  return (
    <SideBySide width="12rem" gap="1rem">
      <Stat label="A/E by count" value={formatRatio(total.actualToExpected)}>
        95% interval {formatInterval(total)}
      </Stat>
      {byAmount && (
        <Stat label="A/E by amount" value={formatRatio(byAmount.actualToExpected)}>
          95% interval {formatInterval(byAmount)}
        </Stat>
      )}
      <Stat label={CLAIMS[study.decrement]} value={formatNumber(total.claims)}>
        {formatNumber(total.expectedClaims, 1)} expected; credibility {formatPercent(total.credibility, 0)}
        {total.thin && "; thin"}
      </Stat>
      <Stat label="Exposure" value={`${formatNumber(total.exposure)} years`}>
        From {formatNumber(study.exposedCount ?? 0)} of {formatNumber(study.policyCount ?? 0)} policies
      </Stat>
    </SideBySide>
  );
}
