import { describe, expect, it } from "vitest";
import { compareTables } from "./compare-tables.js";
import { diffTables } from "./diff-tables.js";
import { editTable } from "./edit-table.js";
import { lastTableChanges } from "./table-changes.js";
import { tableCheckResults, tableFindings } from "./table-checks.js";
import { lapses, linesOf, tableOf, usualRate } from "./table.fixture.js";

const said = (...tables: Parameters<typeof diffTables>) => diffTables(...tables).sentences;
const withRate = (value: number | string) =>
  lapses((channel, year) => (channel === "direct" && year === 3 ? value : undefined));

describe("the diff of a table", () => {
  it("says a change in the words of its keys, and charts it", () => {
    const after = lapses((channel, year) =>
      channel === "direct" && year <= 5 ? usualRate(year) * 1.1 : undefined,
    );
    const diff = diffTables(lapses(), after, { offset: 1, limit: 2 });
    expect(diff.sentences).toEqual(["rate +10% for channel direct, policy years 1 to 5"]);
    expect(diff.changedCellCount).toBe(5);
    expect(diff.changedCells.map(({ address }) => address)).toEqual([
      "channel=direct/policy_year=2/rate",
      "channel=direct/policy_year=3/rate",
    ]);
    expect(diff.series).toMatchObject([{ column: "rate", axis: "policy_year", label: "channel direct" }]);
    expect(diff.series[0]!.points.at(-1)).toEqual({ x: 8, before: 0.03, after: 0.03 });
  });

  it("tells steps, single cells and text apart, and never takes in a row that did not change", () => {
    expect(
      said(
        lapses(),
        lapses((_, year) => usualRate(year) + 0.01),
      ),
    ).toEqual(["rate +0.01 in every row"]);
    expect(said(lapses(), withRate(0.1))).toEqual([
      "rate +25% for channel direct, policy year 3 (0.08 → 0.1)",
    ]);
    expect(said(lapses(), withRate("n/a"))).toEqual(["rate 0.08 → n/a for channel direct, policy year 3"]);
    const staggered = lapses((channel, year) =>
      year <= (channel === "agent" ? 2 : 4) ? usualRate(year) * 2 : undefined,
    );
    expect(said(lapses(), staggered)).toEqual([
      "rate +100% for channel agent, policy years 1 and 2",
      "rate +100% for channel direct, policy years 1 to 4",
    ]);
  });

  it("gives the columns of a wide table one sentence", () => {
    expect(
      said(
        tableOf(1, "age,1,2,3,4", "30,1,2,3,4", "31,2,3,4,5"),
        tableOf(1, "age,1,2,3,4", "30,2,4,6,4", "31,4,6,8,5"),
      ),
    ).toEqual(["columns 1 to 3 +100% in every row"]);
  });

  it("follows rows by key, and reports what came, went and moved", () => {
    const diff = diffTables(
      tableOf(1, "age,q,note", "1,5,a", "2,6,b", "3,7,c"),
      tableOf(1, "age,q,r", "3,7,0", "1,5.0,0", "4,8,0"),
    );
    expect(diff).toMatchObject({ changedCellCount: 0, addedRows: [[4, 8, 0]], removedRows: [[2, 6, "b"]] });
    expect(diff.sentences).toEqual([
      "1 row added: age 4",
      "1 row removed: age 2",
      "1 column added: r",
      "1 column removed: note",
      "The rows are in another order",
    ]);
  });

  it("is silent only when nothing differs", () => {
    const table = lapses();
    expect(said(table, lapses())).toEqual([]);
    expect(said(table, { ...table, layout: { ...table.layout, lead: "\r\n" } })).toEqual([
      "Written differently, with the same value in every cell",
    ]);
    expect(said(table, { ...table, layout: { ...table.layout, before: "Scale,2\n" } as never })).toEqual([
      "Text outside the cells: none → Scale 2",
    ]);
  });

  it("knows which version last changed each cell", async () => {
    async function* history() {
      yield { number: 1, table: tableOf(1, "age,q", "1,5", "2,6") };
      yield { number: 2, table: tableOf(1, "age,q", "2,7", "1,5") };
      yield { number: 3, table: tableOf(1, "age,q", "0,4", "1,5", "2,7") };
    }
    expect([...(await lastTableChanges(history()))[1]!]).toEqual([3, 1, 2]);
  });
});

