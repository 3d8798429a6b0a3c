import { editTable } from "@basisbook/review";
import { expect, it } from "vitest";
import { linesOf, tableOf } from "../../../../../packages/review/src/tables/table.fixture.js";
import { pastedCells } from "./pasted-cells";
import {
  NO_EDITS,
  rowOrder,
  withBlock,
  withColumn,
  withoutColumn,
  withRows,
  withRowToggled,
} from "./table-edits";

it.each([
  [
    "0,05\t5%\r\n007\t\r\n",
    [
      [0.05, 0.05],
      ["007", null],
    ],
  ],
  ["plan\trate\nA\t1,250.5", [["A", 1250.5]]],
  ['"a\tb ""c"""\t-1e-3', [['a\tb "c"', -0.001]]],
  ["1\n\n", [[1], [null]]],
  ["", [[null]]],
])("reads %j as it is pasted", (text, block) =>
  expect(pastedCells(text, ["plan", "rate"])).toEqual({ block }),
);

it.each(["1,250", "0,5\n1.250", "1\t2\t3"])("refuses to guess at %j", (text) =>
  expect(pastedCells(text, ["plan", "rate"])).toHaveProperty("refusal"),
);

it("has the server put every row and cell where the grid shows it", () => {
  const table = tableOf(1, "age,q,note", "40,1,a", "42,2,b", "43,3,c");
  const saved = { rowCount: 3, columns: table.columns };
  let edits = withRows(saved, NO_EDITS, 0, 2);
  edits = withRowToggled(saved, edits, 2);
  edits = withBlock(saved, edits, { row: 1, column: 0 }, [
    [41, 1.5],
    [42, 2.5],
  ]);
  edits = withoutColumn(saved, withColumn(edits, "w"), "note");
  edits = withBlock(saved, edits, { row: 3, column: 0 }, [
    [43, 3, 9],
    [44, 4, 8],
  ]);
  edits = withRowToggled(saved, edits, 0);
  expect([...rowOrder(3, edits.addRows)]).toEqual([0, -1, 1, 2, -2]);
  expect(linesOf(editTable(table, edits))).toEqual(["age,q,w", "41,1.5,", "42,2.5,", "43,3,9", "44,4,8"]);
});
