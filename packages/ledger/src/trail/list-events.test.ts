import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { freshInstallation } from "../../../../test/support/fresh-installation.js";
import { SYSTEM } from "../actor.js";
import { commit } from "../commit.js";
import type { Installation } from "../installation.js";
import type { ListedEvent } from "./event.js";
import { listActions, listActorNames, listEvents } from "./list-events.js";
import { actorWith } from "../audit/trail.fixture.js";

describe("listing events", () => {
  let installation: Installation;
  let all: ListedEvent[];

  beforeAll(async () => {
    let hours = 0;
    installation = await freshInstallation({ now: () => new Date(Date.UTC(2030, 0, 2, hours)) });
    for (let index = 0; index < 24; index++, hours += 4) {
      await commit(installation, actorWith(index % 2 ? "actuary" : "reviewer"), (tx) =>
        tx.record({
          action: ["note.made", "note.read", "note.lost"][index % 3]!,
          summary: "",
          proposalId: index % 5 ? String(index % 2) : null,
          keys: ["stat", "gaap"].slice(0, (index >> 1) % 3),
        }),
      );
    }
    all = await listEvents(installation, SYSTEM, {}, { take: 100 });
  });

  it("pages through exactly the events that match any filter, in either order", async () => {
    const day = fc.constantFrom("2030-01-01", "2030-01-03", "2030-01-04", "2030-01-09");
    const filters = fc.record(
      {
        actorName: fc.constantFrom("actuary", "reviewer", "'; --\0"),
        key: fc.constantFrom("stat", "gaap"),
        action: fc.constantFrom("note.made", "note.read"),
        proposalId: fc.constantFrom("0", "1"),
        from: day,
        to: day,
      },
      { requiredKeys: [] },
    );
    const sparse = fc
      .tuple(filters, fc.nat(5))
      .map(([filter, skip]) =>
        Object.fromEntries(Object.entries(filter).slice(skip % 3, (skip % 3) + 1 + (skip >> 1))),
      );
    await fc.assert(
      fc.asyncProperty(sparse, fc.boolean(), async (filter, newestFirst) => {
        const { key, from = "0000", to = "9999", ...exact } = filter;
        const expected = all.filter(
          (event) =>
            Object.entries(exact).every(([name, value]) => event[name as "action"] === value) &&
            (!key || event.keys.includes(key)) &&
            event.at.slice(0, 10) >= from &&
            event.at.slice(0, 10) <= to,
        );
        const paged: ListedEvent[] = [];
        for (let page; page?.length !== 0; paged.push(...page)) {
          page = await listEvents(installation, SYSTEM, filter, {
            take: 7,
            after: paged.at(-1)?.sequence,
            newestFirst,
          });
        }
        expect(paged).toEqual(newestFirst ? expected.toReversed() : expected);
      }),
      { seed: 6, numRuns: 80 },
    );
  });

  it("lists the actions and the people to filter by", async () => {
    expect(await listActions(installation, SYSTEM)).toEqual(["note.lost", "note.made", "note.read"]);
    expect(await listActorNames(installation, SYSTEM)).toEqual(["actuary", "reviewer"]);
  });

  it("refuses a reader", async () => {
    await expect(listEvents(installation, actorWith("reader"), {}, { take: 1 })).rejects.toMatchObject({
      code: "FORBIDDEN",
    });
  });
});
