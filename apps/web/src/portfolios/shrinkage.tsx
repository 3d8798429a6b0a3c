import { Alert, Group, Stack, Text, Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { formatDateTime } from "@/figures/format";
import { ActionButton } from "@/forms/action-button";
import { FailureAlert, problemAt } from "@/forms/problems";
import { graphql } from "@/generated";
import type { ShrinkageFragment } from "@/generated/graphql";

graphql(`
  fragment Shrinkage on Shrinkage {
    description
    confirmedByName
    confirmedAt
    objection
  }
`);

const CONFIRM_PORTFOLIO = graphql(`
  mutation ConfirmPortfolio($id: ID!, $comment: String) {
    confirmPortfolio(id: $id, comment: $comment) {
      id
    }
  }
`);

export function Shrinkage({
  id,
  accepted,
  shrinkage,
}: {
  id: string;
  accepted: boolean;
  shrinkage: ShrinkageFragment;
}): ReactNode {
  const { description, confirmedByName, confirmedAt, objection } = shrinkage;
  const [comment, setComment] = useState("");
  const confirm = useAction(CONFIRM_PORTFOLIO, { done: "The portfolio is confirmed." });
  if (confirmedAt) {
    return (
      <Text size="sm">
        {description} Confirmed by {confirmedByName}, {formatDateTime(confirmedAt)}.
      </Text>
    );
  }
  return (
    <Alert color="yellow" title="This portfolio has shrunk">
      <Stack gap="xs">
        <Text size="sm">
          {description} While it counts in impacts, every change is material until a chief actuary confirms
          it.
          {!accepted && " A chief actuary's acceptance confirms it too."}
        </Text>
        {!objection && (
          <Textarea
            label="Why it is smaller"
            description="Optional. It goes in the trail."
            error={problemAt(confirm.failure?.problems, "comment")}
            value={comment}
            onChange={({ target }) => setComment(target.value)}
          />
        )}
        <FailureAlert failure={confirm.failure} />
        {accepted && (
          <Group>
            <ActionButton
              objection={objection}
              loading={confirm.busy}
              onClick={() => confirm.run({ id, comment: comment.trim() || null })}
            >
              Confirm the smaller portfolio
            </ActionButton>
          </Group>
        )}
      </Stack>
    </Alert>
  );
}
