import type { EventAction, EventDetails } from "../trail/actions.js";
import { hasAction, type TrailEvent } from "../trail/event.js";

type Notified = {
  [Action in EventAction]: { action: Action; details: readonly (keyof EventDetails[Action])[] };
}[EventAction];

/**
 * The events that downstream systems can hear of, and the details that each passes on. Readers get all
 * but the first, so those name what changed and hold no working papers.
 */
export const NOTIFIED = {
  SUBMITTED: { action: "proposal.submitted", details: ["revision", "effectiveFrom"] },
  APPROVED: { action: "proposal.approved", details: ["effectiveFrom", "versions"] },
  EFFECTIVE: {
    action: "version.effective",
    details: ["kind", "key", "number", "effectiveFrom", "contentHash"],
  },
  REVALUED: { action: "valuation.finished", details: ["portfolioId", "kind"] },
  RELEASED: { action: "release.created", details: ["name", "asOf", "contentHash"] },
  RECONCILED: {
    action: "model.reconciled",
    details: ["model", "release", "asOf", "matches", "differenceCount"],
  },
  RUN_FAILED: { action: "run.failed", details: ["model", "fingerprint"] },
} as const satisfies Record<string, Notified>;
export type NotificationKind = keyof typeof NOTIFIED;
export const NOTIFICATION_KINDS = Object.keys(NOTIFIED) as NotificationKind[];

export interface Notification {
  readonly kind: NotificationKind;
  /** The action of the event that it tells of. */
  readonly type: string;
  readonly sequence: number;
  readonly at: string;
  readonly proposalId: string | null;
  readonly valuationId: string | null;
  readonly keys: readonly string[];
  readonly details: Readonly<Record<string, unknown>>;
}

export function notificationOf(event: TrailEvent): Notification | undefined {
  const kind = NOTIFICATION_KINDS.find((one) => NOTIFIED[one].action === event.action);
  // A stress is a question that someone asked, not a new figure for the books.
  if (!kind || (hasAction(event, "valuation.finished") && event.details.kind === "STRESS")) return undefined;
  return {
    kind,
    type: event.action,
    sequence: event.sequence,
    at: event.at,
    proposalId: event.proposalId,
    valuationId: kind === "REVALUED" ? event.subjectId : null,
    keys: event.keys,
    details: {
      ...Object.fromEntries(NOTIFIED[kind].details.map((name) => [name, event.details[name] ?? null])),
      ...(hasAction(event, "proposal.approved") &&
        event.details.endings && { endings: event.details.endings }),
    },
  };
}
