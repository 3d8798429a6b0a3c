/** Which proposals were waiting at a past moment. A proposal's row says only where it stands now, so the trail is replayed. */
import type { Transaction } from "@basisbook/db";
import { type EventAction, eventOfRow, hasAction, type TrailEvent } from "@basisbook/ledger";
import { type AccountState, judgeQuorum, poolName, stillCounting } from "@basisbook/review";
import { ACCOUNT_ACTIONS, accountsAfter, eventsOf } from "../evidence/story.js";
import { loadImpact } from "../impacts/impact.js";

export interface WaitingProposal {
  readonly proposalId: string;
  readonly title: string;
  readonly effectiveFrom: string;
  readonly authorNames: readonly string[];
  readonly status: "IN_REVIEW" | "CHANGES_REQUESTED";
  /** When it came to have that status. */
  readonly since: Date;
  readonly approvedBy: readonly string[];
  readonly waitingFor: readonly string[];
}

const CLOSING: EventAction[] = ["proposal.approved", "proposal.rejected", "proposal.withdrawn"];
const MOVING: EventAction[] = [
  ...(["proposal.created", "proposal.revised", "proposal.submitted", "proposal.returned"] as const),
  ...(["proposal.conflicted", "impact.requested", "impact.finished", "review.approved"] as const),
];

/** Undefined for a draft. */
function stateAfter(events: readonly TrailEvent[]): Pick<WaitingProposal, "status" | "since"> | undefined {
  let state: Pick<WaitingProposal, "status" | "since"> | undefined;
  for (const event of events) {
    const since = new Date(event.at);
    if (hasAction(event, "proposal.submitted")) state = { status: "IN_REVIEW", since };
    if (hasAction(event, "proposal.returned", "proposal.conflicted"))
      state = { status: "CHANGES_REQUESTED", since };
    if (hasAction(event, "proposal.revised") && state?.status === "IN_REVIEW") {
      // A revision stays in review only if it is measured again in the same commit.
      const { at } = event;
      if (!eventsOf(events, "impact.requested").some((request) => request.at === at)) state = undefined;
    }
  }
  return state;
}

async function progressOf(
  db: Transaction,
  events: readonly TrailEvent[],
  accounts: readonly AccountState[],
  voided: ReadonlySet<string>,
): Promise<Pick<WaitingProposal, "approvedBy" | "waitingFor">> {
  const request = eventsOf(events, "impact.requested").at(-1)!;
  const ofImpact = events.filter(({ subjectId }) => subjectId === request.subjectId);
  const isMeasured = eventsOf(ofImpact, "impact.finished").length > 0;
  if (!isMeasured || voided.has(request.subjectId!)) return { approvedBy: [], waitingFor: ["Its impact"] };
  const { membersAt } = request.details;
  const approvers = stillCounting(
    eventsOf(ofImpact, "review.approved").map(({ actorId, actorName, details }) => ({
      ...{ id: actorId, name: actorName },
      ...{ chiefActuary: details.chiefActuary, groups: details.groups },
    })),
    accounts,
    membersAt ? new Date(membersAt) : null,
  );
  const { quorum } = (await loadImpact(db, request.subjectId!)).result!;
  const open = judgeQuorum(quorum, approvers, []).requirements.filter(({ needed }) => needed > 0);
  return {
    approvedBy: [...new Set(approvers.map(({ name }) => name))],
    waitingFor:
      open.length > 0
        ? open.map((one) => `${one.needed} from ${poolName(one)}`)
        : ["An objection to be lifted, or the approval that applies it"],
  };
}

/** In the order in which they were drafted. Drafts wait for nobody but their authors, and are left out. */
export async function waitingAt(db: Transaction, at: Date): Promise<WaitingProposal[]> {
  const closed = await db.auditEvent.findMany({
    where: { action: { in: CLOSING }, at: { lte: at } },
    select: { proposalId: true },
  });
  const ofOpen = { action: { in: MOVING }, proposalId: { notIn: closed.map((row) => row.proposalId!) } };
  const rows = await db.auditEvent.findMany({
    where: { at: { lte: at }, OR: [ofOpen, { action: { in: [...ACCOUNT_ACTIONS, "impacts.voided"] } }] },
    orderBy: { sequence: "asc" },
  });
  const all = rows.map(eventOfRow);
  const accounts = accountsAfter(all);
  const voided = new Set(eventsOf(all, "impacts.voided").flatMap(({ details }) => details.impactIds));
  const waiting = eventsOf(all, "proposal.created").map(
    async ({ proposalId }): Promise<WaitingProposal[]> => {
      const events = all.filter((event) => event.proposalId === proposalId);
      const state = stateAfter(events);
      if (!state) return [];
      const revisions = eventsOf(events, "proposal.created", "proposal.revised");
      const { title, effectiveFrom } = revisions.at(-1)!.details;
      const authorNames = [...new Set(revisions.map(({ actorName }) => actorName))];
      const progress =
        state.status === "IN_REVIEW"
          ? await progressOf(db, events, accounts, voided)
          : { approvedBy: [], waitingFor: ["Its authors"] };
      return [{ proposalId: proposalId!, title, effectiveFrom, authorNames, ...state, ...progress }];
    },
  );
  return (await Promise.all(waiting)).flat();
}
