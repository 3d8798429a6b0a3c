"use client";

import { SigningAlert } from "@/audit/signing-alert";
import { useQuery } from "@apollo/client/react";
import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { CloseChecklists } from "@/closes/checklists";
import { InProduction } from "@/external-models/production-alerts";
import { counted, formatDate, today } from "@/figures/format";
import { ActionButton } from "@/forms/action-button";
import { graphql } from "@/generated";
import type { HomeQuery } from "@/generated/graphql";
import { Page, Section, TextLink } from "@/layout/page";
import { SideBySide } from "@/layout/side-by-side";
import { Loaded } from "@/layout/states";
import { AskedOfMe } from "@/proposals/asked-of-me";
import { ProposalTable } from "@/proposals/proposal-table";
import { ReviewsDue } from "@/register/reviews-due";
import { useViewer } from "@/shell/viewer";
import { DriftAlerts } from "@/studies/drift-alerts";
import { DataTable } from "@/tables/data-table";
import { subjectName, subjectPath } from "@/versions/subject";
import { MadeBy } from "@/versions/timeline";
import { AdministratorGuide, Guide } from "./guide";
import { Reserves } from "./reserves";
import { RoleNotes } from "./role-notes";

const HOME = graphql(`
  query Home($papers: Boolean!) {
    waiting: proposals(first: 20, waitingForMe: true) @include(if: $papers) {
      nodes {
        ...ProposalRow
      }
      pageInfo {
        hasNextPage
      }
    }
    inReview: proposals(first: 20, statuses: [IN_REVIEW]) @include(if: $papers) {
      nodes {
        ...ProposalRow
      }
    }
    unaccepted: portfolios(first: 20, accepted: false) @include(if: $papers) {
      nodes {
        id
        name
        date
        status
        policyCount
        acceptanceObjection
      }
    }
    closes(first: 10) @include(if: $papers) {
      nodes {
        id
        portfolioName
        closingDate
        signingObjection
      }
    }
    upcomingVersions {
      ...Version
    }
    bases {
      key
    }
    products {
      code
    }
    currentPortfolios {
      id
      name
      date
    }
  }
`);

export function HomePage(): ReactNode {
  const { can } = useViewer();
  const papers = can("READ_WORKING_PAPERS");
  const figures = can("READ_APPROVED_FIGURES");
  const query = useQuery(HOME, { variables: { papers }, skip: !figures });
  return (
    <Page
      amounts
      title="Home"
      description={formatDate(today())}
      actions={can("PROPOSE") && <ActionButton href="/proposals/new">New proposal</ActionButton>}
    >
      <RoleNotes />
      <SigningAlert />
      {can("ADMINISTER") && <AdministratorGuide />}
      {figures && (
        <Loaded query={query}>
          {(home) => (
            <>
              {home.currentPortfolios.length === 0 && <Guide home={home} />}
              {can("REVIEW") && <AskedOfMe />}
              {papers && <Proposals home={home} />}
              {papers && <InProduction />}
              {can("PROPOSE") && <CloseChecklists />}
              <DriftAlerts />
              {home.bases.length > 0 && (
                <SideBySide width="24rem" gap="1rem">
                  {home.upcomingVersions.length > 0 && <Upcoming versions={home.upcomingVersions} />}
                  {papers && <ReviewsDue />}
                </SideBySide>
              )}
              {home.currentPortfolios.map((portfolio) => (
                <Reserves key={portfolio.id} portfolio={portfolio} />
              ))}
            </>
          )}
        </Loaded>
      )}
    </Page>
  );
}

function Proposals({ home: { waiting, inReview, unaccepted, closes } }: { home: HomeQuery }): ReactNode {
  const takesPart = useViewer().can("COMMENT");
  const mine = waiting?.nodes ?? [];
  const others = inReview?.nodes.filter(({ id }) => !mine.some((proposal) => proposal.id === id)) ?? [];
  const toAccept = unaccepted?.nodes.filter(({ acceptanceObjection }) => !acceptanceObjection) ?? [];
  const toSign = closes?.nodes.filter(({ signingObjection }) => !signingObjection) ?? [];
  return (
    <>
      {takesPart && (
        <Section
          title="Waiting for you"
          actions={
            waiting?.pageInfo.hasNextPage && (
              <TextLink href="/proposals?show=mine" size="sm">
                See them all
              </TextLink>
            )
          }
        >
          {(mine.length > 0 || toAccept.length + toSign.length === 0) && (
            <ProposalTable name="Proposals waiting for you" rows={mine} empty="Nothing is waiting for you." />
          )}
          {toAccept.map(({ id, name, date, policyCount }) => (
            <Text key={id} size="sm">
              <TextLink href={`/portfolios/${id}`} fw={600}>
                Portfolio {name} at {formatDate(date)}
              </TextLink>{" "}
              is ready to reconcile and accept: {counted(policyCount ?? 0, "policy", "policies")}.
            </Text>
          ))}
          {toSign.map(({ id, portfolioName, closingDate }) => (
            <Text key={id} size="sm">
              <TextLink href={`/closes/${id}`} fw={600}>
                The close of {portfolioName} at {formatDate(closingDate)}
              </TextLink>{" "}
              is ready to sign.
            </Text>
          ))}
        </Section>
      )}
      {others.length > 0 && (
        <Section title={takesPart ? "In review with others" : "In review"}>
          <ProposalTable name="Proposals in review" rows={others} empty="" />
        </Section>
      )}
    </>
  );
}

function Upcoming({ versions }: { versions: HomeQuery["upcomingVersions"] }): ReactNode {
  return (
    <Section title="Taking effect soon" description="Approved, and in force from 00:00 UTC on the date.">
      <DataTable
        name="Taking effect soon"
        rows={versions}
        sortable={false}
        columns={[
          {
            heading: "From",
            value: ({ effectiveFrom }) => effectiveFrom,
            render: ({ effectiveFrom }) => formatDate(effectiveFrom),
          },
          {
            heading: "Version",
            value: (version) => `${subjectName(version)}, version ${version.number}`,
            render: (version) => (
              <>
                <TextLink href={`${subjectPath(version)}?version=${version.number}`} fw={600}>
                  {subjectName(version)}, version {version.number}
                </TextLink>
                <Text size="xs" mt={4}>
                  <MadeBy version={version} brief />
                </Text>
              </>
            ),
          },
        ]}
      />
    </Section>
  );
}
