import { join } from "node:path";
import { withSession } from "@basisbook/db";
import { dateOf, monthsAfter, restoreBackup, writeBackup } from "@basisbook/ledger";
import { expect, it } from "vitest";
import { freshDatabase, freshFolder } from "../../../../test/support/fresh-installation.js";
import { cell, tableServer } from "./tables.fixture.js";

it("merges a table forward within the later version's bounds, then cancels and retires it, as a backup remembers", async () => {
  const { api, reader, create, change, draft, submit, approve, read, text } = await tableServer();
  const today = dateOf(api.installation.now());
  const later = monthsAfter(today, 2);
  const [key, subject] = ["ul/lapse", { kind: "TABLE", key: "ul/lapse" }];
  const editing = (edits: object) => [{ key, basedOn: 1, edits }];
  await create(key);
  await change(editing({ cells: [cell("agent", 1, 0.091)], bounds: [{ column: "rate", max: 0.1 }] }), {
    effectiveFrom: later,
  });

  const tooHigh = await draft(editing({ cells: [cell("direct", 1, 0.2)] }), { effectiveFrom: today });
  expect((await read(tooHigh, "checks { title findings { path } }")).checks).toContainEqual({
    title: "A cell is outside its column's bounds",
    findings: [{ path: expect.stringContaining(`from ${later}`) }],
  });
  const id = await change(editing({ cells: [cell("direct", 1, 0.092)] }), { effectiveFrom: today });
  expect(await read(id, "laterDiffs { from effectiveFrom }")).toEqual({
    laterDiffs: [{ from: 2, effectiveFrom: later }],
  });
  expect(await text(`/data/tables/ul/lapse.csv?asOf=${later}`)).toMatch(
    /agent,1,rate,0\.091.*direct,1,rate,0\.092/s,
  );

  await approve(await submit(await draft([], { cancel: [{ ...subject, number: 4 }], effectiveFrom: later })));
  expect(await text(`/data/tables/ul/lapse.csv?asOf=${later}`)).toMatch(
    /agent,1,rate,0\.09,.*direct,1,rate,0\.092/s,
  );
  await approve(await submit(await draft([], { retire: [subject], effectiveFrom: today })));
  expect(
    await reader.graphql(
      `{ assumptionTable(key: "${key}") { inForce { number } retirement { effectiveFrom } versions { number } } }`,
    ),
  ).toEqual({
    assumptionTable: {
      inForce: null,
      retirement: { effectiveFrom: today },
      versions: [1, 2, 3, 4].map((number) => ({ number })),
    },
  });

  const path = join(freshFolder(), "backup");
  const restored = { databaseUrl: await freshDatabase({ migrated: false }), dataDir: freshFolder() };
  await writeBackup(api.installation, path);
  await restoreBackup(path, restored);
  const { rows } = await withSession(restored.databaseUrl, (session) =>
    session.query(`SELECT action FROM "Ending" ORDER BY serial`),
  );
  expect(rows).toEqual([{ action: "cancel" }, { action: "retire" }]);
});
