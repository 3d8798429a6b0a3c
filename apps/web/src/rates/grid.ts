import { formatCents, formatPerMille, formatRate, formatSignificant } from "../figures/format";

/** The frame of a curve or a grid of final rates, as the API gives it. */
export interface Frame {
  readonly address: string;
  readonly section: string;
  readonly measure: string;
  readonly title: string;
  readonly segment: string;
  readonly unit: string;
  readonly rowAxis: string;
  readonly rows: readonly number[];
  readonly columnAxis: string | null;
  readonly columns: readonly number[];
}

export type Cells = readonly (number | null)[];

export interface Cell {
  readonly row: number;
  readonly column: number;
}

const AXES: Record<string, string> = {
  age: "Age",
  issueAge: "Issue age",
  policyYear: "Policy year",
  claimYear: "Claim year",
  calendarYear: "Calendar year",
  term: "Term",
};

export const axisName = (axis: string | null): string => AXES[axis ?? ""] ?? "";

/** For the foot of a chart. */
export const axisTitle = ({ rowAxis }: Frame): string =>
  rowAxis === "term" ? "Term in years" : axisName(rowAxis);

/** The last rate of a list by year goes on for ever: "5+". */
export const rowLabels = ({ rows, rowAxis }: Frame): readonly (string | number)[] =>
  rowAxis.endsWith("Year") ? [...rows.slice(0, -1), `${rows.at(-1)}+`] : rows;

export const widthOf = ({ columns }: Frame): number => Math.max(1, columns.length);

export const cellOf = (frame: Frame, cells: Cells, { row, column }: Cell): number | null =>
  cells[row * widthOf(frame) + column] ?? null;

export const byRow = (frame: Frame, cells: Cells): Cells[] =>
  frame.rows.map((_, row) => cells.slice(row * widthOf(frame), (row + 1) * widthOf(frame)));

/** One column, down the rows. */
export const curveOf = (frame: Frame, cells: Cells, column = 0): [number, number | null][] =>
  frame.rows.map((label, row) => [label, cellOf(frame, cells, { row, column })]);

export interface Style {
  readonly unit: string;
  readonly format: (value: number) => string;
  readonly formatAxis?: (value: number) => string;
  readonly log?: boolean;
  readonly steps?: boolean;
}

/** How actuaries read each kind of rate. */
export function styleOf({ measure, unit, rowAxis }: Frame): Style {
  const steps = rowAxis.endsWith("Year");
  if (unit === "amount")
    return { unit: "Amount a year", format: formatCents, formatAxis: formatSignificant, steps };
  if (!["ultimate", "select", "incidence"].includes(measure))
    return { unit: "% a year", format: formatRate, steps };
  return {
    unit: "Per 1,000",
    format: formatPerMille,
    formatAxis: (rate) => formatSignificant(rate * 1000),
    log: true,
  };
}

/** What a comment points at. */
export function cellAddress(frame: Frame, { row, column }: Cell): string {
  const across = frame.columnAxis ? `/${frame.columnAxis}=${frame.columns[column]}` : "";
  return `${frame.address}/${frame.rowAxis}=${frame.rows[row]}${across}`;
}

export function cellAtAddress(frame: Frame, address: string): Cell | undefined {
  if (!address.startsWith(`${frame.address}/`)) return undefined;
  const [down, across] = address
    .slice(frame.address.length + 1)
    .split("/")
    .map((step) => Number(step.split("=")[1]));
  const cell = {
    row: frame.rows.indexOf(down ?? NaN),
    column: frame.columnAxis ? frame.columns.indexOf(across ?? NaN) : 0,
  };
  return cell.row >= 0 && cell.column >= 0 ? cell : undefined;
}

/** "issue age 40, policy year 3" */
export function cellName(frame: Frame, { row, column }: Cell): string {
  const across = frame.columnAxis ? `, ${axisName(frame.columnAxis)} ${frame.columns[column]}` : "";
  return `${axisName(frame.rowAxis)} ${frame.rows[row]}${across}`.toLowerCase();
}

/** Items in groups, each where its first item was. */
export function grouped<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string,
): [string, [Item, ...Item[]]][] {
  const groups = new Map<string, [Item, ...Item[]]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return [...groups];
}
