import {
  formatCents,
  formatPercent,
  formatPerMille,
  formatRate,
  formatSignificant,
  formatTerm,
} from "../figures/format";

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

/** The foot of a chart of rates by term. */
export const BY_TERM = { xLabel: "Term in years", formatX: formatTerm };

/** The foot of a chart. */
export const xAxisOf = ({ rowAxis }: Frame): { xLabel: string } =>
  rowAxis === "term" ? BY_TERM : { xLabel: axisName(rowAxis) };

const isByYear = ({ rowAxis }: Frame): boolean => rowAxis.endsWith("Year");

/** The last rate of a list by year goes on for ever: "5+". */
export const rowLabels = (frame: Frame): readonly (string | number)[] => {
  if (frame.rowAxis === "term") return frame.rows.map(formatTerm);
  return isByYear(frame) ? [...frame.rows.slice(0, -1), `${frame.rows.at(-1)}+`] : frame.rows;
};

export const widthOf = ({ columns }: Frame): number => Math.max(1, columns.length);

export const cellOf = (frame: Frame, cells: Cells, { row, column }: Cell): number | null =>
  cells[row * widthOf(frame) + column] ?? null;

export const byRow = (frame: Frame, cells: Cells): Cells[] =>
  frame.rows.map((_, row) => cells.slice(row * widthOf(frame), (row + 1) * widthOf(frame)));

/** One column, down the rows. A list by year goes on for ever, so its line runs a little past `years`. */
export function curveOf(
  frame: Frame,
  cells: Cells,
  column = 0,
  years = frame.rows.length,
): [number, number | null][] {
  const points = frame.rows.map((label, row): [number, number | null] => [
    label,
    cellOf(frame, cells, { row, column }),
  ]);
  if (!isByYear(frame)) return points;
  return Array.from({ length: years + 2 }, (_, index) => [
    index + 1,
    (points[index] ?? points.at(-1))?.[1] ?? null,
  ]);
}

interface Style {
  readonly unit: string;
  readonly format: (value: number) => string;
  readonly formatAxis?: (value: number) => string;
  readonly log?: boolean;
  readonly steps?: boolean;
}

/** The same decimals for all of these rates, so that they line up: two, or up to four if any needs them. */
function alignedPercent(rates: Cells): Style["format"] {
  const fits = (decimals: number): boolean =>
    rates.every((rate) => Math.abs(Number((rate ?? 0).toFixed(decimals + 2)) - (rate ?? 0)) < 1e-12);
  const decimals = [2, 3].find(fits) ?? 4;
  return (rate) => formatPercent(rate, decimals);
}

/** How actuaries read each kind of rate. `cells` are those that will be shown together. */
export function styleOf(frame: Frame, cells?: Cells): Style {
  const { measure, unit } = frame;
  const steps = isByYear(frame);
  if (unit === "amount")
    return { unit: "Amount a year", format: formatCents, formatAxis: formatSignificant, steps };
  if (measure === "xFactor") return { unit: "% of the rate", format: formatRate, steps };
  if (!["ultimate", "select", "incidence"].includes(measure))
    return {
      unit: "% a year",
      format: cells ? alignedPercent(cells) : formatRate,
      formatAxis: (rate) => `${formatSignificant(rate * 100)}%`,
      steps,
    };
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
  if (frame.rowAxis === "term") return `term ${formatTerm(frame.rows[row]!)}`;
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
