/** What the events of a pack say. The memo is written from these, and `verify` reads the same ones. */
import { type EventAction, type EventOf, hasAction, type TrailEvent } from "@basisbook/ledger";
import { type PinnedVersion, sameSubject } from "@basisbook/review";

export function eventsOf<Action extends EventAction>(
  events: readonly TrailEvent[],
  ...actions: Action[]
): EventOf<Action>[] {
  return events.filter((event) => hasAction(event, ...actions));
}

export function eventAbout<Action extends EventAction>(
  events: readonly TrailEvent[],
  action: Action,
  subjectId: string,
): EventOf<Action> | undefined {
  return eventsOf(events, action).find((event) => event.subjectId === subjectId);
}

/** The approval that made exactly this version. */
export function approvalOf(
  events: readonly TrailEvent[],
  version: PinnedVersion,
): EventOf<"proposal.approved"> | undefined {
  const isSame = (made: PinnedVersion): boolean =>
    sameSubject(made, version) &&
    (["number", "effectiveFrom", "contentHash", "resolvedHash"] as const).every(
      (part) => made[part] === version[part],
    );
  return eventsOf(events, "proposal.approved").find(({ details }) => details.versions.some(isSame));
}

export interface ProposalStory {
  /** The proposal's own events, oldest first. */
  readonly events: readonly TrailEvent[];
  readonly revisions: readonly EventOf<"proposal.created" | "proposal.revised">[];
  readonly approval: EventOf<"proposal.approved">;
  /** The approvals of the very impact that was applied. */
  readonly signOffs: readonly EventOf<"review.approved">[];
}

/** Nothing, unless the events show the proposal approved. */
export function proposalStory(all: readonly TrailEvent[], id: string): ProposalStory | undefined {
  const events = all.filter(({ proposalId }) => proposalId === id);
  const [approval] = eventsOf(events, "proposal.approved");
  if (!approval) return undefined;
  return {
    events,
    revisions: eventsOf(events, "proposal.created", "proposal.revised"),
    approval,
    signOffs: eventsOf(events, "review.approved").filter(
      ({ subjectId, details }) =>
        subjectId === approval.subjectId && details.resultHash === approval.details.resultHash,
    ),
  };
}

export interface CloseStory {
  readonly prepared: EventOf<"close.prepared">;
  readonly requested: EventOf<"close.requested">;
  readonly finished: EventOf<"close.finished">;
  /** Of this very run. */
  readonly signOff: EventOf<"close.signed-off"> | undefined;
}

/** Nothing, unless the events show this run of a close worked out. */
export function closeStory(events: readonly TrailEvent[], runId: string): CloseStory | undefined {
  const requested = eventAbout(events, "close.requested", runId);
  const finished = eventAbout(events, "close.finished", runId);
  const prepared = finished && eventAbout(events, "close.prepared", finished.details.closeId);
  if (!requested || !finished || !prepared) return undefined;
  const signOff = eventsOf(events, "close.signed-off").find(({ details }) => details.runId === runId);
  return { prepared, requested, finished, signOff };
}
