import type { Transaction } from "@basisbook/db";
import { canonicalJson } from "../content-hash.js";
import { type EventContent, eventHash, type TrailEvent } from "./event.js";
import { appendLeaf, perfectSpans } from "./merkle.js";
import { nodeHashes, trailSize } from "./stored-tree.js";

/** Numbers events and grows the tree by them. Only `commit` may call this: it relies on the commit lock. */
export async function appendEvents(
  db: Transaction,
  contents: readonly EventContent[],
): Promise<TrailEvent[]> {
  if (contents.length === 0) return [];
  const size = await trailSize(db);
  const peaks = await nodeHashes(db, perfectSpans([0, size]));
  const events = contents.map((content, index) => ({ sequence: size + index + 1, ...content }));

  await db.auditEvent.createMany({
    data: events.map((event) => ({
      ...event,
      details: canonicalJson(event.details),
      subtrees: Buffer.concat(appendLeaf(peaks, event.sequence - 1, eventHash(event))),
    })),
  });
  const keys = events.flatMap(({ keys, sequence }) => keys.map((key) => ({ key, sequence })));
  if (keys.length > 0) await db.auditEventKey.createMany({ data: keys });
  return events;
}
