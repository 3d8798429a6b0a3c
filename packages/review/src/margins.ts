import { type Basis, type MarginWorth, TOTAL_KEYS, TOTALS, withMarginsWrittenOut } from "@basisbook/calc";
import type { Report, ReportCell } from "@basisbook/formats";
import { basisSections } from "./diffs/basis-sections.js";
import type { Cells, GridFrame } from "./diffs/diff.js";
import { diffSection } from "./diffs/diff-section.js";
import { tidied } from "./diffs/figures.js";
import { expenseSection, lapseSection } from "./diffs/lapse-and-expenses.js";
import { mortalitySection } from "./diffs/mortality-and-morbidity.js";
import { curveAxes, type GridKind, type Section } from "./diffs/section.js";

/** One segment's rates before and after its margin, cell for cell. */
export interface MarginGrid extends GridFrame {
  readonly bestEstimate: Cells;
  /** Final ÷ best estimate − 1. Null where there is no rate, or it is 0. */
  readonly margin: Cells;
  readonly final: Cells;
}

/** A figure that a rule gives once, as a grid of one cell. */
function single<R>(
  kind: Pick<GridKind<R>, "measure" | "title" | "unit">,
  valueOf: (rule: R) => number | undefined,
): GridKind<R> {
  return {
    ...kind,
    rowAxis: "policyYear",
    axes: (rules) => (rules.some((rule) => valueOf(rule)) ? curveAxes([1]) : undefined),
    cells: (rule) => [valueOf(rule) ?? 0],
  };
}

const withGrid = <R extends object>(section: Section<R>, grid: GridKind<R>): Section<R> => ({
  ...section,
  grids: [...section.grids, grid],
});

const SECTIONS: readonly Section[] = [
  mortalitySection,
  withGrid(
    lapseSection,
    single(
      { measure: "shockLapse", title: "Shock lapse, as the level period ends", unit: "rate" },
      (rule) => rule.shockLapse,
    ),
  ),
  withGrid(
    expenseSection,
    single({ measure: "atIssue", title: "Expense at issue", unit: "amount" }, (rule) => rule.atIssue),
  ),
];

/** The best estimate, the margin and the final rate side by side, wherever a margin moves a rate. */
export function marginGrids(basis: Basis): MarginGrid[] {
  const final = withMarginsWrittenOut(basis);
  return basisSections(basis).flatMap(({ section: { key }, rulesOf }) => {
    const section = SECTIONS.find((each) => each.key === key);
    if (!section) return [];
    return diffSection(section, rulesOf(basis), rulesOf(final)).grids.map(
      ({ before, after, changedCells, ...frame }) => ({
        ...frame,
        bestEstimate: before,
        margin: before.map((rate, cell) => (rate ? tidied(after[cell]! / rate - 1) : null)),
        final: after,
      }),
    );
  });
}

export interface Margins {
  readonly basis: string;
  readonly derivedFrom: string | null;
  readonly rates: readonly MarginGrid[];
  /** Empty where no portfolio has been valued without them. */
  readonly worth: readonly MarginWorth[];
  readonly warnings: readonly string[];
}

const MARGIN_LABELS = { mortality: "Mortality", lapse: "Lapses", expenses: "Expenses", all: "All together" };

function* rateRows(grids: readonly MarginGrid[]): Generator<ReportCell[]> {
  for (const { title, segment, measure, rowAxis, rows, columns, bestEstimate, margin, final } of grids) {
    const width = Math.max(1, columns.length);
    for (const [cell, rate] of bestEstimate.entries()) {
      if (rate === null) continue;
      const row = measure === "shockLapse" ? null : rows[Math.floor(cell / width)];
      const on = (axis: string): ReportCell => (rowAxis === axis ? row : null);
      yield [
        title,
        segment,
        on("age"),
        on("issueAge"),
        on("policyYear") ?? columns[cell % width],
        rate,
        margin[cell],
        final[cell],
      ];
    }
  }
}

export function marginsReport({ basis, derivedFrom, rates, worth, warnings }: Margins): Report {
  const books = TOTAL_KEYS.filter((key) => worth.some((each) => each[key] !== undefined));
  const sheets: Report["sheets"] = [
    {
      name: "Rates",
      columns: [
        { heading: "Assumption" },
        { heading: "Policies" },
        ...["Age", "Issue age", "Policy year"].map((heading) => ({ heading, format: "integer" }) as const),
        { heading: "Best estimate", format: "number" },
        { heading: "Margin", format: "percent" },
        { heading: "Final", format: "number" },
      ],
      rows: [...rateRows(rates)],
    },
    {
      name: "Worth in reserves",
      columns: [
        { heading: "Margin" },
        ...books.map((key) => ({ heading: TOTALS[key].label, format: "money" }) as const),
      ],
      rows: worth.map((each) => [MARGIN_LABELS[each.margin], ...books.map((key) => each[key])]),
    },
    { name: "Warnings", columns: [{ heading: "Warning" }], rows: warnings.map((warning) => [warning]) },
  ];
  return {
    title: `Margins of basis ${basis}${derivedFrom === null ? "" : `, derived from ${derivedFrom}`}`,
    sheets: sheets.filter((_, index) => [true, worth.length > 0, warnings.length > 0][index]),
  };
}
