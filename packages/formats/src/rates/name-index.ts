import { InputError } from "@basisbook/calc";
import { isNumber } from "../cells/numbers.js";
import { type Cell, folded, indexOfName, isBlank, type Row, textOf } from "../cells/row.js";
import { columnOfLetter, letterOf } from "../grids/column-letters.js";
import { filled, findHeader, isIndex } from "../grids/find-header.js";
import { type IndexName, indexNameOf, keyOfHeading, kindNamedIn, parseIndex } from "../grids/headings.js";
import { ask, listed, quoted } from "../input/question.js";
import { TOP_ROWS } from "../rows/open-file.js";
import type { Reading } from "./rate-options.js";
import { ROLES } from "./shape-rates.js";

/** Tried only where no column has one of the usual names, since these may also head a column of rates. */
const LOOSE_NAMES: readonly (readonly [RegExp, IndexName])[] = [
  [
    /^((contract|certificate|plan|insurance)years?|yearsinforce|yearssince(issue|entry)|versicherungsjahr)$/,
    "duration",
  ],
  [/^(attainedage(anb|alb)|ageof(the)?(insured|life|member|annuitant)|(insured|member|current)age)$/, "age"],
  [
    /^(anb|alb|xage|age(exact|exactx|interval|group|band|atlastbirthday|atnearestbirthday|next|nextbirthday)(years)?|alterx|vollendetesalter)$/,
    "age",
  ],
];

/** Some libraries write a column's type after its name: "age|int". */
function looseName(cell: Cell): IndexName | undefined {
  const text = textOf(cell).replace(/\|\w+$/, "");
  return indexNameOf(text) ?? LOOSE_NAMES.find(([pattern]) => pattern.test(folded(text)))?.[1];
}

const areRates = (row: Row | undefined): boolean =>
  row !== undefined && row.cells.filter((cell) => isNumber(cell) || isIndex(cell)).length > 1;
const isHeading = (cell: Cell): boolean => !isNumber(cell) || keyOfHeading(textOf(cell)) !== undefined;

/** The last row of headings before the numbers start, or -1. A wide table's headings are numbers too. */
function rowOverNumbers(rows: readonly Row[]): number {
  const top = rows.slice(0, TOP_ROWS);
  const first = top.findIndex(
    (row) => areRates(row) && (isIndex(row.cells[0]) || !row.cells.every(isHeading)),
  );
  return first - 1;
}

const renamed = (rows: readonly Row[], at: number, cells: readonly Cell[]): Row[] =>
  rows.with(at, { ...rows[at]!, cells });

/** What the rows count, for the kind of rate that is wanted or that the sheet names. */
function roleIn(rows: readonly Row[], at: number, { options }: Reading): string {
  const words = rows
    .slice(0, at + 1)
    .flatMap(filled)
    .join(" ");
  return ROLES[options.expects ?? kindNamedIn(words) ?? "mortality"][0]!;
}

/** The rows, with the column that the `ageColumn` option names headed as what it is. */
export function withChosenIndex(place: string, all: readonly Row[], wanted: string, reading: Reading): Row[] {
  let rows = all;
  let at = findHeader(rows) >= 0 ? findHeader(rows) : rowOverNumbers(rows);
  if (at < 0 && areRates(rows[0])) {
    rows = [{ number: 0, cells: rows[0]!.cells.map((_, column) => `column ${letterOf(column)}`) }, ...rows];
    at = 0;
  }
  const found = rows.slice(0, at + 1).map(({ cells }) => indexOfName(cells.map(textOf), wanted));
  const column = found.findLast((each) => each >= 0) ?? columnOfLetter(wanted);
  if (at < 0 || column < 0 || !rows.slice(at + 1, at + 5).some(({ cells }) => isIndex(cells[column])))
    throw noIndex(
      place,
      all,
      reading,
      `There is no column ${quoted(wanted)} of ages, policy years or terms.`,
    );
  const { cells } = rows[at]!;
  const name = indexNameOf(cells[column]) ?? roleIn(rows, at, reading);
  const rivals = cells.flatMap((cell, other) =>
    other !== column && indexNameOf(cell) === name ? other : [],
  );
  const header = Array.from({ length: Math.max(cells.length, column + 1) }, (_, each) => cells[each] ?? "");
  return renamed(rows, at, indexNameOf(cells[column]) ? header : header.with(column, name)).map((row) => ({
    ...row,
    cells: row.cells.map((cell, each) => (rivals.includes(each) ? "" : cell)),
  }));
}

