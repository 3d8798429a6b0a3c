import { type Installation, SYSTEM } from "@basisbook/ledger";
// No request records an event and nothing else, so the trail is filled from inside.
import { eventContent, eventHash } from "../../packages/ledger/dist/trail/event.js";
import { appendLeaf, perfectSpans } from "../../packages/ledger/dist/trail/merkle.js";
import { nodeHashes, trailSize } from "../../packages/ledger/dist/trail/stored-tree.js";
import { commit } from "../../packages/ledger/dist/commit.js";

const EVENTS_A_COMMIT = 10_000;

/** Adds sound events about twenty bases. In plain SQL, since Prisma takes over twenty minutes for a million rows. */
export async function lengthenTrail(installation: Installation, events: number): Promise<void> {
  for (let added = 0; added < events; added += EVENTS_A_COMMIT) {
    await commit(installation, SYSTEM, async ({ db, at }) => {
      const size = await trailSize(db);
      const peaks = await nodeHashes(db, perfectSpans([0, size]));
      const rows = Array.from({ length: EVENTS_A_COMMIT }, (_, index) => {
        const sequence = size + index + 1;
        const entry = {
          action: "proposal.withdrawn",
          summary: `Event ${sequence}`,
          keys: [`basis-${sequence % 20}`],
        } as const;
        const event = { sequence, ...eventContent(entry, SYSTEM, at) };
        const subtrees = Buffer.concat(appendLeaf(peaks, sequence - 1, eventHash(event)));
        return { ...event, details: "{}", subtrees: `\\x${subtrees.toString("hex")}` };
      });
      await db.$executeRaw`
        WITH added AS (
          INSERT INTO "AuditEvent"
          SELECT * FROM json_populate_recordset(NULL::"AuditEvent", ${JSON.stringify(rows)}::text::json)
          RETURNING keys, sequence
        )
        INSERT INTO "AuditEventKey" (key, sequence) SELECT unnest(keys), sequence FROM added`;
    });
  }
}
