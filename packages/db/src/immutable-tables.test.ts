import { describe, expect, it } from "vitest";
import { freshDatabase } from "../../../test/support/fresh-installation.js";
import { withSession } from "./session.js";
import { listTables } from "./tables.js";

/** State that moves on. A new table is held to be immutable until it is listed here. */
const MUTABLE = [
  ...["Account", "Group", "Membership", "Credential", "PasswordAttempts", "CommitClock", "DemoSeeding"],
  ...["Job", "Proposal", "ReviewRequest", "Webhook", "Delivery", "ModelRunner", "RunLease"],
];

describe("the database", () => {
  it("refuses UPDATE, DELETE and TRUNCATE on every table but those that hold state", async () => {
    await withSession(await freshDatabase(), async (session) => {
      const tables = (await listTables(session)).filter((table) => !MUTABLE.includes(table));
      expect(tables).toEqual(expect.arrayContaining(["AuditEvent", "Version", "Portfolio", "Result"]));
      for (const table of tables) {
        const column = (await session.query(`SELECT * FROM "${table}"`)).fields[0]!.name;
        const statements = {
          UPDATE: `UPDATE "${table}" SET "${column}" = "${column}"`,
          DELETE: `DELETE FROM "${table}"`,
          TRUNCATE: `TRUNCATE "${table}" CASCADE`,
        };
        for (const [operation, sql] of Object.entries(statements)) {
          await expect(session.query(sql)).rejects.toThrow(`${table} is immutable: ${operation} is refused`);
        }
      }
    });
  });
});
