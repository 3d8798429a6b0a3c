import { Group, Text, Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { ActionButton } from "@/forms/action-button";
import { FailureAlert, problemAt } from "@/forms/problems";
import { graphql } from "@/generated";
import { Section } from "@/layout/page";

const ACCEPT_PORTFOLIO = graphql(`
  mutation AcceptPortfolio($id: ID!, $comment: String) {
    acceptPortfolio(id: $id, comment: $comment) {
      id
    }
  }
`);

export function Acceptance({ id, objection }: { id: string; objection: string | null }): ReactNode {
  const [comment, setComment] = useState("");
  const accept = useAction(ACCEPT_PORTFOLIO, { done: "The portfolio is accepted." });
  return (
    <Section
      title="Acceptance"
      description="Once accepted, it is valued and counts in every impact. Proposals in review are measured again, and their approvals are voided."
    >
      {!objection && (
        <Textarea
          label="What you checked"
          description="Optional. It goes in the trail."
          error={problemAt(accept.failure?.problems, "comment")}
          value={comment}
          onChange={({ target }) => setComment(target.value)}
        />
      )}
      <FailureAlert failure={accept.failure} />
      <Group gap="sm">
        <ActionButton
          color="green"
          objection={objection}
          loading={accept.busy}
          onClick={() => accept.run({ id, comment: comment.trim() || null })}
        >
          Accept the portfolio
        </ActionButton>
        <Text size="xs" c="dimmed" aria-hidden>
          {objection}
        </Text>
      </Group>
    </Section>
  );
}
