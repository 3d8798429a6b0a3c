/** What the events of a pack say. The memo is written from these, and `verify` reads the same ones. */
import { type EventAction, type EventOf, hasAction, type TrailEvent } from "@basisbook/ledger";
import { type AccountState, type PinnedVersion, sameSubject, stillCounting } from "@basisbook/review";
import { standingObjections } from "../proposal-state/objections.js";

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
  /** The approvals of the very impact that was applied, each as what it counted for when the quorum was met. */
  readonly approvals: readonly EventOf<"review.approved">[];
  /** The requests for changes that still stood then. There are none, unless the pack is unsound. */
  readonly objections: readonly EventOf<"proposal.returned">[];
}

/** Nothing, unless the events show the proposal approved. */
export function proposalStory(all: readonly TrailEvent[], id: string): ProposalStory | undefined {
  const events = all.filter(({ proposalId }) => proposalId === id);
  const [approval] = eventsOf(events, "proposal.approved");
  if (!approval) return undefined;
  const revisions = eventsOf(events, "proposal.created", "proposal.revised");
  const approvals = eventsOf(events, "review.approved").filter(
    ({ subjectId, details }) =>
      subjectId === approval.subjectId && details.resultHash === approval.details.resultHash,
  );
  if (!approval.details.quorumVersion) return { events, revisions, approval, approvals, objections: [] };

  const earlier = all.filter(({ sequence }) => sequence < approval.sequence);
  const given = approvals
    .filter((review) => approvals.find(({ actorId }) => actorId === review.actorId) === review)
    .map((event) => ({
      event,
      id: event.actorId,
      chiefActuary: event.details.chiefActuary,
      groups: event.details.groups,
    }));
  const membersAt = membersAtOf(events, approval);
  return {
    events,
    revisions,
    approval,
    approvals: stillCounting(given, accountsAfter(earlier), membersAt).map(
      ({ event, chiefActuary, groups }) => ({
        ...event,
        details: { ...event.details, chiefActuary, groups },
      }),
    ),
    objections: objectionsIn(
      earlier.filter(({ proposalId }) => proposalId === id),
      revisions,
    ),
  };
}

/** When the revision was first put to its groups: at one of its own requests for an impact, or else before any member. */
export function membersAtOf(events: readonly TrailEvent[], approval: EventOf<"proposal.approved">): Date {
  const requests = eventsOf(events, "impact.requested").filter(
    ({ details }) => details.revision === approval.details.revision,
  );
  const claimed = requests.find(({ subjectId }) => subjectId === approval.subjectId)?.details.membersAt;
  return new Date(requests.find(({ at }) => at === claimed)?.at ?? 0);
}

/** The events that say whether an account could review, and for which groups. */
export const ACCOUNT_ACTIONS = [
  "account.created",
  "role.granted",
  "role.revoked",
  "account.disabled",
  "account.enabled",
  "member.added",
  "member.removed",
] as const;

export function accountsAfter(events: readonly TrailEvent[]): AccountState[] {
  return eventsOf(events, "account.created").map(({ subjectId }) => {
    const own = events.filter((event) => event.subjectId === subjectId);
    const roles = new Set<string>();
    for (const { action, details } of eventsOf(own, "role.granted", "role.revoked"))
      roles[action === "role.granted" ? "add" : "delete"](details.role);
    const disabled =
      eventsOf(own, "account.disabled", "account.enabled").at(-1)?.action === "account.disabled";
    const memberships = eventsOf(own, "member.added").map(({ at, sequence, details: { group } }) => {
      const left = eventsOf(own, "member.removed").find(
        (event) => event.sequence > sequence && event.details.group === group,
      );
      return { group, since: new Date(at), until: left ? new Date(left.at) : null };
    });
    return { id: subjectId!, roles: [...roles], disabled, memberships };
  });
}

function objectionsIn(
  events: readonly TrailEvent[],
  revisions: ProposalStory["revisions"],
): EventOf<"proposal.returned">[] {
  const liftedIds = eventsOf(events, "objection.lifted").flatMap(({ actorId, details }) =>
    details.reviewIds.map((reviewId) => `${actorId} ${reviewId}`),
  );
  const reviews = eventsOf(events, "review.approved", "proposal.returned")
    // A pack that lacks a revision is refused for that.
    .filter(({ details }) => details.revision <= revisions.length)
    .map((event) => ({
      ...event.details,
      event,
      reviewerId: event.actorId,
      lifted: liftedIds.includes(`${event.actorId} ${event.details.reviewId}`),
    }));
  const standing = standingObjections(
    reviews,
    revisions.map(({ details }) => details),
  );
  return eventsOf(
    standing.map(({ event }) => event),
    "proposal.returned",
  );
}

export interface CloseStory {
  readonly prepared: EventOf<"close.prepared">;
  readonly requested: EventOf<"close.requested">;
  readonly finished: EventOf<"close.finished">;
  /** Of this very run. */
  readonly signature: EventOf<"close.signed"> | undefined;
}

/** Nothing, unless the events show this run of a close worked out. */
export function closeStory(events: readonly TrailEvent[], runId: string): CloseStory | undefined {
  const requested = eventAbout(events, "close.requested", runId);
  const finished = eventAbout(events, "close.finished", runId);
  const prepared = finished && eventAbout(events, "close.prepared", finished.details.closeId);
  if (!requested || !finished || !prepared) return undefined;
  const signature = eventsOf(events, "close.signed").find(({ details }) => details.runId === runId);
  return { prepared, requested, finished, signature };
}
