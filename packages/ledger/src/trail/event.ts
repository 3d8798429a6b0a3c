import type { AuditEvent } from "@basisbook/db";
import { z } from "zod";
import type { Actor } from "../actor.js";
import { canonicalJson } from "../content-hash.js";
import { HASH_BYTES, leafHash } from "./merkle.js";

/** What a commit says about itself. */
export interface Entry {
  /** noun.past-participle, such as `proposal.submitted`. */
  readonly action: string;
  /** A sentence for people. */
  readonly summary: string;
  readonly proposalId?: string | null;
  /** The basis keys and product codes touched. */
  readonly keys?: readonly string[];
  /** The id of the impact, portfolio, valuation, account… that this is about. */
  readonly subjectId?: string | null;
  /** Anything that JSON can hold. Content hashes here are what bind results and inputs to the trail. */
  readonly details?: object;
}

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
  return JSON.parse(JSON.stringify(content, storable)) as EventContent;
}

/** PostgreSQL's text holds neither NUL nor half a surrogate pair, and what is hashed must be what is stored. */
function storable(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.replace(/[\0\p{Surrogate}]/gu, "\uFFFD") : value;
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