describe("a file compared with its table", () => {
  it("names each key and column that differs", () => {
    expect(compareTables(lapses(), withRate("0.080")).count).toBe(0);
    expect(compareTables(lapses(), withRate(0.0800001)).differences.map(({ message }) => message)).toEqual([
      "At channel=direct, policy_year=3, rate is 0.0800001 and should be 0.08.",
    ]);
  });

  it("counts a repeated row, a missing row and a renamed key", () => {
    const table = tableOf(1, "age,q", "1,5", "2,6");
    expect(
      compareTables(table, tableOf(0, "age,q", "1,5", "1,5")).differences.map(({ kind }) => kind),
    ).toEqual(["missing-row", "extra-row"]);
    expect(compareTables(table, tableOf(1, "x,q", "1,5", "2,6")).count).toBe(2);
  });
});

describe("edits to a table", () => {
  const table = tableOf(1, "age,q", "1,5", "2,6", "3,7");

  it("are made together, by key", () => {
    const edited = editTable(table, {
      cells: [{ row: ["3"], column: "r", value: "007" }],
      addColumns: ["r"],
      removeRows: [[2]],
      addRows: [{ cells: [1.5, "5.5", ""], after: [1] }],
    });
    expect(linesOf(edited)).toEqual(["age,q,r", "1,5,", "1.5,5.5,", "3,7,007"]);
  });

  it.each([
    [{ cells: [{ row: [9], column: "q", value: 1 }] }, "cells[0]: The table has no row for age 9"],
    [{ cells: [{ row: [1], column: "z", value: 1 }] }, 'no column "z"'],
    [{ cells: [{ row: [1], column: "q", value: "=A1*2" }] }, "not formulas"],
    [{ addRows: [{ cells: [4] }] }, "Give 2 cells"],
    [{ removeColumns: ["age"] }, 'no column "age"'],
    [{ bounds: [{ column: "q", min: 2, max: 1 }] }, "min is above max"],
  ])("refuse %j", (edits, message) => expect(() => editTable(table, edits)).toThrow(message));

  it("refuse a key that names two rows", () => {
    expect(() => editTable(tableOf(1, "age,q", "1,5", "1,6"), { removeRows: [[1]] })).toThrow(
      "Several rows are for age 1",
    );
  });
});

describe("the checks of a table", () => {
  const found = (before: Parameters<typeof tableFindings>[1], after: Parameters<typeof tableFindings>[2]) =>
    tableCheckResults([tableFindings("ul/lapse", before, after)]).flatMap(({ name, status, findings }) =>
      findings.map(({ message }) => `${name} ${status}: ${message}`),
    );

  it("pass an ordinary change", () => {
    expect(found(lapses(), withRate(0.09))).toEqual([]);
    expect(found(null, lapses())).toEqual([]);
  });

  it.each([
    [
      editTable(lapses(), { addRows: [{ cells: ["agent", 2, 0.09] }] }),
      /^table-keys-unique failed: .*channel agent, policy year 2/,
    ],
    [
      editTable(lapses(), { bounds: [{ column: "rate", max: 0.095 }] }),
      /^table-within-bounds failed: .*0.1 for channel agent, policy year 1/,
    ],
    [
      editTable(lapses(), { removeRows: [["direct", 4]] }),
      /^table-no-holes warned: .*channel direct, policy_year 4/,
    ],
    [
      editTable(lapses(), {
        removeRows: [
          ["direct", 4],
          ["agent", 4],
        ],
      }),
      /^table-no-holes warned: .*skips 4/,
    ],
    [withRate(""), /^table-no-holes warned: .*empty for channel direct, policy year 3/],
    [withRate("O.08"), /^table-numbers-stay-numbers warned: .*O.08/],
    [withRate(8), /^table-no-slips warned: .*8 for channel direct, policy year 3/],
    [lapses((_, year) => usualRate(year) / 100), /^table-no-slips warned/],
    [
      lapses((_, year) => usualRate(year) + (year === 4 ? 0.02 : 0.0001)),
      /^table-no-slips warned: .*policy year 4/,
    ],
  ])("find fault %#", (after, message) =>
    expect(found(lapses(), after)).toEqual([expect.stringMatching(message)]),
  );

  it("do not warn of a slip that is being put right", () => expect(found(withRate(8), lapses())).toEqual([]));
});
