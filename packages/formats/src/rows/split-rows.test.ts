import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, it } from "vitest";
import { RowSplitter } from "./split-rows.js";

const cell = fc.string({ unit: fc.constantFrom("a", "é", ",", '"', "\n", "\r\n", " ", ";"), maxLength: 5 });
const quoted = (text: string) => (/[",\n]|^ /.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

it("splits as csv-parse does, wherever the pieces are cut", () => {
  const table = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { maxLength: 6 });
  fc.assert(
    fc.property(
      table,
      fc.constantFrom("\n", "\r\n", "\r"),
      fc.integer({ min: 1, max: 20 }),
      (rows, end, size) => {
        const text = rows.map((row) => row.map(quoted).join(",")).join(end);
        const splitter = new RowSplitter("file", ",");
        const pieces = text.match(new RegExp(`[^]{1,${size}}`, "g")) ?? [];
        const ours = [...pieces.flatMap((piece) => splitter.push(piece)), ...splitter.push("", true)];
        const theirs: string[][] = parse(text, { relax_column_count: true, record_delimiter: end });
        expect(ours.map(({ cells }) => cells)).toEqual(theirs.filter((row) => row.join("").trim()));
      },
    ),
    { seed: 6, numRuns: 500 },
  );
});

it("numbers rows as an editor does", () => {
  expect(new RowSplitter("file", ",").push('a\n\n"b\nc"\nd', true).map(({ number }) => number)).toEqual([
    1, 3, 5,
  ]);
});
