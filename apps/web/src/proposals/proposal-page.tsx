"use client";

import { Button, Text } from "@mantine/core";
import { useParams } from "next/navigation";
import type { ReactNode } from "react";
import { ChangeDiffs } from "@/diffs/change-diffs";
import { formatDate } from "@/figures/format";
import { DownloadButton } from "@/forms/action-button";
import { Page, Section } from "@/layout/page";
import { Empty, Loaded } from "@/layout/states";
import { UrlTabs } from "@/layout/url-tabs";
import { useAddress } from "@/layout/use-url-state";
import { WithAside } from "@/layout/with-aside";
import { Declarations } from "@/register/declarations";
import { RelatedProposals } from "@/trials/related-proposals";
import { AuthorActions } from "./author-actions";
import { Checks } from "./checks";
import { Conflicts } from "./conflicts";
import { DiscussedRates, Discussion, RateThreads } from "./discussion";
import { Evidence } from "./evidence";
import { History } from "./history";
import { ImpactTab } from "./impact-tab";
import { ReviewPanel } from "./review-panel";
import { ReviewRequests } from "./review-requests";
import { StatusBadge } from "./status-badge";
import { Summary } from "./summary";
import { type Contents, type Proposal, useProposal } from "./use-proposal";

const LIST = { label: "Proposals", href: "/proposals" };

export function ProposalPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const { state, contents } = useProposal(id);
  const shown = (contents.data ?? contents.previousData)?.proposal ?? undefined;
  return (
    <Loaded query={state} keep>
      {({ proposal }) =>
        proposal ? (
          <Page
            amounts
            title={proposal.title}
            parent={LIST}
            badge={<StatusBadge status={proposal.status} />}
            description={`Proposal ${proposal.id}, by ${proposal.authorNames.join(" and ")} · revision ${proposal.revision} · effective from ${formatDate(proposal.effectiveFrom)}`}
            actions={
              <>
                <AuthorActions proposal={proposal} contents={shown} />
                {proposal.status === "IN_REVIEW" && (
                  <Button component="a" href="#review" variant="default" hiddenFrom="lg">
                    Go to the review
                  </Button>
                )}
              </>
            }
          >
            <WithAside
              width="18rem"
              aside={
                <>
                  <div id="review">
                    <ReviewPanel proposal={proposal} contents={shown} />
                  </div>
                  <RelatedProposals key={`${proposal.revision} ${proposal.status}`} id={proposal.id} />
                  <ReviewRequests proposal={proposal} />
                  <Evidence proposal={proposal} />
                </>
              }
            >
              <Loaded query={contents} keep>
                {(data) => data.proposal && <Tabs proposal={proposal} contents={data.proposal} />}
              </Loaded>
            </WithAside>
          </Page>
        ) : (
          <Page title="Not found" parent={LIST}>
            <Empty title="There is no such proposal" />
          </Page>
        )
      }
    </Loaded>
  );
}

function Tabs({ proposal, contents }: { proposal: Proposal; contents: Contents }): ReactNode {
  const { diffs, checks, conflicts } = contents;
  const search = useAddress();
  const [key, address] = [search.get("key"), search.get("at")];
  return (
    <>
      {conflicts.length > 0 && <Conflicts proposal={proposal} conflicts={conflicts} />}
      <UrlTabs
        label="Parts of the proposal"
        tabs={[
          {
            value: "summary",
            label: "Summary",
            content: <Summary proposal={proposal} contents={contents} />,
          },
          {
            value: "changes",
            label: "Changes",
            count: diffs.flatMap(({ diff }) => diff.sentences).length,
            content: (
              <>
                <Declarations register={contents.register} />
                <ChangeDiffs
                  diffs={diffs}
                  pointedAt={key && address ? { key, address } : undefined}
                  discussed={(change) => <DiscussedRates proposal={proposal} change={change} />}
                  discuss={(about, at) => (
                    <RateThreads key={at} proposal={proposal} about={{ key: about, address: at }} />
                  )}
                />
                <DownloadButton
                  href={`/exports/proposals/${proposal.id}/diff.xlsx`}
                  size="xs"
                  w="fit-content"
                >
                  The whole diff in Excel
                </DownloadButton>
              </>
            ),
          },
          {
            value: "impact",
            label: "Impact",
            content: <ImpactTab proposal={proposal} contents={contents} />,
          },
          {
            value: "checks",
            label: "Checks",
            count: checks.filter(({ status }) => status !== "PASSED").length,
            content: (
              <Section
                title="Checks"
                description="A failed check blocks submission. A warning is for the reviewer to judge."
              >
                {checks.length > 0 ? (
                  <Checks checks={checks} />
                ) : (
                  <Text size="sm">It was closed before it was measured, so no checks were kept.</Text>
                )}
              </Section>
            ),
          },
          {
            value: "discussion",
            label: "Discussion",
            count: proposal.comments.length,
            content: <Discussion proposal={proposal} diffs={diffs} />,
          },
          { value: "history", label: "History", content: <History proposal={proposal} /> },
        ]}
      />
    </>
  );
}
