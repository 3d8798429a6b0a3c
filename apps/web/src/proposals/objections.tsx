import { Alert, Button, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAction } from "@/api/use-action";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import { useViewer } from "@/shell/viewer";
import type { Proposal } from "./use-proposal";

const LIFT = graphql(`
  mutation LiftObjection($id: ID!, $comment: String) {
    liftObjection(id: $id, comment: $comment) {
      id
    }
  }
`);

/** The requests for changes that hold a proposal back. `comment` goes with the viewer's lifting of their own. */
export function Objections({
  proposal: { id, objections },
  comment,
}: {
  proposal: Proposal;
  comment?: string;
}): ReactNode {
  const lift = useAction(LIFT, { done: "Your objection is lifted." });
  const { name } = useViewer();
  const names = [...new Set(objections.map(({ reviewerName }) => reviewerName))];
  if (names.length === 0) return null;
  return (
    <Alert color="yellow" title={`An objection by ${names.join(" and ")} stands`}>
      <Text size="xs">
        This cannot take effect until a revision changes what it does, or they lift the objection or approve.
      </Text>
      {names.includes(name) && (
        <Button
          variant="default"
          size="xs"
          mt="xs"
          loading={lift.busy}
          onClick={() => lift.run({ id, comment })}
        >
          Lift my objection
        </Button>
      )}
      <FailureAlert failure={lift.failure} />
    </Alert>
  );
}
