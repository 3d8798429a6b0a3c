import { describe, expect, it } from "vitest";
import { freshInstallation } from "../../../test/support/fresh-installation.js";
import { SYSTEM } from "./actor.js";
import { listEvents } from "./trail/list-events.js";
import { checkStoredTrail } from "./trail/stored-trail.js";
import { recordEvents } from "./audit/trail.fixture.js";
import { commit, settledAt } from "./commit.js";

const NOON = new Date("2030-01-01T12:00:00.000Z");

describe("a commit", () => {
  it("numbers events with no gaps when two processes queue many commits, some empty and some failing", async () => {
    const one = await freshInstallation({ now: () => NOON });
    const other = await freshInstallation({ now: () => NOON, databaseUrl: one.databaseUrl });
    const outcomes = await Promise.allSettled(
      Array.from({ length: 60 }, (_, index) =>
        commit(index % 2 ? one : other, SYSTEM, async (tx) => {
          for (let count = 0; count < index % 3; count++)
            await tx.record({ action: "note.made", summary: "" });
          // The pool must have room for a read beside the queue.
          await one.db.auditEvent.count();
          if (index % 5 === 0) throw new Error("refused");
          return tx.at.getTime();
        }),
      ),
    );
    const times = outcomes.flatMap((outcome) => (outcome.status === "fulfilled" ? [outcome.value] : []));
    expect(new Set(times).size).toBe(48);
    expect(await checkStoredTrail(one.db)).toMatchObject({ sound: true, eventCount: 48 });
    const stamps = (await listEvents(one, SYSTEM, {}, { take: 100 })).map(({ at }) => at);
    expect(stamps).toEqual(stamps.toSorted());
  });

  it("hashes what it stores, whatever the text and numbers", async () => {
    const installation = await freshInstallation();
    const details = { rate: 0.1 + 0.2, tiny: 5e-324, at: NOON, none: undefined, text: "\0 \ud800 😀" };
    await commit(installation, SYSTEM, (tx) =>
      tx.record({ action: "note.made", summary: "\0 \ud800 😀", keys: ['b"{,}', "NULL", 'b"{,}'], details }),
    );
    expect(await checkStoredTrail(installation.db)).toMatchObject({ sound: true, eventCount: 1 });
    expect(await listEvents(installation, SYSTEM, {}, { take: 1 })).toMatchObject([
      {
        summary: "\uFFFD \uFFFD 😀",
        keys: ["NULL", 'b"{,}'],
        details: { rate: 0.1 + 0.2, tiny: 5e-324, at: NOON.toISOString() },
      },
    ]);
  });
});

describe("settling a time", () => {
  it("waits for a commit in flight", async () => {
    const writer = await freshInstallation();
    const reader = await freshInstallation({ databaseUrl: writer.databaseUrl });
    let seen: Promise<number> | undefined;
    await commit(writer, SYSTEM, async (tx) => {
      await tx.record({ action: "note.made", summary: "" });
      seen = settledAt(reader, tx.at).then(() => reader.db.auditEvent.count());
      while (
        !(
          await writer.db.$queryRaw<unknown[]>`
        SELECT 1 FROM pg_locks JOIN pg_database d ON d.oid = database
        WHERE NOT granted AND datname = current_database()`
        ).length
      );
    });
    expect(await seen).toBe(1);
  });

  it("binds a machine whose clock runs behind, and never settles the future", async () => {
    const ahead = await freshInstallation({ now: () => NOON });
    const behind = await freshInstallation({
      now: () => new Date("2029-01-01"),
      databaseUrl: ahead.databaseUrl,
    });
    await recordEvents(behind, 1);
    expect(await settledAt(ahead, new Date("2040-01-01"))).toEqual(NOON);
    expect(await commit(behind, SYSTEM, async ({ at }) => at.toISOString())).toBe("2030-01-01T12:00:00.001Z");
  });
});
