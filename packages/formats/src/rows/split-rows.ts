import { InputError } from "@basisbook/calc";
import { LIMITS, withCommas } from "../input/limits.js";
import { isBlank, type Row } from "../cells/row.js";

const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const QUOTE = 34;

/**
 * Splits delimited text into rows (RFC 4180, with any line end), a piece at a time.
 * It is ours because csv-parse, which its tests compare it with, takes several times as long.
 */
export class RowSplitter {
  private held = "";
  private line = 1;
  private readonly delimiter: number;

  /** A space as the delimiter stands for any run of spaces, as in a table printed in columns. */
  constructor(
    private readonly place: string,
    delimiter: string,
  ) {
    this.delimiter = delimiter.charCodeAt(0);
  }

  /** The rows that `piece` completes, without the empty ones. */
  push(piece: string, isLast = false): Row[] {
    const text = isLast ? `${this.held}${piece}\n` : this.held + piece;
    const rows: Row[] = [];
    let start = 0;
    for (let next; start < text.length && (next = this.readRow(text, start, rows)) >= 0;) start = next;
    this.held = text.slice(start);
    if (isLast && this.held)
      throw this.fault("A quotation mark opens here and never closes. Close it, or remove it.");
    if (this.held.length > LIMITS.rowCharacters) {
      throw this.fault(
        `This row is over the limit of ${withCommas(LIMITS.rowCharacters)} characters. Look for a quotation mark that never closes.`,
      );
    }
    return rows;
  }

  /** Returns where the next row starts, or -1 if this one is not complete yet. */
  private readRow(text: string, start: number, rows: Row[]): number {
    const { delimiter } = this;
    const { length } = text;
    const cells: string[] = [];
    let lines = 1;
    for (let at = start; ; at++) {
      let code = text.charCodeAt(at);
      while (code === SPACE && at + 1 < length) code = text.charCodeAt(++at);
      let inQuotes: string | undefined;
      if (code === QUOTE) {
        const close = closingQuote(text, at);
        if (close < 0) return -1;
        inQuotes = text.slice(at + 1, close).replaceAll('""', '"');
        lines += lineEnds(inQuotes);
        at = close + 1;
      }
      const from = at;
      for (; at < length; at++) {
        code = text.charCodeAt(at);
        if (code === delimiter || code === LINE_FEED || code === RETURN) break;
      }
      // A return at the very end may be the first half of a Windows line end.
      if (at + (code === delimiter || code === RETURN ? 1 : 0) >= length) return -1;
      const bare = text.slice(from, at);
      if (inQuotes !== undefined && lines > 1 && bare.trim()) {
        throw this.fault("A quotation mark opens here and swallows the next rows. Close it, or remove it.");
      }
      cells.push(inQuotes === undefined ? bare : inQuotes + bare.trimEnd());
      if (code === delimiter) continue;
      if (cells.length > LIMITS.columns)
        throw this.fault(`This row is over the limit of ${withCommas(LIMITS.columns)} columns.`);
      if (!cells.every(isBlank)) rows.push({ number: this.line, cells });
      this.line += lines;
      return at + (code === RETURN && text.charCodeAt(at + 1) === LINE_FEED ? 2 : 1);
    }
  }

  private fault(message: string): InputError {
    return InputError.at(`${this.place}, row ${this.line}`, message);
  }
}

/** Where the next delimiter or line end is, or else the end of the text. */
export function fieldEnd(text: string, from: number, delimiter: number): number {
  let at = from;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === delimiter || code === LINE_FEED || code === RETURN) break;
  }
  return at;
}

export function closingQuote(text: string, open: number): number {
  let close = text.indexOf('"', open + 1);
  while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) close = text.indexOf('"', close + 2);
  return close;
}

const lineEnds = (text: string): number => text.match(/\r\n?|\n/g)?.length ?? 0;
