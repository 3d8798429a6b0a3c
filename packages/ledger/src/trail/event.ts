import type { AuditEvent } from "@basisbook/db";
import { z } from "zod";
import type { Actor } from "../actor.js";
import { canonicalJson } from "../content-hash.js";
import type { EventAction, EventDetails, NoDetails } from "./actions.js";
import { HASH_BYTES, leafHash } from "./merkle.js";
import { storable } from "../storable.js";

interface Described {
  /** A sentence for people. */
  readonly summary: string;
  readonly proposalId?: string | null;
  /** The basis keys and product codes touched. */
  readonly keys?: readonly string[];
  /** The id of the impact, portfolio, valuation, account… that this is about. */
  readonly subjectId?: string | null;
}

/** What a commit says about itself. Content hashes in its details are what bind results and inputs to the trail. */
export type Entry = {
  [Action in EventAction]: Described & { readonly action: Action } & (EventDetails[Action] extends NoDetails
      ? { readonly details?: never }
      : { readonly details: EventDetails[Action] });
}[EventAction];

export const eventSchema = z.strictObject({
  sequence: z.int32().positive(),
  /** ISO 8601 in UTC, with milliseconds. */
  at: z.string(),
  actorId: z.string(),
  actorName: z.string(),
  action: z.string(),
  summary: z.string(),
  proposalId: z.string().nullable(),
  subjectId: z.string().nullable(),
  keys: z.array(z.string()),
  details: z.record(z.string(), z.unknown()),
});

/** A leaf of the trail. Its canonical JSON is hashed, so these fields can never change. */
export type TrailEvent = Readonly<z.infer<typeof eventSchema>>;

/** An event whose action is known, and so its details. */
export type EventOf<Action extends EventAction> = TrailEvent & {
  readonly action: Action;
  readonly details: Readonly<EventDetails[Action]>;
};

export function hasAction<Action extends EventAction>(
  event: TrailEvent,
  ...actions: Action[]
): event is EventOf<Action> {
  return actions.some((action) => action === event.action);
}

export type EventRow = AuditEvent;
export type EventContent = Omit<TrailEvent, "sequence">;

export function eventContent(entry: Entry, actor: Actor, at: Date): EventContent {
  const content: EventContent = {
    at: at.toISOString(),
    actorId: actor.id,
    actorName: actor.name,
    action: entry.action,
    summary: entry.summary,
    proposalId: entry.proposalId ?? null,
    subjectId: entry.subjectId ?? null,
    keys: [...new Set(entry.keys)].sort(),
    details: { ...entry.details },
  };
  return JSON.parse(JSON.stringify(content, asStored)) as EventContent;
}

/** What is hashed must be what is stored. */
function asStored(_key: string, value: unknown): unknown {
  return typeof value === "string" ? storable(value) : value;
}

export function eventOfRow(row: EventRow): TrailEvent {
  const { sequence, at, actorId, actorName, action, summary, proposalId, subjectId, keys } = row;
  const details = JSON.parse(row.details) as TrailEvent["details"];
  return {
    sequence,
    at: at.toISOString(),
    actorId,
    actorName,
    action,
    summary,
    proposalId,
    subjectId,
    keys,
    details,
  };
}

export function eventHash(event: TrailEvent): Buffer {
  return leafHash(canonicalJson(event));
}

/** An event with the hash that was stored when it happened, which shows if its row has been edited since. */
export type ListedEvent = TrailEvent & { readonly hash: string };

export function listedEvent(row: EventRow): ListedEvent {
  return { ...eventOfRow(row), hash: Buffer.from(row.subtrees.subarray(0, HASH_BYTES)).toString("hex") };
}
