import { formatNumber, formatPercentChange, NO_VALUE, relativeChange, signed } from "@/figures/format";
import type { DiffFragment } from "@/generated/graphql";
import { type Cell, cellAtAddress, cellName, cellOf, styleOf } from "@/rates/grid";
import type { GridChange } from "./fragments";
import { addressInWords } from "@/table-grid/cells";

/** Below this, two rates differ only by the order in which their factors were multiplied. */
const SAME_WITHIN = 1e-12;

export function hasChanged(before: number | null, after: number | null): boolean {
  if (before === null || after === null) return before !== after;
  return Math.abs(after - before) > SAME_WITHIN * Math.max(Math.abs(before), Math.abs(after));
}

interface ChangeStyle {
  readonly unit: string;
  readonly of: (before: number | null, after: number | null) => number | null;
  readonly format: (change: number) => string;
}

const basisPoints = signed(
  (change) => `${formatNumber(change * 10_000, Math.abs(change) < 0.001 && change !== 0 ? 1 : 0)} bp`,
);

/** Mortality and amounts move by a share of themselves; interest, lapses and the like by points. */
export function changeStyleOf(grid: GridChange): ChangeStyle {
  const relative = grid.unit === "amount" || styleOf(grid).log;
  return {
    unit: relative ? "% of the value before" : "Basis points",
    format: relative ? formatPercentChange : basisPoints,
    of(before, after) {
      if (before === null || after === null) return null;
      if (!hasChanged(before, after)) return 0;
      return relative ? relativeChange(before, after) : after - before;
    },
  };
}

/** "age 60: 8.100 → 8.586 per 1,000" */
export function describeCell(grid: GridChange, cell: Cell): string {
  const { format, log } = styleOf(grid);
  const [before, after] = [cellOf(grid, grid.before, cell), cellOf(grid, grid.after, cell)];
  const [was, is] = [before, after].map((value) => (value === null ? NO_VALUE : format(value)));
  return `${cellName(grid, cell)}: ${hasChanged(before, after) ? `${was} → ${is}` : `unchanged at ${is}`}${log ? " per 1,000" : ""}`;
}

/** The rate or setting at an address, in words. Nothing, if this diff does not have it. */
export function describeAddress(diff: DiffFragment, address: string): string | undefined {
  if (diff.table) return addressInWords(address);
  const setting = diff.settings.find((each) => each.address === address);
  if (setting) return `${setting.label}: ${setting.before ?? NO_VALUE} → ${setting.after ?? NO_VALUE}`;
  for (const grid of diff.grids) {
    const cell = cellAtAddress(grid, address);
    if (cell) return `${grid.title}, ${grid.segment}, ${describeCell(grid, cell)}`;
  }
  return undefined;
}
