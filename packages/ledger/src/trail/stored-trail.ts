import type { Transaction } from "@basisbook/db";
import { type Checkpoint, checkpointOfRow, isSigned } from "./checkpoint.js";
import { type EventRow, listedEvent } from "./event.js";
import { eventBatches } from "./list-events.js";
import { appendLeaf, rootOf } from "./merkle.js";
import { hashOfUnaltered, parseJson } from "./trail-file.js";
import { firstFlaw, type TrailVerdict, Unsound } from "./verdict.js";

export async function lastCheckpoint(db: Transaction): Promise<Checkpoint | null> {
  const row = await db.auditCheckpoint.findFirst({ orderBy: { size: "desc" } });
  return row && checkpointOfRow(row);
}

/** Rehashes every event in the database, and checks the stored tree and every checkpoint against them. */
export async function checkStoredTrail(db: Transaction): Promise<TrailVerdict> {
  const checkpoint = await lastCheckpoint(db);
  let eventCount = 0;

  const flaw = await firstFlaw(async () => {
    const peaks: Buffer[] = [];
    let signedThrough = 0;
    for await (const rows of eventBatches(db)) {
      const signed = await db.auditCheckpoint.findMany({
        where: { size: { gt: eventCount, lte: rows.at(-1)!.sequence } },
      });
      const bySize = new Map(signed.map((row) => [row.size, checkpointOfRow(row)]));
      for (const row of rows) {
        checkRow(row, eventCount + 1, peaks);
        const covering = bySize.get(++eventCount);
        if (!covering) continue;
        checkCheckpoint(covering, peaks, signedThrough + 1);
        signedThrough = eventCount;
      }
    }
    if (checkpoint && checkpoint.size > eventCount) throw missing(eventCount + 1);
    await checkKeyIndex(db);
  });
  return { sound: !flaw, flaw, eventCount, checkpoint };
}

function checkRow(row: EventRow, sequence: number, peaks: Buffer[]): void {
  if (row.sequence !== sequence) throw missing(sequence);
  if (parseJson(row.details) === undefined) throw new Unsound(`Event ${sequence} is damaged.`, sequence);
  const completed = appendLeaf(peaks, sequence - 1, hashOfUnaltered(listedEvent(row)));
  if (!Buffer.concat(completed).equals(row.subtrees)) {
    throw new Unsound(`The tree stored with event ${sequence} does not match the events up to it.`, sequence);
  }
}

function checkCheckpoint(checkpoint: Checkpoint, peaks: readonly Buffer[], firstNew: number): void {
  if (!isSigned(checkpoint))
    throw new Unsound(`The checkpoint of size ${checkpoint.size} has a wrong signature.`);
  if (rootOf(peaks).toString("hex") !== checkpoint.rootHash) {
    throw new Unsound(
      `Events ${firstNew} to ${checkpoint.size} are not the ones that were signed.`,
      firstNew,
    );
  }
}

/** Deleting a row of the index would hide an event from a filter without touching the tree. */
async function checkKeyIndex(db: Transaction): Promise<void> {
  const [{ sequence }] = await db.$queryRaw<[{ sequence: number | null }]>`
    SELECT min(e.sequence) AS sequence FROM "AuditEvent" e, unnest(e.keys) AS named(key)
    WHERE NOT EXISTS (SELECT FROM "AuditEventKey" k WHERE k.key = named.key AND k.sequence = e.sequence)`;
  if (sequence !== null) throw new Unsound(`Event ${sequence} is hidden from the filter by basis.`, sequence);
}

function missing(sequence: number): Unsound {
  return new Unsound(`Event ${sequence} is missing.`, sequence);
}
