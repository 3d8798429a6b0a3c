import { notifications } from "@mantine/notifications";
import { type ReactNode, useEffect } from "react";
import { useAction } from "@/api/use-action";
import { ActionButton } from "@/forms/action-button";
import { ConfirmButton } from "@/forms/confirm-button";
import { graphql } from "@/generated";
import { useViewer } from "@/shell/viewer";
import { OPEN } from "./status-badge";
import { SUBMIT } from "./submit";
import { type Contents, objectionTo, obstacleIn, type Proposal } from "./use-proposal";

const WITHDRAW = graphql(`
  mutation WithdrawProposal($id: ID!) {
    withdrawProposal(id: $id) {
      id
    }
  }
`);

export function AuthorActions({
  proposal,
  contents,
}: {
  proposal: Proposal;
  contents?: Contents;
}): ReactNode {
  const { id, revision, status } = proposal;
  const submit = useAction(SUBMIT, { done: "Submitted for review." });
  const withdraw = useAction(WITHDRAW, { done: "Withdrawn." });
  const failure = withdraw.failure ?? submit.failure;
  useEffect(() => {
    if (failure) notifications.show({ color: "red", autoClose: false, message: failure.message });
  }, [failure]);
  if (!useViewer().can("PROPOSE") || !OPEN.includes(status)) return null;

  return (
    <>
      <ConfirmButton
        variant="default"
        objection={objectionTo(proposal, "WITHDRAW")}
        loading={withdraw.busy}
        question="Withdraw this proposal?"
        consequence="It is closed for good, and stays on the record."
        onConfirm={() => withdraw.run({ id })}
      >
        Withdraw
      </ConfirmButton>
      <ActionButton
        variant="default"
        href={`/proposals/${id}/edit`}
        objection={objectionTo(proposal, "REVISE")}
      >
        Revise
      </ActionButton>
      {status !== "IN_REVIEW" && (
        <ActionButton
          objection={objectionTo(proposal, "SUBMIT") ?? obstacleIn(contents)}
          loading={submit.busy}
          onClick={() => submit.run({ id, revision })}
        >
          Submit for review
        </ActionButton>
      )}
    </>
  );
}