/** For rows with no usual header: names the column of ages, policy years or terms, where only one can be meant. */
export function withIndexNamed(rows: readonly Row[], reading: Reading): readonly Row[] {
  for (const [at, { cells }] of rows.slice(0, TOP_ROWS).entries()) {
    if (!cells.some(looseName)) continue;
    const named = renamed(
      rows,
      at,
      cells.map((cell) => looseName(cell) ?? textOf(cell).replace(/\|\w+$/, "")),
    );
    if (findHeader(named) >= 0) return named;
  }
  const { expects } = reading.options;
  const at = rowOverNumbers(rows);
  const name = roleIn(rows, at, reading);
  const note = `The first column has no heading, and was read as ${name}.`;
  if (at < 0) {
    const [corner, ...others] = rows[0]?.cells ?? [];
    if (!expects || others.length !== 1 || !isIndex(corner) || !isNumber(others[0])) return rows;
    reading.notes.push(note);
    return [{ number: 0, cells: [name, "rate"] }, ...rows];
  }
  const [corner, ...others] = rows[at]!.cells;
  const areYears = others.every((cell) => isBlank(cell) || Number(keyOfHeading(textOf(cell))) >= 1800);
  // From 0 or 1, they may be policy years, or the row numbers that pandas and R write.
  const isPlain = expects || areYears || (parseIndex(rows[at + 1]!.cells[0]) ?? 0) > 1;
  const hasOtherIndex = risingColumns(rows, at).some((column) => column > 0);
  if (!isBlank(corner) || !others.every(isHeading) || !isPlain || hasOtherIndex) return rows;
  reading.notes.push(note);
  return renamed(rows, at, [name, ...others]);
}

/** The columns whose first values are whole numbers that rise, as ages and policy years do. */
function risingColumns(rows: readonly Row[], at: number): number[] {
  const body = rows.slice(at + 1, at + 6).filter(areRates);
  return (body[0]?.cells ?? []).flatMap((_, column) => {
    const values = body.map(({ cells }) => parseIndex(cells[column]) ?? NaN);
    const rises = values.every(
      (value, row) => Number.isInteger(value) && value <= 150 && value > (values[row - 1] ?? -1),
    );
    return rises ? column : [];
  });
}

/** Says what was seen, and asks for the column if one could be it. */
export function noIndex(
  place: string,
  rows: readonly Row[],
  { options }: Reading,
  reason?: string,
): InputError {
  const at = rowOverNumbers(rows);
  const header =
    (
      rows[at] ??
      (areRates(rows[0])
        ? undefined
        : rows.slice(0, TOP_ROWS).toSorted((a, b) => filled(b).length - filled(a).length)[0])
    )?.cells.map(textOf) ?? [];
  const seen = header.filter(Boolean).map(quoted);
  const found = `${reason ?? "No table of rates was found."} ${seen.length ? `The headings seen are ${listed(seen, "and")}.` : "No headings were seen."}`;
  const choices = risingColumns(rows, at).map((column) => ({
    value: header[column] || letterOf(column),
    label: header[column] || `Column ${letterOf(column)}`,
  }));
  if (!choices.length)
    return InputError.at(
      place,
      `${found} A table needs a column named age, duration or term, and rows of numbers under it.`,
    );
  const counts = { age: "ages", duration: "policy years", term: "terms" }[
    ROLES[options.expects ?? "mortality"][0] as string
  ];
  return ask(place, {
    option: "ageColumn",
    message: `${found} Set ageColumn to the heading or letter of the column of ${options.expects ? counts : "ages, policy years or terms"}: ${listed(choices.map(({ value }) => value))}.`,
    prompt: `${found} Which column holds the ${counts}?`,
    choices,
    ...(choices.length === 1 && { suggested: choices[0]!.value }),
  });
}
