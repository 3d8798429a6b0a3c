import type { Transaction } from "@basisbook/db";
import { type Actor, allow } from "../actor.js";
import type { Installation } from "../installation.js";
import { type EventRow, type ListedEvent, listedEvent } from "./event.js";

export interface EventFilter {
  readonly actorName?: string | null;
  /** A basis key or a product code. */
  readonly key?: string | null;
  readonly action?: string | null;
  readonly proposalId?: string | null;
  readonly subjectId?: string | null;
  /** The first and last days, as YYYY-MM-DD in UTC. */
  readonly from?: string | null;
  readonly to?: string | null;
}

interface EventPage {
  readonly take: number;
  /** The sequence number of the last event on the page before. */
  readonly after?: number;
  readonly newestFirst?: boolean;
}

const LAST_SEQUENCE = 2 ** 31 - 1;
const BATCH = 2_000;
/** Most selective first: the first that a filter names is the index that its page is read from. */
const COLUMNS = ["subjectId", "proposalId", "key", "actorName", "action"] as const;

export async function listEvents(
  { db }: Installation,
  actor: Actor,
  filter: EventFilter,
  page: EventPage,
): Promise<ListedEvent[]> {
  allow(actor, "read the trail");
  return (await eventRows(db, filter, page)).map(listedEvent);
}

/** Every event that matches, oldest first, in batches that are small enough to hold. */
export async function* eventBatches(db: Transaction, filter: EventFilter = {}): AsyncGenerator<EventRow[]> {
  for (let after = 0; ;) {
    const rows = await eventRows(db, filter, { take: BATCH, after });
    if (rows.length > 0) yield rows;
    if (rows.length < BATCH) return;
    after = rows.at(-1)!.sequence;
  }
}

/** Each action that the trail holds, found by hopping along the index. */
export async function listActions({ db }: Installation, actor: Actor): Promise<string[]> {
  allow(actor, "read the trail");
  return distinct(db, "action");
}

/** The name of everyone who has acted. */
export async function listActorNames({ db }: Installation, actor: Actor): Promise<string[]> {
  allow(actor, "read the trail");
  return distinct(db, "actorName");
}

async function distinct(db: Transaction, column: "action" | "actorName"): Promise<string[]> {
  const rows = await db.$queryRawUnsafe<{ value: string }[]>(`
    WITH RECURSIVE seen(value) AS (
      SELECT min("${column}") FROM "AuditEvent"
      UNION ALL
      SELECT (SELECT min("${column}") FROM "AuditEvent" WHERE "${column}" > value) FROM seen WHERE value IS NOT NULL)
    SELECT value FROM seen WHERE value IS NOT NULL`);
  return rows.map(({ value }) => value);
}

async function eventRows(db: Transaction, filter: EventFilter, page: EventPage): Promise<EventRow[]> {
  let [low, high] = await sequencesOnDays(db, filter);
  if (page.after !== undefined && page.newestFirst) high = Math.min(high, page.after - 1);
  else if (page.after !== undefined) low = Math.max(low, page.after + 1);

  const columns = COLUMNS.filter((column) => filter[column] != null);
  const values = columns.map((column) => filter[column]!);
  if (low > high || values.some((value) => value.includes("\0"))) return [];

  // Left to itself the planner may walk the whole trail by sequence, in the hope of early matches. `= ANY`
  // keeps the first column in the sort order, and OFFSET 0 keeps a join to one look-up a row.
  const byKey = columns[0] === "key";
  const source = byKey
    ? `"AuditEventKey" k, LATERAL (SELECT * FROM "AuditEvent" WHERE sequence = k.sequence OFFSET 0) e`
    : `"AuditEvent" e`;
  const sequence = byKey ? "k.sequence" : "e.sequence";
  const conditions = columns.map((column, index) =>
    column === "key" && !byKey
      ? `$${index + 4} = ANY(keys)`
      : `"${column}" = ANY(ARRAY[$${index + 4}::text])`,
  );
  const order = [...columns.slice(0, 1).map((column) => `"${column}"`), sequence];
  return db.$queryRawUnsafe<EventRow[]>(
    `SELECT e.* FROM ${source} WHERE ${[`${sequence} BETWEEN $1::int AND $2::int`, ...conditions].join(" AND ")}
     ORDER BY ${order.map((column) => `${column} ${page.newestFirst ? "DESC" : "ASC"}`).join(", ")} LIMIT $3::int`,
    low,
    high,
    page.take,
    ...values,
  );
}

/** Time never runs backward along the trail, so a range of days is a range of sequence numbers. */
async function sequencesOnDays(db: Transaction, { from, to }: EventFilter): Promise<[number, number]> {
  const edge = async (
    at: { gte: Date } | { lte: Date },
    order: "asc" | "desc",
  ): Promise<number | undefined> => {
    const orderBy = [{ at: order }, { sequence: order }];
    return (await db.auditEvent.findFirst({ where: { at }, orderBy, select: { sequence: true } }))?.sequence;
  };
  return [
    from ? ((await edge({ gte: new Date(`${from}T00:00:00.000Z`) }, "asc")) ?? LAST_SEQUENCE) : 1,
    to ? ((await edge({ lte: new Date(`${to}T23:59:59.999Z`) }, "desc")) ?? 0) : LAST_SEQUENCE,
  ];
}
