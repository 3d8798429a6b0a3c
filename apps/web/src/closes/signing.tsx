import { Text, Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { ActionButton } from "@/forms/action-button";
import { Decision } from "@/forms/decision";
import { FormDialog } from "@/forms/form-dialog";
import { graphql } from "@/generated";
import { Section } from "@/layout/page";
import { useViewer } from "@/shell/viewer";

const SIGN_CLOSE = graphql(`
  mutation SignClose($id: ID!, $runId: ID!, $comment: String) {
    signClose(id: $id, runId: $runId, comment: $comment) {
      id
    }
  }
`);

const WITHDRAW_CLOSE = graphql(`
  mutation WithdrawClose($id: ID!, $comment: String) {
    withdrawClose(id: $id, comment: $comment) {
      id
    }
  }
`);

export function Signing({
  id,
  runId,
  objection,
}: {
  id: string;
  runId: string;
  objection: string | null;
}): ReactNode {
  const sign = useAction(SIGN_CLOSE, { done: "The close is final." });
  return (
    <Section
      title="Signature"
      description="Signing makes these figures final, and cannot be undone. The next close opens from them. A later correction is shown as a restatement."
    >
      <Decision
        label="Sign the close"
        keptIn="the trail and the memo"
        objection={objection}
        action={sign}
        onDecide={(comment) => sign.run({ id, runId, comment })}
      />
    </Section>
  );
}

export function WithdrawButton({ id }: { id: string }): ReactNode {
  const [comment, setComment] = useState<string>();
  const withdraw = useAction(WITHDRAW_CLOSE, { done: "The close is withdrawn." });
  if (!useViewer().can("PROPOSE")) return null;
  return (
    <>
      <ActionButton variant="default" onClick={() => setComment("")}>
        Withdraw
      </ActionButton>
      {comment !== undefined && (
        <FormDialog
          title="Withdraw this close?"
          submitLabel="Withdraw"
          action={withdraw}
          fields={[]}
          onClose={() => setComment(undefined)}
          onSubmit={() => withdraw.run({ id, comment: comment.trim() || null })}
        >
          <Text size="sm">
            Do this to prepare it again with other dates or opening balances. New policies, actuals or
            assumptions need no withdrawal: the close is redone on them.
          </Text>
          <Textarea
            label="Why"
            description="Optional."
            value={comment}
            onChange={({ target }) => setComment(target.value)}
          />
        </FormDialog>
      )}
    </>
  );
}
