import { type Actor, allow, type Installation } from "@basisbook/ledger";
import type { Proposal } from "../proposal-state/proposal.js";
import { loadAccounts } from "../proposal-state/tally.js";
import { type Asked, LIVE, loadRequests, progressOf, type ReviewRequest } from "./review-request.js";

/** Those that wait for the actor, by due date. */
export async function reviewsAskedOf({ db }: Installation, actor: Actor): Promise<ReviewRequest[]> {
  allow(actor, "read working papers");
  const requests = await loadRequests(db, { ...LIVE, OR: [{ accountId: actor.id }, { accountId: null }] });
  return requests.filter(
    ({ status, waitingFor }) => status === "WAITING" && waitingFor.some(({ id }) => id === actor.id),
  );
}

/** A list for each proposal. */
export async function requestsFor({ db }: Installation, ids: readonly string[]): Promise<ReviewRequest[][]> {
  const requests = await loadRequests(db, { proposalId: { in: [...ids] } });
  return ids.map((id) => requests.filter(({ proposalId }) => proposalId === id));
}

export interface Askable {
  readonly people: readonly string[];
  readonly groups: readonly string[];
}

/** For each proposal, the names that `requestReview` would take now. */
export async function askableFor(
  { db, now }: Installation,
  proposals: readonly Proposal[],
): Promise<Askable[]> {
  const accounts = await loadAccounts(db);
  const groups = await db.group.findMany({ orderBy: { nameKey: "asc" } });
  const approvals = await db.review.findMany({
    where: { decision: "APPROVE", impactId: { in: proposals.flatMap(({ impactId }) => impactId ?? []) } },
  });
  return proposals.map((proposal) => {
    const { status, impactId } = proposal;
    if (status !== "IN_REVIEW") return { people: [], groups: [] };
    const own = approvals.filter((review) => review.impactId === impactId);
    const reaches = (whom: Partial<Asked>): boolean =>
      progressOf({ accountId: null, groupName: null, impactId, at: now(), ...whom }, proposal, own, accounts)
        .waitingFor.length > 0;
    return {
      people: accounts.filter(({ id }) => reaches({ accountId: id })).map(({ name }) => name),
      groups: groups.filter(({ name }) => reaches({ groupName: name })).map(({ name }) => name),
    };
  });
}
