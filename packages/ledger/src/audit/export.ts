import type { Transaction } from "@basisbook/db";
import { type Actor, allow } from "../actor.js";
import type { Installation } from "../installation.js";
import type { Checkpoint } from "../trail/checkpoint.js";
import { listedEvent } from "../trail/event.js";
import { eventBatches } from "../trail/list-events.js";
import { signTrail } from "./signing.js";
import { eventLine, headerLine } from "../trail/trail-file.js";

/** The whole trail as JSON Lines, under a checkpoint that covers every event so far. */
export async function exportTrail(
  installation: Installation,
  actor: Actor,
): Promise<{ checkpoint: Checkpoint; text: AsyncIterable<string> }> {
  allow(actor, "read the trail");
  const checkpoint = await signTrail(installation);
  return { checkpoint, text: trailText(installation.db, checkpoint) };
}

async function* trailText(db: Transaction, checkpoint: Checkpoint): AsyncGenerator<string> {
  yield headerLine(checkpoint);
  for await (const rows of eventBatches(db)) {
    const covered = rows.filter(({ sequence }) => sequence <= checkpoint.size);
    yield covered.map((row) => eventLine(listedEvent(row))).join("");
    if (covered.length < rows.length) return;
  }
}
