import { type Actor, allow, can } from "../actor.js";
import { eventOfRow } from "../trail/event.js";
import { trailSize } from "../trail/stored-tree.js";
import type { Installation } from "../installation.js";
import { type Notification, type NotificationKind, notificationOf, NOTIFIED } from "./notification.js";

const BATCH = 500;
/** Later kinds have to be asked for, so that no subscriber meets one that it does not know. */
const USUAL_KINDS: readonly NotificationKind[] = ["SUBMITTED", "APPROVED", "EFFECTIVE", "REVALUED"];

interface FeedPosition {
  /** Default: those of the usual kinds that the actor may hear of. */
  readonly kinds?: readonly NotificationKind[] | null;
  /** The last event already seen. Default: the last so far. */
  readonly after?: number | null;
}

/** The notifications that follow a place in the trail, and the place to go on from. */
export async function readNotifications(
  { db }: Installation,
  actor: Actor,
  { kinds, after }: FeedPosition,
): Promise<{ notifications: Notification[]; after: number; more: boolean }> {
  allow(actor, "read approved figures");
  if (kinds?.includes("SUBMITTED")) allow(actor, "read working papers");
  const wanted =
    kinds ?? USUAL_KINDS.filter((kind) => kind !== "SUBMITTED" || can(actor, "read working papers"));

  const size = await trailSize(db);
  const rows = await db.auditEvent.findMany({
    where: {
      sequence: { gt: after ?? size, lte: size },
      action: { in: wanted.map((kind) => NOTIFIED[kind].action) },
    },
    orderBy: { sequence: "asc" },
    take: BATCH,
  });
  const more = rows.length === BATCH;
  return {
    notifications: rows.flatMap((row) => notificationOf(eventOfRow(row)) ?? []),
    after: more ? rows.at(-1)!.sequence : size,
    more,
  };
}
