import { type ReactNode, useState } from "react";
import { Curves } from "@/charts/curves";
import { formatCents, formatPercentChange, formatRate } from "@/figures/format";
import { ChoiceField } from "@/forms/fields";
import { graphql } from "@/generated";
import type { MarginGridFragment as Grid } from "@/generated/graphql";
import { Section } from "@/layout/page";
import { SideBySide } from "@/layout/side-by-side";
import { useUrlState } from "@/layout/use-url-state";
import { axisName, byRow, curveOf, rowLabels, styleOf } from "@/rates/grid";
import { type Column, DataTable } from "@/tables/data-table";

graphql(`
  fragment MarginGrid on MarginGrid {
    address
    section
    measure
    title
    segment
    unit
    rowAxis
    rows
    columnAxis
    columns
    bestEstimate
    margin
    final
  }
`);

interface Line {
  readonly label: string | number;
  readonly bestEstimate: number | null | undefined;
  readonly margin: number | null | undefined;
  readonly final: number | null | undefined;
}

const lineOf = (grid: Grid, label: Line["label"], cell: number): Line => ({
  label,
  bestEstimate: grid.bestEstimate[cell],
  margin: grid.margin[cell],
  final: grid.final[cell],
});

const columnsOf = (heading: string, format: (rate: number) => string): Column<Line>[] => [
  { heading, value: ({ label }) => label },
  { heading: "Best estimate", value: ({ bestEstimate }) => bestEstimate, format },
  { heading: "Margin", value: ({ margin }) => margin, format: formatPercentChange },
  { heading: "Final", value: ({ final }) => final, format },
];

/** One issue age's select rates, as a curve by policy year. */
function rowAsCurve(grid: Grid, row: number): Grid {
  const [bestEstimate, margin, final] = [grid.bestEstimate, grid.margin, grid.final].map((cells) => [
    ...byRow(grid, cells)[row]!,
  ]);
  return {
    ...grid,
    rows: grid.columns,
    columnAxis: null,
    columns: [],
    bestEstimate: bestEstimate!,
    margin: margin!,
    final: final!,
  };
}

/** A rule gives each of these once, so every segment fits in one table. */
const SINGLE = ["shockLapse", "atIssue"];
const USUAL_ISSUE_AGE = 45;

/** One kind of rate before and after its margin. */
export function MarginRates({ grids }: { grids: readonly [Grid, ...Grid[]] }): ReactNode {
  const [segment, setSegment] = useUrlState("segment");
  const [issueAge = USUAL_ISSUE_AGE, setIssueAge] = useState<number>();
  const whole = grids.find((each) => each.segment === segment) ?? grids[0];
  const { title, measure, unit } = whole;
  if (SINGLE.includes(measure)) {
    return (
      <Section title={title}>
        <DataTable
          name={title}
          rows={grids.map((grid) => lineOf(grid, grid.segment, 0))}
          sortable={false}
          columns={columnsOf("Policies", unit === "amount" ? formatCents : formatRate)}
        />
      </Section>
    );
  }

  const row = Math.max(0, whole.rows.indexOf(issueAge));
  const grid = whole.columnAxis ? rowAsCurve(whole, row) : whole;
  const style = styleOf(whole, [...grid.bestEstimate, ...grid.final]);
  const axis = axisName(whole.columnAxis ?? whole.rowAxis);
  // A select period ends, where a list by policy year goes on for ever.
  const labels = whole.columnAxis ? grid.rows : rowLabels(grid);
  const points = (cells: Grid["final"]): [number, number | null][] =>
    whole.columnAxis ? grid.rows.map((year, cell) => [year, cells[cell] ?? null]) : curveOf(grid, cells);
  return (
    <Section
      title={title}
      actions={
        <>
          {grids.length > 1 && (
            <ChoiceField
              size="xs"
              aria-label={`Segment: ${title}`}
              choices={grids.map((each) => [each.segment, each.segment])}
              value={whole.segment}
              onChange={(next) => setSegment(next ?? null)}
            />
          )}
          {whole.columnAxis && (
            <ChoiceField
              size="xs"
              aria-label={`Issue age: ${title}`}
              choices={whole.rows.map((age) => [age, `Issue age ${age}`])}
              value={whole.rows[row]}
              onChange={setIssueAge}
            />
          )}
        </>
      }
    >
      <SideBySide width="21rem">
        <Curves
          {...style}
          title={whole.segment}
          xLabel={axis}
          height={220}
          series={[
            { name: "Best estimate", baseline: true, points: points(grid.bestEstimate) },
            { name: "Final", points: points(grid.final) },
          ]}
        />
        <DataTable
          name={`${title}, with its margin`}
          rows={labels
            .map((label, cell) => lineOf(grid, label, cell))
            .filter(({ bestEstimate }) => bestEstimate != null)}
          sortable={false}
          maxHeight={260}
          pageSize={200}
          note={`${style.unit}.`}
          columns={columnsOf(axis, style.format)}
        />
      </SideBySide>
    </Section>
  );
}
