import { type Commit, dateOf, dayAfter, dayBefore } from "@basisbook/ledger";
import { about, labelOf } from "../proposal-state/proposal.js";
import { scheduleDay } from "../versions/schedule.js";
import { LIVE, loadRequests, type ReviewRequest } from "./review-request.js";

/** When each reminder falls due, in order. The names are stored. */
const OCCASIONS = [
  { name: "due-soon", on: dayBefore, says: "is due by" },
  { name: "overdue", on: dayAfter, says: "was due by" },
] as const;

export async function scheduleReminders(tx: Commit, dueOn: string): Promise<void> {
  for (const { on } of OCCASIONS) if (on(dueOn) > dateOf(tx.at)) await scheduleDay(tx, on(dueOn));
}

/** Only the latest that has come: after days of downtime, nobody is told that an overdue review is due soon. */
function occasionDue(
  { dueOn, at, remindedOf }: ReviewRequest,
  today: string,
): (typeof OCCASIONS)[number] | undefined {
  const latest = OCCASIONS.findLast(({ on }) => on(dueOn) <= today && on(dueOn) > dateOf(at));
  return latest?.name === remindedOf ? undefined : latest;
}

/** A reminder, its emails and the mark that it was given are one transaction, so this can run any number of times. */
export async function remindReviewers(tx: Commit): Promise<void> {
  const today = dateOf(tx.at);
  for (const request of await loadRequests(tx.db, LIVE)) {
    const occasion = occasionDue(request, today);
    if (!occasion) continue;
    const { id, dueOn, status, proposal, waitingFor } = request;
    if (status === "PAUSED") await scheduleDay(tx, dayAfter(today));
    if (status !== "WAITING") continue;
    await tx.db.reviewRequest.update({ where: { id }, data: { remindedOf: occasion.name } });
    const names = waitingFor.map(({ name }) => name).join(", ");
    await tx.record({
      ...about(proposal.latest),
      action: "review.reminded",
      summary: `Reminded ${names} that the review of ${labelOf(proposal.latest)}, ${occasion.says} ${dueOn}`,
      subjectId: id,
      details: { occasion: occasion.name, dueOn, accountIds: waitingFor.map((account) => account.id) },
    });
  }
}
