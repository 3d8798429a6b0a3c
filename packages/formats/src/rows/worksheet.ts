import { StringDecoder } from "node:string_decoder";
import { InputError } from "@basisbook/calc";
import { dateOfSerial, DAYS_FROM_1900_TO_1904 } from "../cells/dates.js";
import { LIMITS } from "../input/limits.js";
import { UNCALCULATED } from "../input/problem-report.js";
import { xmlParser, type Attributes, type XmlHandlers } from "../input/xml.js";
import type { ZipEntry } from "../zip/read-zip.js";
import { plainRowsFirst, type RowEvents } from "./plain-rows.js";
import { isBlank, type Cell, type Row, type StoredCell } from "../cells/row.js";

export type NumberStyle = "plain" | "date" | "percent";

interface Workbook {
  readonly strings: readonly string[];
  readonly styles: readonly NumberStyle[];
  /** Older Mac workbooks count their days from 1904. */
  readonly from1904: boolean;
  /** Where the workbook says that it has yet to be calculated: whether a column's formulas have results all the same. */
  readonly calculatedColumns?: (() => Promise<(column: number) => boolean>) | undefined;
}

export const unescapeCellText = (text: string): string =>
  !text.includes("_x")
    ? text
    : text.replace(/_x([0-9A-F]{4})_/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

/** 0 for A1, 27 for AB1. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++)
    column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

export async function* worksheetRows(
  place: string,
  entry: ZipEntry,
  { strings, styles, from1904, calculatedColumns }: Workbook,
  onProgress?: (fraction: number) => void,
): AsyncGenerator<Row[]> {
  const rows: Row[] = [];
  let row: { number: number; cells: Cell[]; percentages?: number[]; stored?: StoredCell[] } = {
    number: 0,
    cells: [],
  };
  let column = -1;
  const dates = new Map<number, Cell>();
  const damaged = (): InputError =>
    InputError.at(`${place}, row ${row.number}`, "This row is damaged. Save the workbook again.");

  const valueOf = (style: string | undefined, type: string | undefined, stored: string): Cell => {
    if (type === "s") {
      const text = strings[Number(stored)];
      if (text === undefined) throw damaged();
      return text;
    }
    if (type === "b" || type === "e")
      (row.stored ??= []).push({ column, type: type === "b" ? "boolean" : "error" });
    if (type === "b") return stored === "1" ? "TRUE" : "FALSE";
    if (type && type !== "n") return unescapeCellText(stored);
    const value = Number(stored);
    if (!Number.isFinite(value) || !stored.trim()) return stored;
    const shownAs = styles[Number(style ?? 0)];
    if (shownAs === "percent") (row.percentages ??= []).push(column);
    if (shownAs !== "date") return value;
    const day = Math.floor(value) + (from1904 ? DAYS_FROM_1900_TO_1904 : 0);
    const date = dates.get(day) ?? dateOfSerial(day);
    if (date) dates.set(day, date);
    if (date) (row.stored ??= []).push({ column, type: "date", serial: value + (day - Math.floor(value)) });
    return date ?? value;
  };

  const events: RowEvents = {
    openRow(number) {
      row = { number: Number(number) || row.number + 1, cells: [] };
      column = -1;
    },
    cell(reference, style, type, stored) {
      column = reference ? columnOf(reference) : column + 1;
      if (!stored) return;
      if (column < 0 || column >= LIMITS.columns) throw damaged();
      while (row.cells.length < column) row.cells.push("");
      row.cells[column] = valueOf(style, type, stored);
    },
    closeRow() {
      if (!row.cells.every(isBlank)) rows.push(row);
    },
  };
  /** The formulas of the rows in hand whose result is 0 or empty, which may only hold the place of one. */
  const doubtful: { cells: Cell[]; column: number }[] = [];
  const onFormula = (hasResult: boolean): void => {
    if (calculatedColumns && !hasResult && column >= 0 && column < LIMITS.columns)
      doubtful.push({ cells: row.cells, column });
  };
  const settled = async (): Promise<Row[]> => {
    const isCalculated = doubtful.length ? await calculatedColumns!() : undefined;
    for (const { cells, column: at } of doubtful.splice(0)) {
      if (isCalculated!(at)) continue;
      while (cells.length < at) cells.push("");
      cells[at] = UNCALCULATED;
    }
    return rows.splice(0);
  };
  const parser = plainRowsFirst(place, xmlParser(place, xmlHandlers(events, onFormula)), events);

  const decoder = new StringDecoder();
  let bytesRead = 0;
  for await (const piece of entry.open()) {
    parser.write(decoder.write(piece));
    yield await settled();
    onProgress?.((bytesRead += piece.length) / entry.size);
  }
  parser.close();
  yield await settled();
}

/** The columns in which some formula has a result other than 0. */
export async function columnsWithResults(place: string, entry: ZipEntry): Promise<Set<number>> {
  const columns = new Set<number>();
  let column = -1;
  const events: RowEvents = {
    openRow: () => void (column = -1),
    cell: (reference) => void (column = reference ? columnOf(reference) : column + 1),
    closeRow() {},
  };
  const handlers = xmlHandlers(events, (hasResult) => void (hasResult && columns.add(column)));
  const parser = plainRowsFirst(place, xmlParser(place, handlers), events);
  const decoder = new StringDecoder();
  for await (const piece of entry.open()) parser.write(decoder.write(piece));
  parser.close();
  return columns;
}

/** `onFormula` follows the event of each cell that has one. */
function xmlHandlers(events: RowEvents, onFormula: (hasResult: boolean) => void): XmlHandlers {
  let cell: Attributes = {};
  let stored: string | undefined;
  let hasFormula = false;
  let inPronunciation = false;
  return {
    open(name, attributes) {
      if (name === "c") [cell, stored, hasFormula] = [attributes, undefined, false];
      else if (name === "row") events.openRow(attributes.r);
      else if (name === "rPh") inPronunciation = true;
    },
    close(name, text) {
      if (name === "v") stored = text;
      else if (name === "t" && !inPronunciation) stored = (stored ?? "") + text;
      else if (name === "f") hasFormula = true;
      else if (name === "rPh") inPronunciation = false;
      else if (name === "row") events.closeRow();
      else if (name === "c") {
        // A program that writes formulas without calculating them leaves no value, which must not pass for a blank.
        if (hasFormula && !stored && cell.t !== "str") events.cell(cell.r, cell.s, "e", UNCALCULATED);
        else events.cell(cell.r, cell.s, cell.t, stored);
        if (hasFormula) onFormula(Number(stored ?? 0) !== 0);
      }
    },
  };
}
