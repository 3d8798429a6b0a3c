import { InputError } from "@basisbook/calc";
import { closingQuote, fieldEnd } from "../rows/split-rows.js";
import { type Line, sizeGuard } from "./lines.js";
import { unquoted } from "./spelling.js";

const SPACE = 32;
const QUOTE = 34;

/** Old DOS programs end a file with Ctrl-Z. */
const isEmptyField = (field: string): boolean => field === "\x1a" || unquoted(field) === "";

/** A line that keeps where its fields end, and not the fields. A million strings that live long are slow to collect. */
export class TextLine implements Line {
  constructor(
    readonly lead: string,
    private readonly split: { readonly text: string; readonly edges: readonly number[] },
    /** Its place in `edges`, which has the position before its start and then the end of each field. */
    private readonly first: number,
    readonly width: number,
  ) {}

  field(at: number): string {
    const { text, edges } = this.split;
    return text.slice(edges[this.first + at]! + 1, edges[this.first + at + 1]);
  }

  get fields(): string[] {
    const fields = new Array<string>(this.width);
    for (let at = 0; at < this.width; at++) fields[at] = this.field(at);
    return fields;
  }

  /** How many cells it has, up to its last that is not empty. */
  extent(): number {
    let filled = this.width;
    while (filled > 0 && isEmptyField(this.field(filled - 1))) filled--;
    return filled;
  }
}

/** Splits text so that nothing is lost: each lead and its fields, joined by the separator, and then `after`. */
export function splitLines(
  place: string,
  text: string,
  separator: string,
): { lines: TextLine[]; after: string } {
  const separatorCode = separator.charCodeAt(0);
  const guard = sizeGuard(place);
  const lines: TextLine[] = [];
  const edges: number[] = [];
  const split = { text, edges };
  const fault = (at: number, message: string): InputError =>
    InputError.at(`${place}, row ${text.slice(0, at).split(/\r\n?|\n/).length}`, message);
  let leadFrom = 0;
  for (let at = 0; at < text.length; at++) {
    const start = at;
    const first = edges.push(start - 1) - 1;
    let width = 0;
    for (let hasMore = true; hasMore && width <= 16_385; width++) {
      if (width) at++;
      while (text.charCodeAt(at) === SPACE) at++;
      const open = at;
      if (text.charCodeAt(at) === QUOTE) at = closingQuote(text, at) + 1;
      if (at < open || (at === 0 && text.charCodeAt(0) === QUOTE))
        throw fault(open, "A quotation mark opens here and never closes. Close it, or remove it.");
      const close = at;
      at = fieldEnd(text, at, separatorCode);
      hasMore = at < text.length && text.charCodeAt(at) === separatorCode;
      if (close > open && text.slice(close, at).trim() && /[\r\n]/.test(text.slice(open, close)))
        throw fault(open, "A quotation mark opens here and swallows the next rows. Close it, or remove it.");
      edges.push(at);
    }
    const line = new TextLine(text.slice(leadFrom, start), split, first, width);
    const filled = line.extent();
    if (!filled && width <= 16_385) {
      edges.length = first;
      continue;
    }
    // A Prophet row's marker is no cell.
    guard(width > 16_385 ? width : filled - Number(text[start] === "*" && line.field(0) === "*"));
    lines.push(line);
    leadFrom = at;
  }
  return { lines, after: text.slice(leadFrom) };
}
