import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { editTable } from "./edit-table.js";
import { mergeTables } from "./merge-tables.js";
import { lapses, linesOf, tableOf } from "./table.fixture.js";

const base = tableOf(1, "age,q,r", "1,5,1", "2,6,2", "3,7,3");
const set = (age: number, value: number) => editTable(base, { cells: [{ row: [age], column: "q", value }] });

describe("merging two edits of a table", () => {
  it("gives what making one after the other gives, when they touch different cells", () => {
    const edit = fc.record({
      channel: fc.constantFrom("agent", "direct"),
      year: fc.integer({ min: 1, max: 8 }),
      isOurs: fc.boolean(),
      value: fc.option(fc.nat(99)),
    });
    fc.assert(
      fc.property(fc.uniqueArray(edit, { selector: ({ channel, year }) => channel + year }), (edits) => {
        const made = (some: typeof edits) =>
          editTable(lapses(), {
            cells: some.flatMap(({ channel, year, value }) =>
              value === null ? [] : { row: [channel, year], column: "rate", value },
            ),
            removeRows: some.flatMap(({ channel, year, value }) => (value === null ? [[channel, year]] : [])),
          });
        const [ours, theirs] = [true, false].map((side) =>
          made(edits.filter(({ isOurs }) => isOurs === side)),
        );
        expect(mergeTables({ base: lapses(), ours: ours!, theirs: theirs! })).toEqual({
          merged: made(edits),
          conflicts: [],
        });
      }),
      { seed: 18, numRuns: 150 },
    );
  });

  it("keeps one side's order, the other's new row and column, and both cells", () => {
    const ours = tableOf(1, "age,q,r", "3,7,3", "2,6,2", "1,50,1");
    const theirs = tableOf(1, "age,q,s,r", "1,5,a,10", "2,6,b,2", "2.5,9,c,9", "3,7,d,3");
    expect(linesOf(mergeTables({ base, ours, theirs }).merged!)).toEqual([
      "age,q,s,r",
      "3,7,d,3",
      "2,6,b,2",
      "2.5,9,c,9",
      "1,50,a,10",
    ]);
  });

  it("asks about a cell that both changed, and takes the answer", () => {
    const request = { base, ours: set(2, 60), theirs: set(2, 61) };
    expect(mergeTables(request)).toEqual({
      merged: null,
      conflicts: [{ path: "age=2/q", label: "q for age 2", base: 6, ours: 60, theirs: 61 }],
    });
    expect(mergeTables({ ...request, choices: { "age=2/q": "theirs" } }).merged).toEqual(set(2, 61));
  });

  it.each([
    ["age=2", editTable(base, { removeRows: [[2]] })],
    ["column/q", editTable(base, { removeColumns: ["q"] })],
    ["document", editTable(base, { keyColumns: ["age", "r"] })],
  ])("does not lose a change to %s that the other side removed or rekeyed", (path, theirs) => {
    const request = { base, ours: set(2, 60), theirs };
    expect(mergeTables(request).conflicts).toMatchObject([{ path }]);
    expect(mergeTables({ ...request, choices: { [path]: "ours" } }).merged).toEqual(set(2, 60));
  });

  it("does not merge by position once rows have shifted", () => {
    const [old, ours, theirs] = [
      ["1", "2"],
      ["0", "1", "2"],
      ["1", "9"],
    ].map((rows) => tableOf(0, "q", ...rows));
    expect(mergeTables({ base: old!, ours: ours!, theirs: theirs! }).conflicts).toMatchObject([
      { path: "document" },
    ]);
  });
});
