import { useQuery } from "@apollo/client/react";
import { useEffect } from "react";
import { isUnfinished, usePolling } from "@/api/use-polling";
import { graphql } from "@/generated";
import type { ProposalAction, ProposalContentsQuery, ProposalStateQuery } from "@/generated/graphql";
import { isMeasuring } from "./measuring";
import { OPEN } from "./status-badge";

/** What moves while the page is open, and is cheap to ask for again. */
const STATE = graphql(`
  query ProposalState($id: ID!) {
    proposal(id: $id) {
      id
      title
      rationale
      status
      revision
      effectiveFrom
      authorNames
      createdAt
      askable {
        people
        groups
      }
      reviewRequests {
        id
        person
        group
        status
        overdue
        dueOn
        askedByName
        waitingFor
        note
        cancelObjection
      }
      impact {
        id
        status
        progress
        error
      }
      impacts {
        id
        revision
        reason
        status
        createdAt
      }
      revisions {
        number
        title
        authorName
        createdAt
      }
      quorum {
        approvedBy
        approvalsNeeded
        chiefActuariesNeeded
        waitingFor
        requirements {
          area
          group
          approvals
          needed
          approvedBy
          waitingFor
          newMembers {
            name
            since
            counts
          }
        }
      }
      actions {
        action
        objection
      }
      reviews {
        id
        decision
        comment
        revision
        lapsed
        suspended
        lifted
        liftComment
        reviewerName
        chiefActuary
        groups
        at
      }
      objections {
        id
        reviewerName
      }
      approvalWouldApply
      comments {
        id
        threadId
        key
        address
        body
        revision
        authorName
        at
      }
      attachments {
        id
        fileId
        name
        note
        attachedByName
        at
      }
      versions {
        kind
        key
        number
      }
    }
  }
`);

/** What is reviewed. It is read again only when the state says that it has moved. */
const CONTENTS = graphql(`
  query ProposalContents($id: ID!) {
    proposal(id: $id) {
      status
      revision
      changes {
        kind
        key
        basedOn
      }
      diffs {
        ...ChangeDiff
      }
      derivedDiffs {
        ...ChangeDiff
      }
      laterDiffs {
        ...LaterDiff
      }
      register {
        sentences
      }
      endings {
        description
      }
      checks {
        ...Check
      }
      conflicts {
        kind
        key
        version
        path
        label
        base
        ours
        theirs
      }
      impact {
        ...Impact
      }
    }
  }
`);

export type Proposal = NonNullable<ProposalStateQuery["proposal"]>;
export type Contents = NonNullable<ProposalContentsQuery["proposal"]>;

const WHILE_MEASURING_MS = 700;
const WHILE_OPEN_MS = 8000;

/** Equal for a state and contents that are of the same moment. */
export function stampOf(proposal: Proposal | Contents | null | undefined): string | undefined {
  if (!proposal) return undefined;
  const { status, revision, impact } = proposal;
  return [status, revision, impact?.id, isUnfinished(impact?.status)].join();
}

type Query<Data> = useQuery.Result<Data, { id: string }, "empty" | "complete" | "streaming">;

export function useProposal(id: string): {
  state: Query<ProposalStateQuery>;
  contents: Query<ProposalContentsQuery>;
} {
  const state = useQuery(STATE, { variables: { id } });
  const contents = useQuery(CONTENTS, { variables: { id } });
  const proposal = (state.data ?? state.previousData)?.proposal;
  usePolling(
    state,
    proposal && isMeasuring(proposal)
      ? WHILE_MEASURING_MS
      : proposal && OPEN.includes(proposal.status)
        ? WHILE_OPEN_MS
        : false,
  );

  const [now, shown] = [stampOf(proposal), stampOf(contents.data?.proposal)];
  const { refetch } = contents;
  useEffect(() => {
    // A failure is shown by the query itself.
    if (now && shown && now !== shown) refetch().catch(() => undefined);
  }, [now, shown, refetch]);
  return { state, contents };
}

/** Why a draft can be neither measured nor submitted as it stands. */
export function obstacleIn(contents: Contents | undefined): string | false {
  if (contents?.conflicts.length) return "Resolve the conflicts first.";
  const hasFailed = contents?.checks.some(({ status }) => status === "FAILED") ?? false;
  return hasFailed && "A check has failed. Revise the proposal first.";
}

export function objectionTo(proposal: Proposal, wanted: ProposalAction): string | null | undefined {
  return proposal.actions.find(({ action }) => action === wanted)?.objection;
}
