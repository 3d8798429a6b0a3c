import type { ReportCell, ReportColumn, ReportSheet } from "@basisbook/formats";
import { type ImpactRow, nameOf, type Unmeasured } from "@basisbook/review";
import type { ImpactInputs } from "./inputs.js";
import type { ImpactResult } from "./result.js";
import { stepsOf } from "./timeline.js";

const headed = (...headings: string[]): ReportColumn[] => headings.map((heading) => ({ heading }));

export const ROW_COLUMNS: readonly ReportColumn[] = [
  ...headed("Figure", "Product", "Segment", "Note"),
  { heading: "Before", format: "money" },
  { heading: "After", format: "money" },
  { heading: "Moves without signs", format: "money" },
];

export function rowCells({ label, scope, note, before, after, unsignedMove }: ImpactRow): ReportCell[] {
  return [label, scope.product, scope.segment, note, before, after, unsignedMove];
}

/** Those that have anything to say. */
export function findingsSheets(
  { effectiveFrom, timeline }: ImpactInputs,
  result: ImpactResult,
): ReportSheet[] {
  const { unmeasured, laterDates, cumulativeMoves } = result;
  const notMeasured = (date: string, steps: readonly string[], all: readonly Unmeasured[]): ReportCell[][] =>
    all.map((one) => [date, steps.join(", "), nameOf(one), one.what, one.material ? "yes" : "no", one.size]);
  const sheets: (ReportSheet & { rows: readonly ReportCell[][] })[] = [
    {
      name: "Not measured",
      columns: [
        ...headed("Date", "With proposals", "In", "Not measured", "Material"),
        { heading: "Largest move", format: "percent" },
      ],
      rows: [
        ...notMeasured(effectiveFrom, [], unmeasured),
        ...laterDates.flatMap((one) => notMeasured(one.date, [], one.unmeasured)),
        ...cumulativeMoves.flatMap((one) => notMeasured(one.date, one.steps, one.unmeasured)),
      ],
    },
    {
      name: "Later dates",
      columns: [...headed("Date"), ...ROW_COLUMNS],
      rows: laterDates.flatMap(({ date, rows }) => rows.map((row) => [date, ...rowCells(row)])),
    },
    {
      name: "Steps",
      columns: headed("Proposal", "Title", "Effective from"),
      rows: stepsOf(timeline).map((step) => [step.proposalId, step.title, step.effectiveFrom]),
    },
    {
      name: "Cumulative moves",
      columns: [...headed("Date", "With proposals", "Against the day before"), ...ROW_COLUMNS],
      rows: cumulativeMoves.flatMap(({ date, steps, eveOf, rows }) =>
        rows.map((row) => [date, steps.join(", "), eveOf, ...rowCells(row)]),
      ),
    },
    {
      name: "Checks",
      columns: headed("Check", "Finding"),
      rows: result.checks.flatMap(({ title, findings }) => findings.map(({ message }) => [title, message])),
    },
  ];
  return sheets.filter(({ rows }) => rows.length > 0);
}
