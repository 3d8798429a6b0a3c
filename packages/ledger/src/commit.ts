import type { Transaction } from "@basisbook/db";
import type { Actor } from "./actor.js";
import { appendEvents } from "./trail/append.js";
import { type Entry, type EventContent, eventContent } from "./trail/event.js";
import { CHANGE_CHANNEL } from "./changes.js";
import type { Installation } from "./installation.js";
import { queueDeliveries } from "./notifications/outbox.js";

/** One governed write in progress. */
export interface Commit {
  readonly db: Transaction;
  /** The same for all of one installation's commits, as a key to what a process remembers between them. */
  readonly installationKey: object;
  /** Strictly later than every earlier commit's. */
  readonly at: Date;
  /** Adds an event to the trail, if and when this commit succeeds. */
  record(entry: Entry): Promise<void>;
  /** Its events so far, which `db` cannot see yet. */
  readonly recorded: readonly EventContent[];
}

const COMMIT_LOCK = 0x6262_636d;
/** Long enough to store the largest import; only a fault takes longer. */
const LONGEST_COMMIT_MS = 10 * 60_000;

/**
 * The one way to write. Commits run one at a time across all processes, so what `work` reads through
 * `tx.db` cannot change before it writes. Do slow work first and re-check inside. `work` must not call
 * `commit` or `settledAt`: it would wait for itself.
 */
export function commit<T>(
  installation: Installation,
  actor: Actor,
  work: (tx: Commit) => Promise<T>,
): Promise<T> {
  return exclusively(installation, async (db) => {
    const at = await advanceClock(db, installation.now(), 1);
    const events: EventContent[] = [];
    const result = await work({
      db,
      installationKey: installation,
      at,
      recorded: events,
      record: async (entry) => void events.push(eventContent(entry, actor, at)),
    });
    await queueDeliveries(db, await appendEvents(db, events));
    await db.$executeRaw`SELECT pg_notify(${CHANGE_CHANNEL}, '')`;
    return result;
  });
}

/** Adds an event to a database that no other process can see yet, so that there is no lock to take and no one to tell. */
export async function recordWhileRestoring(db: Transaction, actor: Actor, entry: Entry): Promise<void> {
  await appendEvents(db, [eventContent(entry, actor, await advanceClock(db, new Date(), 1))]);
}

const settledThrough = new WeakMap<Installation["db"], Date>();

/**
 * Waits until no commit can be stamped at or before `knownAt` any more, so that a read as known then has
 * one answer for ever. Returns `knownAt`, or the present where `knownAt` has not come yet.
 */
export async function settledAt(installation: Installation, knownAt: Date): Promise<Date> {
  const known = settledThrough.get(installation.db);
  if (known && knownAt <= known) return knownAt;

  const clock = await installation.db.commitClock.findFirst();
  let settled = new Date(Number(clock?.epochMillis ?? 0));
  if (knownAt > settled) {
    // Moving the clock also binds a machine whose own clock runs behind this one's.
    settled = await exclusively(installation, (db) => advanceClock(db, installation.now(), 0));
  }
  settledThrough.set(installation.db, settled);
  return knownAt <= settled ? knownAt : settled;
}

async function advanceClock(db: Transaction, now: Date, stepMs: number): Promise<Date> {
  const [clock] = await db.$queryRaw<[{ epochMillis: bigint }]>`
    INSERT INTO "CommitClock" (id, "epochMillis") VALUES (1, ${now.getTime()}::bigint)
    ON CONFLICT (id) DO UPDATE
    SET "epochMillis" = GREATEST(EXCLUDED."epochMillis", "CommitClock"."epochMillis" + ${stepMs}::bigint)
    RETURNING "epochMillis"`;
  return new Date(Number(clock.epochMillis));
}

const lastInLine = new WeakMap<Installation["db"], Promise<unknown>>();

/** Callers wait their turn in memory, so a process holds one connection for the lock however many wait. */
function exclusively<T>({ db }: Installation, work: (db: Transaction) => Promise<T>): Promise<T> {
  const turn = (lastInLine.get(db) ?? Promise.resolve()).then(() =>
    db.$transaction(
      async (transaction) => {
        await transaction.$executeRaw`SELECT pg_advisory_xact_lock(${COMMIT_LOCK}::bigint)`;
        return work(transaction);
      },
      { maxWait: LONGEST_COMMIT_MS, timeout: LONGEST_COMMIT_MS, isolationLevel: "ReadCommitted" },
    ),
  );
  lastInLine.set(
    db,
    turn.catch(() => undefined),
  );
  return turn;
}
