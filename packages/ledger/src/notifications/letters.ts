import type { Transaction } from "@basisbook/db";
import { can, type Role } from "../actor.js";
import type { EventAction } from "../trail/actions.js";
import { hasAction, type TrailEvent } from "../trail/event.js";

/** An email as the outbox keeps it. It carries no figures: mail is less private than the pages are. */
export interface Letter {
  readonly subject: string;
  readonly text: string;
  /** The page to open, to be joined to the installation's address when it is sent. */
  readonly path: string;
}

interface Emailed {
  /** `asked` are those whom the event itself names. */
  readonly to: "reviewers" | "authors" | "asked";
  readonly subject: string;
}

const EMAILED: Readonly<Record<string, Emailed | undefined>> = {
  "proposal.submitted": { to: "reviewers", subject: "Review requested" },
  "approvals.lapsed": { to: "reviewers", subject: "Approvals voided" },
  "proposal.returned": { to: "authors", subject: "Changes requested" },
  "proposal.conflicted": { to: "authors", subject: "Conflict to resolve" },
  "proposal.rejected": { to: "authors", subject: "Rejected" },
  "proposal.approved": { to: "authors", subject: "Approved" },
  "review.requested": { to: "asked", subject: "Please review" },
  "review.reminded": { to: "asked", subject: "Reminder" },
} satisfies Partial<Record<EventAction, Emailed>>;

export async function lettersAbout(db: Transaction, event: TrailEvent): Promise<(Letter & { to: string })[]> {
  const emailed = EMAILED[event.action];
  if (!emailed || !event.proposalId) return [];
  const accounts = await db.account.findMany({ where: { disabledAt: null, email: { not: null } } });
  if (accounts.length === 0) return [];
  const revisions = await db.revision.findMany({
    where: { proposalId: event.proposalId },
    orderBy: { number: "desc" },
    select: { title: true, authorId: true },
  });

  const asked = hasAction(event, "review.requested", "review.reminded") ? event.details : undefined;
  const recipients = accounts.filter(({ id, name, roles }) => {
    const account = { id, name, roles: roles as Role[] };
    const isAuthor = revisions.some(({ authorId }) => authorId === id);
    return {
      authors: isAuthor && can(account, "read working papers"),
      reviewers: !isAuthor && can(account, "review"),
      asked: asked?.accountIds.includes(id),
    }[emailed.to];
  });
  const due = asked ? `, ${asked.dueOn < event.at.slice(0, 10) ? "was due" : "due"} ${asked.dueOn}` : "";
  return [...new Set(recipients.map(({ email }) => email!))].map((to) => ({
    to,
    subject: `${emailed.subject}${due}: ${revisions[0]?.title ?? event.proposalId}`,
    text: `${event.summary}\n\nBy ${event.actorName}, at ${event.at}.`,
    path: `/proposals/${event.proposalId}`,
  }));
}
