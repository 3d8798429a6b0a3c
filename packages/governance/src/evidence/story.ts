/** What the events of a pack say. The memo is written from these, and `verify` reads the same ones. */
import type { TrailEvent } from "@basisbook/ledger";
import { type PinnedVersion, sameSubject } from "@basisbook/review";
import type { Revision } from "../proposal-state/proposal.js";

interface Measured {
  readonly inputsHash: string;
  readonly resultHash: string;
}
type Written = Pick<Revision, "title" | "rationale" | "effectiveFrom" | "changes" | "studyId"> & {
  readonly revision: number;
};
type Reviewed = { readonly revision: number; readonly comment: string | null };

/** The details that packs rely on. Old events never change, so these keep their names for good. */
interface Details {
  "proposal.created": Written;
  "proposal.revised": Written;
  "proposal.returned": Reviewed;
  "review.approved": Reviewed & { readonly chiefActuary: boolean; readonly resultHash: string };
  "proposal.approved": Measured & {
    readonly revision: number;
    readonly title: string;
    readonly approvedBy: readonly string[];
    readonly versions: readonly PinnedVersion[];
  };
  "comment.added": {
    readonly id: string;
    readonly revision: number;
    readonly threadId: string | null;
    readonly key: string | null;
    readonly address: string | null;
    readonly body: string;
  };
  "evidence.attached": { readonly fileId: string; readonly name: string; readonly note: string | null };
  "portfolio.submitted": { readonly policiesFileId: string; readonly actualsFileId: string | null };
  "portfolio.accepted": { readonly contentHash: string; readonly comment: string | null };
  "study.finished": Measured;
  "valuation.requested": { readonly kind: string; readonly baseId: string | null };
  "valuation.finished": Measured;
}

export type EventOf<Action extends keyof Details> = Omit<TrailEvent, "details"> & {
  readonly details: Details[Action];
};

export function eventsOf<Action extends keyof Details>(
  events: readonly TrailEvent[],
  ...actions: Action[]
): EventOf<Action>[] {
  return events.filter(({ action }) => actions.includes(action as Action)) as unknown as EventOf<Action>[];
}

export function eventAbout<Action extends keyof Details>(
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
  readonly revisions: readonly EventOf<"proposal.created">[];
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
