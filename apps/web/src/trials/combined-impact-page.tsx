"use client";

import { useQuery } from "@apollo/client/react";
import { Alert, List, Paper, Text } from "@mantine/core";
import { useParams } from "next/navigation";
import type { ReactNode } from "react";
import { isUnfinished, usePolling } from "@/api/use-polling";
import { formatDate, formatDateTime } from "@/figures/format";
import { graphql } from "@/generated";
import type { CombinedImpactQuery } from "@/generated/graphql";
import { Measurements } from "@/impacts/measurements";
import { NotMeasured } from "@/impacts/unmeasured";
import { JobProgress } from "@/layout/job-progress";
import { Facts, Page, Section, TextLink } from "@/layout/page";
import { Empty, Loaded } from "@/layout/states";
import { Warnings } from "@/layout/warnings";
import { subjectName } from "@/versions/subject";
import { MeasureTogether } from "./measure-together";
import { CombinedTotals, Shares } from "./shares";
import { Stale } from "./stale";

const COMBINED = graphql(`
  query CombinedImpact($id: ID!) {
    combinedImpact(id: $id) {
      status
      progress
      error
      stale
      date
      requestedByName
      createdAt
      notMeasured
      proposals {
        proposalId
        revision
        title
        effectiveFrom
      }
      conflicts {
        proposalIds
        kind
        key
        label
      }
      figures {
        figure
        note
        scope {
          product
        }
        before
        after
        interaction
        shares {
          alone
          amount
        }
      }
      unmeasured {
        ...Unmeasured
      }
      measurements {
        ...Measurement
      }
      portfolios {
        id
        name
        date
      }
    }
  }
`);

type Combined = NonNullable<CombinedImpactQuery["combinedImpact"]>;

const LIST = { label: "Proposals", href: "/proposals" };

export function CombinedImpactPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const query = useQuery(COMBINED, { variables: { id } });
  const last = (query.data ?? query.previousData)?.combinedImpact;
  usePolling(query, isUnfinished(last?.status) ? 1000 : last?.stale === null && 15_000);
  return (
    <Loaded query={query} keep>
      {({ combinedImpact: impact }) =>
        impact ? (
          <Page
            amounts
            title="Combined impact"
            parent={LIST}
            description={`Asked for by ${impact.requestedByName} on ${formatDateTime(impact.createdAt)}. Each proposal is still approved on its own impact.`}
          >
            <Outcome impact={impact} />
            <WhatWasMeasured impact={impact} />
          </Page>
        ) : (
          <Page title="Not found" parent={LIST}>
            <Empty title="There is no such combined impact" />
          </Page>
        )
      }
    </Loaded>
  );
}

function Outcome({ impact }: { impact: Combined }): ReactNode {
  const { status, stale, conflicts, figures } = impact;
  if (isUnfinished(status)) {
    return (
      <Paper withBorder p="md">
        <JobProgress
          label="Measuring them together, and each alone"
          fraction={status === "RUNNING" ? impact.progress : null}
        />
      </Paper>
    );
  }
  const again = (
    <MeasureTogether label="Measure again" ids={impact.proposals.map(({ proposalId }) => proposalId)} />
  );
  if (status !== "SUCCEEDED") {
    return (
      <Alert color="red" title="They could not be measured together">
        <Text size="sm" className="prose" mb="xs">
          {impact.error}
        </Text>
        {again}
      </Alert>
    );
  }
  return (
    <>
      {stale && <Stale why={stale}>{again}</Stale>}
      {conflicts.length > 0 ? (
        <Conflicts conflicts={conflicts} />
      ) : (
        <>
          {figures.length > 0 ? (
            <CombinedTotals impact={impact} />
          ) : (
            <Empty title="No reserves were measured" />
          )}
          <Warnings title="Left out of these figures" warnings={impact.notMeasured} />
          {figures.length > 0 && <Shares impact={impact} />}
          <NotMeasured unmeasured={impact.unmeasured} />
        </>
      )}
    </>
  );
}

function Conflicts({ conflicts }: Pick<Combined, "conflicts">): ReactNode {
  return (
    <Section
      title="Conflicts"
      description="They cannot all be approved as they stand, so nothing was measured. Revise one of them, or leave it out."
    >
      <List size="sm" spacing={4}>
        {conflicts.map(({ proposalIds, label, ...subject }, index) => (
          <List.Item key={index} className="prose">
            <b>
              {proposalIds.map((id) => `#${id}`).join(" and ")}
              {proposalIds.length === 1 && " and an approved version"}
            </b>
            . {subjectName(subject)}: {label}
          </List.Item>
        ))}
      </List>
    </Section>
  );
}

function WhatWasMeasured({ impact }: { impact: Combined }): ReactNode {
  return (
    <Section
      title="What was asked for"
      description="Later dates, earlier steps and materiality are judged in each proposal's own impact, and not here."
    >
      <List size="sm" spacing={2}>
        {impact.proposals.map(({ proposalId, title, revision, effectiveFrom }) => (
          <List.Item key={proposalId} className="prose">
            <TextLink href={`/proposals/${proposalId}`} underline="always">
              #{proposalId} {title}
            </TextLink>
            , revision {revision}, effective from {formatDate(effectiveFrom)}
          </List.Item>
        ))}
      </List>
      <Facts
        facts={{
          "Versions in force on": formatDate(impact.date),
          Portfolios:
            impact.portfolios.length > 0 &&
            impact.portfolios.map(({ name, date }) => `${name} at ${formatDate(date)}`).join(", "),
        }}
      />
      {impact.measurements.length > 0 && <Measurements measurements={impact.measurements} />}
    </Section>
  );
}
