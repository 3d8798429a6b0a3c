import { bytesSource, readTable, writeTable } from "@basisbook/formats";
import { beforeAll, describe, expect, it } from "vitest";
import { cell, LAPSE, tableServer } from "./tables.fixture.js";

let server: Awaited<ReturnType<typeof tableServer>>;
beforeAll(async () => void (server = await tableServer()));

const edit = (key: string, basedOn: number, ...cells: object[]) => [{ key, basedOn, edits: { cells } }];
const file = (key: string, number: number) =>
  server.text(`/exports/tables/${encodeURIComponent(key)}/${number}.csv`);
const table = async (key: string, fields: string) =>
  (await server.reader.graphql(`{ assumptionTable(key: "${key}") { ${fields} } }`)).assumptionTable;

describe("an assumption table", () => {
  it("is made from a file, edited by cell, and read on both clocks", async () => {
    await server.create("ul/lapse");
    expect(await file("ul/lapse", 1)).toBe(LAPSE);
    const raised = [0.099, 0.088, 0.077].map((rate, at) => cell("direct", at + 1, rate));
    const id = await server.submit(
      await server.draft(edit("ul/lapse", 1, ...raised), { effectiveFrom: "2021-01-01" }),
    );

    const { diffs, checks, impact } = await server.read(
      id,
      `diffs { diff { sentences { text } table { changedCellCount changedCells { address before after } series { axis label } } } }
       checks { name } impact { status statutory { after } measurements { kind } }`,
    );
    expect(diffs[0].diff.sentences).toEqual([{ text: "rate +10% for channel direct, policy years 1 to 3" }]);
    expect(diffs[0].diff.table).toMatchObject({
      changedCellCount: 3,
      series: [{ axis: "policy_year", label: "channel direct" }],
    });
    expect(diffs[0].diff.table.changedCells[0]).toEqual({
      address: "channel=direct/policy_year=1/rate",
      before: 0.09,
      after: 0.099,
    });
    // Our own engine has nothing to say, not even that nothing moved.
    expect(impact).toMatchObject({ status: "SUCCEEDED", statutory: null, measurements: [] });
    expect(checks).not.toContainEqual({ name: "bases-exist" });

    await server.approve(id);
    expect(await file("ul/lapse", 2)).toBe(
      LAPSE.replace("direct;1;0,090", "direct;1;0,099")
        .replace("direct;2;0,080", "direct;2;0,088")
        .replace("direct;3;0,070", "direct;3;0,077"),
    );
    const { version } = await table("ul/lapse", "version(number: 1) { approvedAt }");
    expect(
      await table(
        "ul/lapse",
        `earlier: inForce(asOf: "2020-06-30") { number } known: inForce(knownAt: "${version.approvedAt}") { number }
         inForce { content { keyColumns rows(offset: 8, limit: 2) } lastChanges(offset: 8, limit: 2) }`,
      ),
    ).toEqual({
      earlier: { number: 1 },
      known: { number: 1 },
      inForce: {
        content: {
          keyColumns: ["channel", "policy_year"],
          rows: [
            ["direct", 3, 0.077],
            ["direct", 4, 0.06],
          ],
        },
        lastChanges: [
          [1, 1, 2],
          [1, 1, 1],
        ],
      },
    });
  });

  it("is shown as not measured where no model measures it, and is judged by its own size", async () => {
    await server.create("alone");
    const [heading, ...rows] = LAPSE.trim().split("\r\n");
    const reversed = await server.actuary.upload("t.csv", [heading, ...rows.reverse(), ""].join("\r\n"));
    for (const [tables, what, material] of [
      [edit("alone", 1, cell("agent", 1, 0.18)), "column rate in 1 row", true],
      [edit("alone", 1, cell("agent", 1, 0.09001)), "column rate in 1 row", false],
      [[{ key: "alone", basedOn: 1, fileId: reversed }], "the order of its rows or columns", true],
    ] as const) {
      const id = await server.submit(await server.draft([...tables], { effectiveFrom: "2150-01-01" }));
      const { impact } = await server.read(id, "impact { unmeasured { key what } materiality { material } }");
      expect(impact).toEqual({ unmeasured: [{ key: "alone", what }], materiality: { material } });
    }
  });

  it("merges changes to different cells, asks about the same cell, and rolls back", async () => {
    await server.create("merged");
    const [first, second, third] = [
      await server.submit(await server.draft(edit("merged", 1, cell("agent", 1, 0.1)))),
      await server.submit(await server.draft(edit("merged", 1, cell("direct", 6, 0.045)))),
      await server.submit(await server.draft(edit("merged", 1, cell("agent", 1, 0.2)))),
    ];
    await server.approve(first);
    await server.approve(second);
    expect(await file("merged", 3)).toBe(
      LAPSE.replace("agent;1;0,090", "agent;1;0,100").replace("direct;6;0,040", "direct;6;0,045"),
    );

    const path = "channel=agent/policy_year=1/rate";
    expect(await server.read(third, "status conflicts { path ours theirs }")).toEqual({
      status: "CHANGES_REQUESTED",
      conflicts: [{ path, ours: 0.2, theirs: 0.1 }],
    });
    await server.actuary.graphql(
      `mutation { resolveConflicts(id: ${third}, revision: 1, choices: [{ kind: TABLE, key: "merged", path: "${path}", side: OURS }]) { id } }`,
    );
    await server.approve(await server.submit(third));
    expect(await file("merged", 4)).toMatch(/agent;1;0,200.*direct;6;0,045/s);

    const { proposeRollback } = await server.actuary.graphql(
      'mutation { proposeRollback(input: { kind: TABLE, key: "merged", toVersion: 1, effectiveFrom: "2020-01-01", rationale: "Back." }) { id } }',
    );
    await server.approve(await server.submit(proposeRollback.id));
    expect(await file("merged", 5)).toBe(LAPSE);
  });

  it("stays the file that its model reads when it is edited as a workbook", async () => {
    await server.create("excel");
    const edited = await readTable(bytesSource("t.csv", Buffer.from(LAPSE.replace("0,050", "0,055"))));
    await server.change([
      {
        key: "excel",
        basedOn: 1,
        fileId: await server.actuary.upload("t.xlsx", await writeTable(edited, "xlsx")),
      },
    ]);
    expect(await file("excel", 2)).toBe(LAPSE.replace("0,050", "0,055"));
  });

  it("keeps its bounds from one upload to the next, and is not submitted outside them", async () => {
    await server.create("bounded", LAPSE, { edits: { bounds: [{ column: "rate", min: 0, max: 1 }] } });
    const fileId = await server.actuary.upload("t.csv", LAPSE.replace("0,050", "5"));
    const id = await server.draft([{ key: "bounded", basedOn: 1, fileId }]);
    expect((await server.read(id, "checks { name status }")).checks).toEqual(
      expect.arrayContaining([
        { name: "table-within-bounds", status: "FAILED" },
        { name: "table-no-slips", status: "WARNED" },
      ]),
    );
    await expect(server.submit(id)).rejects.toThrow("5 for channel agent, policy year 5");
  });

  it("is a working paper until it is approved", async () => {
    const id = await server.draft([
      { key: "secret", fileId: await server.actuary.upload("t.csv", "a,b\n1,2\n") },
    ]);
    const [{ contentHash }] = (await server.read(id, "changes { contentHash }")).changes;
    const query = `{ tableContent(contentHash: "${contentHash}") { rows } }`;
    expect(await server.reviewer.graphql(query)).toEqual({ tableContent: { rows: [[1, 2]] } });
    expect((await server.reader.request(query)).code).toBe("FORBIDDEN");
    expect((await server.reader.request(`{ tableDiff(after: "${contentHash}") { addedRows } }`)).code).toBe(
      "FORBIDDEN",
    );
    expect((await server.reader.fetch(`/exports/table-contents/${contentHash}.csv`)).status).toBe(403);
  });

  it("lists a page of its changed cells, and exports them all", async () => {
    const rows = (rate: number) =>
      `age,q\n${Array.from({ length: 300 }, (_, age) => `${age},${rate}\n`).join("")}`;
    await server.create("long", rows(0.1));
    const id = await server.change([
      { key: "long", basedOn: 1, fileId: await server.actuary.upload("t.csv", `${rows(0.2)}300,0.3\n`) },
    ]);
    const [{ diff }] = (
      await server.read(id, "diffs { diff { table { beforeHash afterHash changedCells { key } } } }")
    ).diffs;
    expect(diff.table.changedCells).toHaveLength(200);
    const { tableDiff } = await server.reader.graphql(
      `{ tableDiff(before: "${diff.table.beforeHash}", after: "${diff.table.afterHash}", offset: 299) { changedCells { key } } }`,
    );
    expect(tableDiff.changedCells).toEqual([{ key: [299] }]);
    for (const path of ["/exports/tables/long/diff.csv", `/exports/proposals/${id}/diff.csv`]) {
      const lines = (await (await server.reviewer.fetch(path)).text()).trim().split("\n");
      expect([lines.length, lines.at(-1)]).toEqual([
        302,
        expect.stringMatching(/^table long,added row,q,age=300,+0.3,,age=300\/q$/),
      ]);
    }
  });

  it("is refused with the place of each mistake", async () => {
    const fileId = await server.actuary.upload("t.csv", LAPSE);
    await server.create("known");
    const problems = await server.problems([
      { key: "../up", fileId },
      { key: "nothing" },
      { key: "known", fileId },
      { key: "keys", fileId, keyColumns: ["chanel"] },
      { key: "edits", fileId, edits: { cells: [cell("broker", 1, 0.1)] } },
      { key: "formula", fileId, edits: { cells: [cell("agent", 1, "=A1")] } },
      { key: "sheet", fileId, sheet: "Lapse" },
      { key: "lost", fileId: "none" },
    ]);
    expect(problems.map(({ path }: { path: string }) => path)).toEqual(
      ["key", "fileId", "basedOn", "fileId", "edits.cells[0]", "edits.cells[0]", "fileId", "fileId"].map(
        (path, at) => `tables[${at}].${path}`,
      ),
    );
  });

  it("is refused past the limits", async () => {
    // No file is read, or each would have a problem of its own.
    expect(
      await server.problems(Array.from({ length: 1001 }, (_, at) => ({ key: `t${at}`, fileId: "none" }))),
    ).toEqual([{ path: "tables", message: expect.stringContaining("at most 1,000 tables") }]);
    const fileId = await server.actuary.upload("big.csv", `${"1,".repeat(99)}1\n`.repeat(20_002));
    expect(await server.problems([{ key: "big", fileId }])).toEqual([
      { path: "tables[0].fileId", message: expect.stringContaining("at most 2,000,000 cells") },
    ]);
  });
});
