import { Alert, Badge, Button, Divider, Group, List, Stack, Text, Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { subjectName, subjectPath } from "@/versions/subject";
import { counted, formatDate, today } from "@/figures/format";
import { ActionButton } from "@/forms/action-button";
import { ConfirmButton } from "@/forms/confirm-button";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import type { Decision } from "@/generated/graphql";
import { Section, TextLink } from "@/layout/page";
import { Declarations } from "@/register/declarations";
import { useViewer } from "@/shell/viewer";
import { Checks } from "./checks";
import { ReviewLine } from "./history";
import { Objections } from "./objections";
import { AreaRequirements } from "./requirements";
import { type Contents, objectionTo, type Proposal, stampOf } from "./use-proposal";

const VERSIONS_LISTED = 12;

const REVIEW = graphql(`
  mutation ReviewProposal(
    $id: ID!
    $impactId: ID
    $decision: Decision!
    $comment: String
    $mayTakeEffect: Boolean
  ) {
    reviewProposal(
      id: $id
      impactId: $impactId
      decision: $decision
      comment: $comment
      mayTakeEffect: $mayTakeEffect
    ) {
      id
    }
  }
`);

interface Props {
  readonly proposal: Proposal;
  readonly contents?: Contents;
}

const MAX_REASONS = 3;

/** Who has decided, who still has to, and the viewer's own decision. */
export function ReviewPanel({ proposal, contents }: Props): ReactNode {
  const { status, reviews, versions, effectiveFrom } = proposal;
  const materiality = contents?.impact?.id === proposal.impact?.id ? contents?.impact?.materiality : null;
  const { can } = useViewer();
  const reasons = (from: number, to?: number): ReactNode => (
    <List size="xs" spacing={2}>
      {materiality?.reasons.slice(from, to).map((reason) => (
        <List.Item key={reason}>{reason}</List.Item>
      ))}
    </List>
  );
  return (
    <Section
      title="Review"
      actions={
        materiality && (
          <Badge color={materiality.material ? "yellow" : "gray"}>
            {materiality.material ? "Material" : "Not material"}
          </Badge>
        )
      }
    >
      {status === "DRAFT" && (
        <Text size="sm">A draft. Nobody is asked to review it until it is submitted.</Text>
      )}
      {status === "CHANGES_REQUESTED" && (
        <Text size="sm">Back with its author, to revise and submit again.</Text>
      )}
      {status === "WITHDRAWN" && <Text size="sm">Withdrawn by its author.</Text>}
      {status === "IN_REVIEW" && <StillNeeded quorum={proposal.quorum} />}
      {status === "APPROVED" && (
        <div>
          <Text size="sm" fw={600}>
            {effectiveFrom > today() ? "Takes effect on" : "Effective from"} {formatDate(effectiveFrom)}
          </Text>
          {versions.length > VERSIONS_LISTED && (
            <Text size="sm">
              The first {VERSIONS_LISTED} of {versions.length}:
            </Text>
          )}
          {versions.slice(0, VERSIONS_LISTED).map((version) => (
            <TextLink
              key={subjectName(version)}
              href={`${subjectPath(version)}?version=${version.number}`}
              size="sm"
              display="block"
              py={2}
            >
              {subjectName(version)}, version {version.number}
            </TextLink>
          ))}
        </div>
      )}
      <AreaRequirements proposal={proposal} />
      {materiality?.material && (
        <div>
          <Text size="xs" fw={600} mb={2}>
            Why it is material
          </Text>
          {reasons(0, MAX_REASONS)}
          {materiality.reasons.length > MAX_REASONS && (
            <details>
              <Text component="summary" size="xs" c="dimmed" display="list-item" py={4}>
                {counted(materiality.reasons.length - MAX_REASONS, "more reason")}
              </Text>
              {reasons(MAX_REASONS)}
            </details>
          )}
        </div>
      )}
      {reviews.length > 0 && <Divider />}
      {reviews.map((review) => (
        <ReviewLine key={review.id} review={review} />
      ))}
      {can("COMMENT") && (status === "IN_REVIEW" || (status === "CHANGES_REQUESTED" && can("REVIEW"))) ? (
        <Decide proposal={proposal} contents={contents} />
      ) : (
        <Objections proposal={proposal} />
      )}
    </Section>
  );
}

function StillNeeded({ quorum }: Pick<Proposal, "quorum">): ReactNode {
  if (!quorum) return <Text size="sm">How many must approve is known once the impact is.</Text>;
  const { approvedBy, approvalsNeeded, chiefActuariesNeeded: chiefs, waitingFor } = quorum;
  const areasWanted = quorum.requirements.filter(({ area, needed }) => area !== null && needed > 0).length;
  const ofChiefs = chiefs === approvalsNeeded ? ", by" : `, ${chiefs} of them by`;
  return (
    <div>
      <Text size="sm" fw={600}>
        Needs {areasWanted + chiefs > 1 && areasWanted > 0 && "at least "}
        {counted(approvalsNeeded, approvedBy.length > 0 ? "more approval" : "approval")}
        {chiefs > 0 && `${ofChiefs} ${chiefs > 1 ? "chief actuaries" : "a chief actuary"}`}
      </Text>
      <Text size="xs" c="dimmed">
        {waitingFor.length > 0 && `Can approve: ${waitingFor.join(", ")}. `}
        {waitingFor.length < approvalsNeeded &&
          areasWanted === 0 &&
          "Too few independent reviewers have accounts. An administrator can add them."}
      </Text>
    </div>
  );
}

function OpenWarnings({ checks }: Pick<Contents, "checks">): ReactNode {
  const warned = checks.filter(({ status }) => status === "WARNED");
  if (warned.length === 0) return <Text size="sm">No warnings are open.</Text>;
  return (
    <>
      <Text size="sm">
        The memo will record that you approved it with {counted(warned.length, "warning")} open:
      </Text>
      <Checks checks={warned} brief />
    </>
  );
}

function Decide({ proposal, contents }: Props): ReactNode {
  const review = useAction(REVIEW, { done: "Your review is recorded." });
  const [comment, setComment] = useState("");
  // The page follows the proposal as it moves, but nobody should approve numbers that changed while they read.
  const [seen, setSeen] = useState(proposal.impact?.id);
  const moved = proposal.impact !== null && proposal.impact.id !== seen;
  const cannotReview = objectionTo(proposal, "REJECT");
  const cannotApprove =
    objectionTo(proposal, "APPROVE") ??
    (moved
      ? "Read the new numbers first."
      : stampOf(contents) !== stampOf(proposal) && "The numbers are still loading.");
  const unexplained = comment.trim() === "" && "Say why in the comment first.";

  async function decide(decision: Decision, mayTakeEffect = false): Promise<void> {
    if (await review.run({ id: proposal.id, impactId: seen, decision, comment, mayTakeEffect }))
      setComment("");
  }

  return (
    <Stack gap="xs">
      <Divider />
      <Objections proposal={proposal} comment={comment} />
      {moved && !cannotReview && (
        <Alert color="yellow" title="The numbers changed while you were reading">
          <Text size="xs">{proposal.impacts.at(-1)?.reason}</Text>
          <Button variant="default" size="xs" mt="xs" onClick={() => setSeen(proposal.impact?.id)}>
            I have read the new ones
          </Button>
        </Alert>
      )}
      {!cannotReview && (
        <Textarea
          label="Your comment"
          placeholder="Optional for an approval"
          rows={3}
          resize="vertical"
          value={comment}
          onChange={({ target }) => setComment(target.value)}
        />
      )}
      {proposal.approvalWouldApply ? (
        <ConfirmButton
          // New numbers close the question, which was about the old ones.
          key={proposal.impact?.id}
          color="green"
          confirmColor="green"
          objection={cannotApprove}
          loading={review.busy}
          question="Yours is the last approval needed"
          consequence={`The change is then final, effective from ${formatDate(proposal.effectiveFrom)}. Only another proposal can undo it.`}
          details={
            <>
              <Declarations register={contents?.register ?? []} />
              <OpenWarnings checks={contents?.checks ?? []} />
            </>
          }
          onConfirm={() => decide("APPROVE", true)}
        >
          Approve
        </ConfirmButton>
      ) : (
        <ActionButton
          color="green"
          objection={cannotApprove}
          loading={review.busy}
          onClick={() => decide("APPROVE")}
        >
          Approve
        </ActionButton>
      )}
      {cannotApprove && (
        <Text size="xs" c="dimmed" aria-hidden>
          {cannotApprove}
        </Text>
      )}
      {!cannotReview && (
        <Group gap="xs" grow preventGrowOverflow={false}>
          <ActionButton
            variant="default"
            size="xs"
            objection={objectionTo(proposal, "REQUEST_CHANGES") ?? unexplained}
            onClick={() => decide("REQUEST_CHANGES")}
          >
            Request changes
          </ActionButton>
          <ConfirmButton
            variant="default"
            size="xs"
            objection={unexplained}
            question="Reject this proposal?"
            consequence="It is closed for good, and stays on the record with your comment."
            onConfirm={() => decide("REJECT")}
          >
            Reject
          </ConfirmButton>
        </Group>
      )}
      <FailureAlert failure={review.failure} />
    </Stack>
  );
}
