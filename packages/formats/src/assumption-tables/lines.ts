import {
  checkTableSize,
  InputError,
  type RowLayout,
  type TableCell,
  type TableColumn,
} from "@basisbook/calc";
import type { Spelling } from "./spelling.js";

/** A row of a file that is not empty, as it is spelt. */
export interface Line {
  /** What stands between the line before and this one's first cell. */
  readonly lead: string;
  readonly fields: readonly string[];
}

/** Headings are looked for this far down. */
const TOP_LINES = 60;

export function usual<T>(values: Iterable<T>): T | undefined {
  const tally = new Map<T, number>();
  for (const value of values) tally.set(value, (tally.get(value) ?? 0) + 1);
  let best: [T | undefined, number] = [undefined, 0];
  for (const entry of tally) if (entry[1] >= best[1]) best = entry;
  return best[0];
}

/** How many lines are titles, and whether the next holds headings or is already data. */
export function findHeadings(
  lines: readonly Line[],
  spelling: Spelling,
  hadHeadings?: boolean,
): { titles: number; hasHeadings: boolean } {
  const top = lines.slice(0, 2 * TOP_LINES).map(({ fields }) => fields.map((field) => spelling.read(field)));
  const filled = top.map((cells) => cells.filter((cell) => cell !== null).length);
  const extents = top.map((cells) => cells.findLastIndex((cell) => cell !== null) + 1);
  const [usualFilled = 0, usualExtent = 0] = [usual(filled), usual(extents)];
  const hasNumber = (at: number): boolean => top[at]?.some((cell) => typeof cell === "number") ?? false;
  const isTitle = (at: number): boolean => {
    const first = top[at]!.find((cell) => cell !== null);
    if (typeof first === "number") return false;
    const isRemark = /^(#|\/\/|sep=)|:$/i.test(first ?? "");
    if (isRemark && (filled[at] !== filled[at + 1] || hasNumber(at) || !hasNumber(at + 1))) return true;
    if (extents[at]! >= usualExtent) return false;
    const headsNumbers = !hasNumber(at) && typeof top[at + 1]?.find((cell) => cell !== null) === "number";
    return filled[at] === 1 || (filled[at]! * 2 <= usualFilled && !headsNumbers);
  };
  let titles = 0;
  while (titles < Math.min(TOP_LINES, top.length - 1) && isTitle(titles)) titles++;

  const cells = top[titles]?.slice(0, extents[titles]) ?? [];
  const below = top.slice(titles + 1);
  const indent = Math.min(...top.slice(titles).map((row) => row.findIndex((cell) => cell !== null)));
  const isData =
    cells.slice(indent).every((cell) => typeof cell === "number") ||
    (cells.some((cell) => typeof cell === "number" && !Number.isInteger(cell)) &&
      cells.every((cell, at) => typeof cell === "number" || below.some((row) => row[at] === cell)));
  return { titles, hasHeadings: !isData || hadHeadings === true };
}

function columnNames(headings: readonly string[]): string[] {
  const given = new Set(headings);
  const taken = new Set<string>();
  const copies = new Map<string, number>();
  return headings.map((heading, at) => {
    const wanted = heading || `column ${at + 1}`;
    let name = wanted;
    while (taken.has(name) || (name !== heading && given.has(name))) {
      copies.set(wanted, (copies.get(wanted) ?? 1) + 1);
      name = `${wanted} (${copies.get(wanted)})`;
    }
    taken.add(name);
    return name;
  });
}

interface Body {
  readonly headings: readonly string[] | undefined;
  readonly rows: readonly Line[];
  readonly width: number;
  readonly lead: string;
}

const ZERO = 48;

/** A bare number whose fraction ends in a zero, or has no digits. Both decimal marks come before the digits. */
const isPadded = (digits: string): boolean =>
  digits.charCodeAt(digits.length - 1) <= ZERO && /[.,]/.test(digits);

/** One column's values, and the spelling of each that is not written the plain way. */
class ColumnReader {
  /** An array that has only ever held numbers keeps them unboxed, so the cells are there until one is not a number. */
  private readonly numbers: number[] = [];
  private mixed: TableCell[] | undefined;
  spellings: (string | null)[] | undefined;
  /** A key column says the same for many rows on end. */
  private last: { field: string; cell: TableCell; isPlain: boolean } | undefined;

  constructor(
    private readonly spelling: Spelling,
    private readonly rows: number,
  ) {}

  get cells(): TableCell[] {
    return this.mixed ?? this.numbers;
  }

  private keep(cell: TableCell): void {
    if (typeof cell === "number" && !this.mixed) this.numbers.push(cell);
    else (this.mixed ??= [...this.numbers]).push(cell);
  }

  add(field: string | undefined, row: number): void {
    if (field === undefined) return this.keep(null);
    const { spelling } = this;
    let cell: TableCell = spelling.readQuickly?.(field) ?? NaN;
    let isPlain: boolean;
    if (!Number.isNaN(cell)) isPlain = !isPadded(field);
    else {
      if (this.last?.field !== field) {
        const read = spelling.read(field);
        this.last = { field, cell: read, isPlain: spelling.write(read) === field };
      }
      ({ cell, isPlain } = this.last);
    }
    this.keep(cell);
    if (!isPlain) (this.spellings ??= new Array<null>(this.rows).fill(null))[row] = field;
  }
}

/** Lines as columns of values, with whatever else it takes to spell the lines again. */
export function columnsOf(
  place: string,
  { headings, rows, width, lead }: Body,
  spelling: Spelling,
): { columns: TableColumn[]; rowLayouts?: (RowLayout | null)[] } {
  checkTableSize(place, rows.length, width);
  const texts = Array.from({ length: width }, (_, at) => spelling.text(headings?.[at] ?? ""));
  const read = texts.map(() => new ColumnReader(spelling, rows.length));
  const rowLayouts = rows.map(({ lead: own, fields }, row): RowLayout | null => {
    for (let at = 0; at < width; at++) read[at]!.add(fields[at], row);
    if (own === lead && fields.length >= width) return null;
    return { ...(own !== lead && { lead: own }), ...(fields.length < width && { width: fields.length }) };
  });
  const columns = columnNames(texts.map((text) => text.replace(/\s+/g, " "))).map((name, at): TableColumn => {
    const { cells, spellings } = read[at]!;
    const heading = headings && (headings[at] ?? "");
    return {
      name,
      cells,
      ...(heading !== undefined && heading !== spelling.write(name) && { heading }),
      ...(spellings && { spellings }),
    };
  });
  return { columns, ...(rowLayouts.some(Boolean) && { rowLayouts }) };
}

/** Stops a reader as soon as a file is plainly too large. The exact count is checked once the headings are known. */
export function sizeGuard(place: string): (cells: number) => void {
  let [lines, total] = [0, 0];
  return (cells) => {
    if (cells > 16_384)
      throw InputError.at(place, "A table may have at most 16,384 columns. Split this one into several.");
    if (++lines > TOP_LINES + 1) checkTableSize(place, (total += cells), 1);
  };
}
