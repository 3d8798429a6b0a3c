import { useQuery } from "@apollo/client/react";
import { Group, Text } from "@mantine/core";
import { IconArrowBackUp, IconCheck, IconClockX, IconX } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { ChangeDiffs } from "@/diffs/change-diffs";
import { formatDateTime } from "@/figures/format";
import { ChoiceField } from "@/forms/fields";
import { graphql } from "@/generated";
import { Section, TextLink } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { useViewer } from "@/shell/viewer";
import { DataTable } from "@/tables/data-table";
import type { Proposal } from "./use-proposal";

const REVISION_DIFFS = graphql(`
  query RevisionDiffs($id: ID!, $from: Int!, $to: Int!) {
    proposal(id: $id) {
      revisionDiffs(from: $from, to: $to) {
        ...ChangeDiff
      }
    }
  }
`);

const DECISIONS = {
  APPROVE: ["approved", "green", IconCheck],
  REQUEST_CHANGES: ["requested changes to", "yellow", IconArrowBackUp],
  REJECT: ["rejected", "red", IconX],
} as const;

export function ReviewLine({ review }: { review: Proposal["reviews"][number] }): ReactNode {
  const [verb, color, Decided] = DECISIONS[review.decision];
  const isVoid = review.lapsed || review.suspended || review.lifted;
  const Icon = isVoid ? IconClockX : Decided;
  return (
    <Group gap="xs" wrap="nowrap" align="flex-start">
      <Icon
        size={16}
        aria-hidden
        color={`var(--mantine-color-${isVoid ? "dimmed" : `${color}-text`})`}
        style={{ flexShrink: 0, marginTop: 2 }}
      />
      <div style={{ minWidth: 0 }}>
        <Text size="sm">
          <b>{review.reviewerName}</b> {verb} revision {review.revision}
        </Text>
        <Text size="xs" c="dimmed">
          {formatDateTime(review.at)}
          {review.chiefActuary && ", as a chief actuary"}
          {review.groups.length > 0 && `, in ${review.groups.join(" and ")}`}
          {review.lapsed && ". Voided: the numbers have since changed."}
          {review.suspended && ". It does not count: they have lost the right to review."}
          {review.lifted && ". They have lifted this objection."}
        </Text>
        <Text size="sm" className="prose">
          {review.comment}
        </Text>
        {review.liftComment && (
          <Text size="sm" className="prose">
            On lifting it: {review.liftComment}
          </Text>
        )}
      </div>
    </Group>
  );
}

/** All that has happened to a proposal, and what differs between any two of its revisions. */
export function History({ proposal }: { proposal: Proposal }): ReactNode {
  const { revisions, impacts, reviews, attachments } = proposal;
  const { can } = useViewer();
  const events = [
    ...revisions.map(({ number, title, authorName, createdAt }) => ({
      at: createdAt,
      who: authorName,
      what: `Wrote revision ${number}: ${title}`,
    })),
    ...impacts.map(({ reason, revision, status, createdAt }) => ({
      at: createdAt,
      who: "Basisbook",
      what: `Impact of revision ${revision}, ${status.toLowerCase()}. ${reason}`,
    })),
    ...reviews.map(({ at, reviewerName, decision, revision, lapsed }) => ({
      at,
      who: reviewerName,
      what: `${DECISIONS[decision][0].replace(/^./, (letter) => letter.toUpperCase())} revision ${revision}${lapsed ? " (since voided)" : ""}`,
    })),
    ...attachments.map(({ at, attachedByName, name }) => ({
      at,
      who: attachedByName,
      what: `Attached ${name}`,
    })),
  ].toSorted((a, b) => a.at.localeCompare(b.at));
  return (
    <>
      <Section
        title="History"
        actions={
          can("READ_THE_TRAIL") && (
            <TextLink href={`/audit?proposalId=${proposal.id}`} size="sm">
              In the audit trail
            </TextLink>
          )
        }
      >
        <DataTable
          name="History of the proposal"
          rows={events}
          sortable={false}
          columns={[
            { heading: "When", value: ({ at }) => at, render: ({ at }) => formatDateTime(at) },
            { heading: "Who", value: ({ who }) => who },
            { heading: "What", value: ({ what }) => what },
          ]}
        />
      </Section>
      {revisions.length > 1 && <RevisionDiffs proposal={proposal} />}
    </>
  );
}

function RevisionDiffs({ proposal: { id, revision, revisions } }: { proposal: Proposal }): ReactNode {
  const [from, setFrom] = useUrlState("from", String(revision - 1));
  const [to, setTo] = useUrlState("to", String(revision));
  const query = useQuery(REVISION_DIFFS, { variables: { id, from: Number(from), to: Number(to) } });
  const choices = revisions.map(
    ({ number, authorName }) => [String(number), `Revision ${number}, by ${authorName}`] as const,
  );
  return (
    <>
      <Group gap="sm">
        <ChoiceField
          label="Compare"
          choices={choices}
          value={from}
          onChange={(number) => setFrom(number ?? null)}
        />
        <ChoiceField label="With" choices={choices} value={to} onChange={(number) => setTo(number ?? null)} />
      </Group>
      <Loaded query={query}>
        {({ proposal }) => <ChangeDiffs diffs={proposal?.revisionDiffs ?? []} against="revision" />}
      </Loaded>
    </>
  );
}
