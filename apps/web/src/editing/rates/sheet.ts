import { counted } from "../../figures/format";
import { commaIn, fromTyped, type RateUnit } from "../../forms/decimal";

/** Rates by row label (an age, a year or a term), then by column from 0. */
export type Sheet = Readonly<Record<string, readonly (number | null)[]>>;

export interface SheetShape {
  /** The labels of the rows on show, ascending. */
  readonly rows: readonly number[];
  /** Whether the rows have a rate for each policy year, or just one. */
  readonly wide: boolean;
  readonly unit: RateUnit;
  /** The least and the greatest label that a row can have, and whether it can have a fraction. */
  readonly labels: { readonly least: number; readonly most: number; readonly whole: boolean };
}

export type Written =
  | {
      readonly sheet: Sheet;
      readonly count: number;
      readonly from: number;
      readonly to: number;
      readonly first?: number;
    }
  | { readonly refusal: string };

/**
 * Writes what was typed, or a block copied from a spreadsheet, at a cell. A block may bring its headings,
 * and a first column of labels, which then says where its rows go. It is written whole or not at all.
 */
export function writeInto(
  sheet: Sheet,
  shape: SheetShape,
  at: { row: number; column: number },
  text: string,
): Written {
  const copied = cellsOf(text);
  const [top = []] = copied;
  const comma = commaIn(copied.flat().filter((cell) => /^[\d.,%‰\s+−-]+$/.test(cell)));
  const read = (cell: string, unit: RateUnit = "fraction"): number | undefined =>
    fromTyped(cell, unit, comma);
  const cornered =
    shape.wide && top[0] === "" && top.length > 2 && top.slice(1).every((cell) => /^\d+$/.test(cell));
  const headed = copied.length > 1 && (cornered || top.some((cell) => /^\p{L}/u.test(cell)));
  let block = headed ? copied.slice(1) : copied;
  // A list by year is as often laid out across a sheet as down it.
  if (
    !shape.wide &&
    block.length <= 2 &&
    (top.length > 2 || (block.length === 1 && !hasLabels(block, shape)))
  ) {
    block = (block[0] ?? []).map((_, column) => block.map((line) => line[column] ?? ""));
  }

  const labelled = hasLabels(block, shape);
  const lines = block.map((line) => (labelled ? line.slice(1) : line));
  const start = shape.rows[at.row] ?? shape.labels.least;
  const labels = block.map(([label = ""], row) =>
    labelled ? Number(label.replace(",", ".")) : (shape.rows[at.row + row] ?? start + row),
  );
  if (!shape.wide && lines.some((line) => line.length > 1)) {
    return {
      refusal: "This takes one column of rates, alone or beside a column of its labels in ascending order.",
    };
  }
  const outside = labels.find((label) => label < shape.labels.least || label > shape.labels.most);
  if (outside !== undefined) {
    return {
      refusal: `The rows run from ${shape.labels.least} to ${shape.labels.most}, and this would write to ${outside}.`,
    };
  }
  let firstColumn = labelled ? 0 : at.column;
  if (shape.wide && headed) {
    const years = (labelled ? top.slice(1) : top).map((heading) => Number(/\d+/.exec(heading)?.[0]));
    const odd = years.findIndex((year, index) => year !== (years[0] ?? 0) + index);
    if (odd >= 0) {
      return {
        refusal: `The column headed "${top[odd + Number(labelled)]}" is not the next policy year. Copy the select rates alone.`,
      };
    }
    // Some tables count durations from 0.
    firstColumn = Math.max(0, (years[0] ?? 1) - 1);
  }

  const next: Record<string, readonly (number | null)[]> = { ...sheet };
  const rates: number[] = [];
  for (const [row, line] of lines.entries()) {
    const label = String(labels[row]);
    const cells = [...(next[label] ?? [])];
    for (const [column, cell] of line.entries()) {
      const rate = cell === "" ? null : read(cell, shape.unit);
      if (rate === undefined) return { refusal: unreadable(cell, row + Number(headed), lines.flat().length) };
      if (rate !== null) rates.push(rate);
      cells[firstColumn + column] = rate;
    }
    const kept = Array.from(
      cells.slice(0, cells.findLastIndex((rate) => rate != null) + 1),
      (rate) => rate ?? null,
    );
    if (kept.length > 0) next[label] = kept;
    else delete next[label];
  }
  return {
    sheet: next,
    count: rates.length,
    from: labels[0] ?? start,
    to: labels.at(-1) ?? start,
    first: rates[0],
  };
}

function cellsOf(text: string): string[][] {
  const lines = text.replace(/[\r\n]+$/, "").split(/\r\n?|\n/);
  return lines.map((line) => line.split("\t").map((cell) => cell.trim()));
}

/** Rates are not plain ascending whole numbers. Terms may have fractions, but then there are just two columns. */
function hasLabels(block: readonly string[][], { wide, labels }: SheetShape): boolean {
  const pattern = labels.whole ? /^\d+$/ : /^\d+([.,]\d+)?$/;
  const values = block.map(([label = ""]) => (pattern.test(label) ? Number(label.replace(",", ".")) : NaN));
  const enough = block.length > 1 && block.every((line) => line.length > 1);
  const ascending = values.every((value, row) => value > (values[row - 1] ?? -1));
  // One row of two could be two rates, unless only its second has a decimal mark or a sign.
  const pair =
    !wide && block.length === 1 && block[0]?.length === 2 && /^\d+\t.*[.,%‰]/.test(block[0].join("\t"));
  return ascending && (enough || pair);
}

function unreadable(cell: string, row: number, cells: number): string {
  const place = cells > 1 ? ` in row ${row + 1} of the ${counted(cells, "cell")} pasted` : "";
  const ambiguous = fromTyped(cell, "fraction", "decimal") !== undefined;
  return `"${cell.slice(0, 40)}"${place} ${ambiguous ? "could have a decimal comma or a thousands separator. Write it with a point, or with neither" : "is not a number"}.`;
}

export const sheetOfRecord = (rates: Readonly<Record<string, number>> = {}): Sheet =>
  Object.fromEntries(Object.entries(rates).map(([label, rate]) => [label, [rate]]));

export const recordOfSheet = (sheet: Sheet): Record<string, number> =>
  Object.fromEntries(
    Object.entries(sheet).flatMap(([label, [rate]]) => (rate == null ? [] : [[label, rate]])),
  );

export const sheetOfList = (list: readonly number[] = []): Sheet =>
  sheetOfRecord(Object.fromEntries(list.map((rate, index) => [index + 1, rate])));

/** A year left blank takes the rate before it, as the years after the last do. Blank first years are 0. */
export function listOfSheet(sheet: Sheet): number[] {
  const list: number[] = [];
  const years = Math.max(0, ...Object.keys(sheet).map(Number));
  for (let year = 1; year <= years; year++) list.push(sheet[year]?.[0] ?? list.at(-1) ?? 0);
  return list;
}
