import type { TableCell } from "@basisbook/calc";
import { commaIn, fromTyped } from "../../forms/decimal";

const MAX_PASTED_CELLS = 100_000;

/** A spreadsheet quotes a cell that holds a tab or a line break. */
const FIELD = /(?:"((?:[^"]|"")*)"(?=[\t\r\n]|$)|([^\t\r\n]*))(\t|\r\n?|\n|$)/y;
const FIGURE = /^[-+−]?[\d.,]*\d[\d.,]*([eE][-+]?\d+)?\s*[%‰]?$/;
/** 007, 31.12.2025, and an identifier too long for a number. */
const CODE = /^(0\d+|\d{16,}|\d+\.\d\d?\.\d+)$/;

function linesOf(text: string): string[][] {
  const lines: string[][] = [[]];
  const copied = text.replace(/\r?\n$|\r$/, "");
  for (FIELD.lastIndex = 0; ;) {
    const [, quoted, plain, end] = FIELD.exec(copied)!;
    lines.at(-1)!.push((quoted?.replaceAll('""', '"') ?? plain!).trim());
    if (!end) return lines;
    if (end !== "\t") lines.push([]);
  }
}

export type Pasted = { readonly block: TableCell[][] } | { readonly refusal: string };

/**
 * What was typed, or copied from a spreadsheet, as cells for `columns`, the first of which it starts in.
 * A top line that repeats their names is left out. One doubtful number refuses it all.
 */
export function pastedCells(text: string, columns: readonly string[]): Pasted {
  const all = linesOf(text);
  const isHeaded =
    all.length > 1 &&
    all[0]!.every((cell, at) => cell === columns[at]) &&
    all[0]!.some((cell) => !FIGURE.test(cell));
  const lines = isHeaded ? all.slice(1) : all;
  if (lines.some((line) => line.length > columns.length))
    return { refusal: "This runs past the last column. Start further left, or add columns first." };
  const texts = lines.flat();
  if (texts.length > MAX_PASTED_CELLS)
    return { refusal: "At most 100,000 cells can be pasted. Upload a file instead." };

  const isFigure = (cell: string): boolean => FIGURE.test(cell) && !CODE.test(cell);
  const comma = commaIn(texts.filter(isFigure));
  const doubtful = texts.find((cell) => isFigure(cell) && fromTyped(cell, "fraction", comma) === undefined);
  if (doubtful !== undefined)
    return {
      refusal: `${doubtful} could be read in two ways. Write it with a decimal point and no thousands.`,
    };
  return {
    block: lines.map((line) =>
      line.map((cell) => (isFigure(cell) ? fromTyped(cell, "fraction", comma)! : cell || null)),
    ),
  };
}
