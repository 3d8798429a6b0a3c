import { notifications } from "@mantine/notifications";
import { useApolloClient } from "@apollo/client/react";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { type Failure, failureOf } from "@/api/failure";
import { useAction } from "@/api/use-action";
import { graphql } from "@/generated";
import { SUBMIT } from "@/proposals/submit";
import { type Draft, inputOf } from "./draft";
import { inWords } from "./problem-words";

const CREATE = graphql(`
  mutation CreateProposal($input: ProposalInput!) {
    saved: createProposal(input: $input) {
      id
      revision
    }
  }
`);

const REVISE = graphql(`
  mutation ReviseProposal($id: ID!, $revision: Int!, $input: ProposalInput!) {
    saved: reviseProposal(id: $id, revision: $revision, input: $input) {
      id
      revision
    }
  }
`);

interface Saving {
  readonly save: (draft: Draft, andSubmit: boolean) => Promise<void>;
  readonly busy: boolean;
  /** Why this very draft was refused. */
  readonly failureOf: (draft: Draft) => Failure | undefined;
}

/** Saves a draft as a new proposal, or as a revision of the one with this id, and then shows the proposal. */
export function useSave(id: string | undefined, onSaved: () => void): Saving {
  const [client, router] = [useApolloClient(), useRouter()];
  const create = useAction(CREATE, { refetch: false });
  const revise = useAction(REVISE, { refetch: "on conflict" });
  const [busy, setBusy] = useState(false);
  const [tried, setTried] = useState<Draft>();

  async function save(draft: Draft, andSubmit: boolean): Promise<void> {
    setBusy(true);
    setTried(draft);
    const input = inputOf(draft);
    const saved = (
      await (id ? revise.run({ id, revision: draft.revision ?? 0, input }) : create.run({ input }))
    )?.saved;
    if (!saved) return setBusy(false);
    onSaved();
    if (andSubmit) {
      await client
        .mutate({ mutation: SUBMIT, variables: { id: saved.id, revision: saved.revision } })
        .catch((error: unknown) => {
          notifications.show({
            color: "red",
            autoClose: false,
            title: "Saved, but not submitted",
            message: failureOf(error).message,
          });
        });
    }
    router.push(`/proposals/${saved.id}`);
  }

  return {
    save,
    busy,
    failureOf(draft) {
      const failure = draft === tried ? (create.failure ?? revise.failure) : undefined;
      return failure && { ...failure, problems: failure.problems.map(inWords) };
    },
  };
}
