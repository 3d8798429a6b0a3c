import type { Report, ReportCell, ReportColumn } from "@basisbook/formats";
import type { Axis, Diff, GridChange } from "./diffs/diff.js";
import { sameRate } from "./diffs/figures.js";
import { nameOf } from "./kinds/kinds.js";
import type { Subject } from "./subjects/version.js";
import { listedCells } from "./tables/changed-cell-rows.js";

const AXES: Readonly<Record<Axis, string>> = {
  age: "Age",
  issueAge: "Issue age",
  policyYear: "Policy year",
  claimYear: "Claim year",
  calendarYear: "Calendar year",
  term: "Term",
};

const text = (...headings: string[]): ReportColumn[] => headings.map((heading) => ({ heading }));

const CHANGE_COLUMNS: readonly ReportColumn[] = [
  ...text("Of", "Section", "Item", "Policies"),
  ...Object.values(AXES).map(
    (heading) => ({ heading, format: heading === "Term" ? "number" : "year" }) as const,
  ),
  { heading: "Before", format: "rate" },
  { heading: "After", format: "rate" },
  { heading: "Relative change", format: "percent" },
  { heading: "Address" },
];

function* changedCells(name: string, grid: GridChange): Generator<ReportCell[]> {
  const { rowAxis, columnAxis, columns } = grid;
  const width = Math.max(1, columns.length);
  for (const [cell, before] of grid.before.entries()) {
    const after = grid.after[cell] ?? null;
    if (sameRate(before, after)) continue;
    const [row, column] = [grid.rows[Math.floor(cell / width)], columns[cell % width]];
    yield [
      name,
      grid.section,
      grid.title,
      grid.segment,
      ...Object.keys(AXES).map((axis) => (axis === rowAxis ? row : axis === columnAxis ? column : null)),
      before,
      after,
      before && after !== null ? (after - before) / Math.abs(before) : null,
      `${grid.address}/${rowAxis}=${row}${columnAxis ? `/${columnAxis}=${column}` : ""}`,
    ];
  }
}

/** The first sheet, which is what a CSV holds, has every setting and every rate that differs, one to a row. */
export function diffReport(title: string, diffs: readonly (Subject & { readonly diff: Diff })[]): Report {
  function* changes(): Generator<ReportCell[]> {
    const noAxes = Object.keys(AXES).map(() => null);
    for (const { diff, ...subject } of diffs) {
      for (const { section, label, before, after, address } of diff.settings) {
        yield [nameOf(subject), section, label, null, ...noAxes, before, after, null, address];
      }
      for (const grid of diff.grids) yield* changedCells(nameOf(subject), grid);
      for (const { change, column, row, before, after, address } of diff.table
        ? listedCells(diff.table)
        : []) {
        const move =
          typeof before === "number" && typeof after === "number" && (after - before) / Math.abs(before);
        yield [
          nameOf(subject),
          change,
          column,
          row,
          ...noAxes,
          before,
          after,
          Number.isFinite(move) ? move : null,
          address,
        ];
      }
    }
  }
  const sentences = diffs.flatMap(({ diff, ...subject }) =>
    diff.sentences.map((sentence) => [nameOf(subject), sentence.section, sentence.text]),
  );
  return {
    title,
    sheets: [
      { name: "Changes", columns: CHANGE_COLUMNS, rows: changes() },
      { name: "Summary", columns: text("Of", "Section", "Change"), rows: sentences },
    ],
  };
}
