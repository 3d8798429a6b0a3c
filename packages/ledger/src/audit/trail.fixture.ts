import { withSession } from "@basisbook/db";
import { type Actor, type Role, SYSTEM } from "../actor.js";
import { commit } from "../commit.js";
import type { Installation } from "../installation.js";
import { exportTrail } from "./export.js";

export const actorWith = (role: Role): Actor => ({ id: `${role}-id`, name: role, roles: [role] });

/** Records `count` events in one commit. */
export function recordEvents(installation: Installation, count: number, summary = "Noted") {
  return commit(installation, SYSTEM, async (tx) => {
    for (let index = 0; index < count; index++) {
      await tx.record({
        action: "note.made",
        summary: `${summary} ${index}`,
        keys: ["life"],
        details: { index },
      });
    }
  });
}

export async function exportedLines(installation: Installation) {
  let whole = "";
  for await (const part of (await exportTrail(installation, SYSTEM)).text) whole += part;
  return whole.trimEnd().split("\n");
}

/** What a database's owner can do to this test's own database: switch off the triggers, and write. */
export function asOwner({ databaseUrl }: Installation, sql: string) {
  return withSession(databaseUrl, (session) =>
    session.query(`SET session_replication_role = replica; ${sql}`),
  );
}
