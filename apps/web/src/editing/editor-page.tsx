"use client";

import { useQuery } from "@apollo/client/react";
import { Alert, Text } from "@mantine/core";
import { useParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { today } from "@/figures/format";
import { graphql } from "@/generated";
import { Page, TextLink } from "@/layout/page";
import { Empty, Loaded } from "@/layout/states";
import { inputNaming } from "@/register/assumption";
import { useViewer } from "@/shell/viewer";
import { KIND_INPUTS, type Draft } from "./draft";
import { Editor } from "./editor";

const TO_REVISE = graphql(`
  query ProposalToRevise($id: ID!) {
    proposal(id: $id) {
      status
      title
      rationale
      effectiveFrom
      revision
      untilNextVersion
      endings {
        description
      }
      register {
        kind
        key
        section
        review
        owner
        riskTier
        source
        limitations
        reviewEveryMonths
      }
      reviews {
        id
        decision
        comment
        revision
        reviewerName
      }
      mergedChanges {
        kind
        key
        basedOn
        document
        owner
        source
        reviewEveryMonths
      }
      actions {
        action
        objection
      }
    }
  }
`);

export function NewProposalPage(): ReactNode {
  const [blank] = useState<Draft>({ title: "", rationale: "", effectiveFrom: today(), changes: [] });
  return (
    <Page amounts title="New proposal" parent={{ label: "Proposals", href: "/proposals" }}>
      {useViewer().can("PROPOSE") ? (
        <Editor start={blank} />
      ) : (
        <Empty title="Only an actuary can propose a change">An administrator can give you that role.</Empty>
      )}
    </Page>
  );
}

export function ReviseProposalPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const query = useQuery(TO_REVISE, { variables: { id } });
  const href = `/proposals/${id}`;
  return (
    <Page
      amounts
      title="Revise the proposal"
      parent={{ label: query.data?.proposal?.title ?? "The proposal", href }}
    >
      <Loaded query={query} keep>
        {({ proposal }) => {
          if (!proposal) return <Empty title="There is no such proposal" />;
          const { status, title, rationale, effectiveFrom, revision, actions } = proposal;
          const objection = actions.find(({ action }) => action === "REVISE")?.objection;
          if (objection)
            return <Empty title={objection} action={<TextLink href={href}>Back to the proposal</TextLink>} />;
          const changes = (proposal.mergedChanges ?? []).map(
            ({ kind, key, basedOn, document, owner, source, reviewEveryMonths }) => ({
              kind,
              key,
              basedOn,
              document: document as object,
              ...(KIND_INPUTS[kind].hasStewardship && { owner, source, reviewEveryMonths }),
            }),
          );
          const register = proposal.register.map(
            ({ review, owner, riskTier, source, limitations, reviewEveryMonths, ...assumption }) => ({
              ...inputNaming(assumption),
              review,
              owner,
              riskTier,
              source,
              limitations,
              reviewEveryMonths,
            }),
          );
          const requests = proposal.reviews.filter(
            (review) => review.decision === "REQUEST_CHANGES" && review.revision === revision,
          );
          return (
            <>
              {requests.map((request) => (
                <Alert key={request.id} color="yellow" title={`${request.reviewerName} asked for changes`}>
                  <Text size="sm" className="prose">
                    {request.comment}
                  </Text>
                  <TextLink href={`${href}?tab=discussion`} size="sm" underline="always">
                    Read the discussion
                  </TextLink>
                </Alert>
              ))}
              <Editor
                id={id}
                inReview={status === "IN_REVIEW"}
                start={{
                  title,
                  rationale,
                  effectiveFrom,
                  revision,
                  changes,
                  register,
                  untilNextVersion: proposal.untilNextVersion,
                  endings: proposal.endings.map(({ description }) => description),
                }}
              />
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}
