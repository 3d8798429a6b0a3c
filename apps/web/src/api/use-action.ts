import type { OperationVariables, TypedDocumentNode } from "@apollo/client";
import { useApolloClient } from "@apollo/client/react";
import { notifications } from "@mantine/notifications";
import { useState } from "react";
import { type Failure, failureOf } from "./failure";

export interface Action<Data, Variables> {
  /** Never rejects: it gives nothing when the server refuses, and `failure` then says why. */
  readonly run: (variables: Variables) => Promise<Data | undefined>;
  readonly busy: boolean;
  readonly failure?: Failure;
}

/** A mutation, after which the page reads its queries again. `done` is announced when it succeeds. */
export function useAction<Data, Variables extends OperationVariables>(
  mutation: TypedDocumentNode<Data, Variables>,
  { done, refetch = true }: { done?: string; refetch?: boolean | "on conflict" } = {},
): Action<Data, Variables> {
  const client = useApolloClient();
  const [state, setState] = useState<{ busy: boolean; failure?: Failure }>({ busy: false });

  async function run(variables: Variables): Promise<Data | undefined> {
    setState({ busy: true });
    let data: Data | undefined;
    let failure: Failure | undefined;
    try {
      data = (await client.mutate({ mutation, variables })).data;
    } catch (error) {
      failure = failureOf(error);
    }
    // A conflict means that the page is out of date. A query that fails here shows its own error.
    if (failure ? refetch && failure.code === "CONFLICT" : refetch === true) {
      await client.refetchQueries({ include: "active" }).catch(() => undefined);
    }
    if (done && !failure) notifications.show({ message: done, color: "green" });
    setState({ busy: false, failure });
    return data;
  }

  return { run, ...state };
}
