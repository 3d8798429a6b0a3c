import { Badge, Button, Group, NativeSelect, Text, Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { formatDate, today } from "@/figures/format";
import { ActionButton } from "@/forms/action-button";
import { DateField } from "@/forms/date-field";
import { FormDialog } from "@/forms/form-dialog";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import type { ReviewRequestStatus } from "@/generated/graphql";
import { Section } from "@/layout/page";
import { useViewer } from "@/shell/viewer";
import type { Proposal } from "./use-proposal";

const REQUEST = graphql(`
  mutation RequestReview($input: ReviewRequestInput!) {
    requestReview(input: $input) {
      id
    }
  }
`);

const CANCEL = graphql(`
  mutation CancelReviewRequest($id: ID!) {
    cancelReviewRequest(id: $id) {
      id
    }
  }
`);

const STATUSES: Record<Exclude<ReviewRequestStatus, "CANCELLED">, string> = {
  WAITING: "Waiting",
  PAUSED: "Paused",
  ANSWERED: "Reviewed",
  ENDED: "No longer wanted",
};

const USUAL_DAYS = 7;

/** Who has been asked to review a proposal, and the way to ask. */
export function ReviewRequests({ proposal }: { proposal: Proposal }): ReactNode {
  const [asking, setAsking] = useState(false);
  const cancel = useAction(CANCEL, { done: "The request is cancelled." });
  const mayAsk = useViewer().can("COMMENT") && proposal.status === "IN_REVIEW";
  const requests = proposal.reviewRequests.flatMap(({ status, ...rest }) =>
    status === "CANCELLED" ? [] : { status, ...rest },
  );
  if (!mayAsk && requests.length === 0) return null;
  return (
    <Section title="Asked to review">
      {requests.map(
        ({ id, person, group, status, overdue, dueOn, askedByName, waitingFor, note, cancelObjection }) => (
          <div key={id}>
            <Group gap={6}>
              <Text size="sm" fw={600} className="prose">
                {person ?? group}
              </Text>
              <Badge color={overdue ? "red" : "gray"}>{overdue ? "Overdue" : STATUSES[status]}</Badge>
            </Group>
            <Text size="xs" className="prose">
              {note}
            </Text>
            <Text size="xs" c="dimmed">
              Due {formatDate(dueOn)}. Asked by {askedByName}.
              {group && waitingFor.length > 0 && ` Yet to review: ${waitingFor.join(", ")}.`}
            </Text>
            {!cancelObjection && (
              <Button
                variant="subtle"
                size="compact-xs"
                className="no-print"
                aria-label={`Cancel the request to ${person ?? group}`}
                onClick={() => void cancel.run({ id })}
              >
                Cancel the request
              </Button>
            )}
          </div>
        ),
      )}
      <FailureAlert failure={cancel.failure} />
      {mayAsk && (
        <ActionButton
          variant="default"
          size="xs"
          className="no-print"
          objection={proposal.askable.people.length === 0 && "Nobody else can review it."}
          onClick={() => setAsking(true)}
        >
          Ask for a review
        </ActionButton>
      )}
      {asking && <AskDialog proposal={proposal} onClose={() => setAsking(false)} />}
    </Section>
  );
}

function AskDialog({ proposal, onClose }: { proposal: Proposal; onClose: () => void }): ReactNode {
  const request = useAction(REQUEST, { done: "The review is asked for." });
  const [whom, setWhom] = useState("");
  const [dueOn, setDueOn] = useState<string | undefined>(() =>
    new Date(Date.now() + USUAL_DAYS * 86_400_000).toISOString().slice(0, 10),
  );
  const [note, setNote] = useState("");
  const { people, groups } = proposal.askable;
  const choices = [
    { group: "Groups", items: groups.map((group) => ({ value: JSON.stringify({ group }), label: group })) },
    {
      group: "People",
      items: people.map((person) => ({ value: JSON.stringify({ person }), label: person })),
    },
  ];
  async function ask(): Promise<void> {
    const input = { ...(JSON.parse(whom) as object), proposalId: proposal.id, dueOn: dueOn!, note };
    if (await request.run({ input })) onClose();
  }
  return (
    <FormDialog
      title="Ask for a review"
      submitLabel="Ask"
      action={request}
      fields={["dueOn"]}
      onSubmit={ask}
      onClose={onClose}
    >
      <NativeSelect
        data-autofocus
        required
        label="Whom to ask"
        description="Asking changes nothing about who must approve."
        data={[{ value: "", label: "Choose…" }, ...choices.filter(({ items }) => items.length > 0)]}
        value={whom}
        onChange={({ target }) => setWhom(target.value)}
      />
      <DateField
        required
        path="dueOn"
        label="Due date"
        description="They are reminded the day before, and the day after."
        min={today()}
        value={dueOn}
        onChange={setDueOn}
      />
      <Textarea label="Note" rows={3} value={note} onChange={({ target }) => setNote(target.value)} />
    </FormDialog>
  );
}
