import { Group, Text, Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Failure } from "@/api/failure";
import { ActionButton } from "./action-button";
import { FailureAlert, problemAt } from "./problems";

interface DecisionProps {
  readonly label: string;
  /** Where the comment is kept, such as "the trail". */
  readonly keptIn: string;
  /** Why the viewer cannot decide this, if they cannot. */
  readonly objection: string | null;
  readonly action: { readonly busy: boolean; readonly failure?: Failure };
  readonly onDecide: (comment: string | null) => unknown;
}

/** A second person's yes, with an optional note of what they checked. */
export function Decision({ label, keptIn, objection, action, onDecide }: DecisionProps): ReactNode {
  const [comment, setComment] = useState("");
  return (
    <>
      {!objection && (
        <Textarea
          label="What you checked"
          description={`Optional. It goes in ${keptIn}.`}
          error={problemAt(action.failure?.problems, "comment")}
          value={comment}
          onChange={({ target }) => setComment(target.value)}
        />
      )}
      <FailureAlert failure={action.failure} />
      <Group gap="sm">
        <ActionButton
          color="green"
          objection={objection}
          loading={action.busy}
          onClick={() => onDecide(comment.trim() || null)}
        >
          {label}
        </ActionButton>
        <Text size="xs" c="dimmed" aria-hidden>
          {objection}
        </Text>
      </Group>
    </>
  );
}
