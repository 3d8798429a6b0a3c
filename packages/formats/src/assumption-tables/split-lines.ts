import { InputError } from "@basisbook/calc";
import { closingQuote } from "../rows/split-rows.js";
import { type Line, sizeGuard } from "./lines.js";
import { unquoted } from "./spelling.js";

const [LINE_FEED, RETURN, SPACE, QUOTE] = [10, 13, 32, 34];

/** Old DOS programs end a file with Ctrl-Z. */
export const isEmptyField = (field: string): boolean => field === "\x1a" || unquoted(field) === "";

/** Splits text so that nothing is lost: each lead and its fields, joined by the separator, and then `after`. */
export function splitLines(place: string, text: string, separator: string): { lines: Line[]; after: string } {
  const separatorCode = separator.charCodeAt(0);
  const guard = sizeGuard(place);
  const lines: Line[] = [];
  const fault = (at: number, message: string): InputError =>
    InputError.at(`${place}, row ${text.slice(0, at).split(/\r\n?|\n/).length}`, message);
  let leadFrom = 0;
  for (let at = 0; at < text.length; at++) {
    const start = at;
    const fields: string[] = [];
    for (let code = separatorCode; code === separatorCode && fields.length <= 16_385;) {
      const from = fields.length ? ++at : at;
      while (text.charCodeAt(at) === SPACE) at++;
      const open = at;
      if (text.charCodeAt(at) === QUOTE) at = closingQuote(text, at) + 1;
      if (at < open || (at === 0 && text.charCodeAt(0) === QUOTE))
        throw fault(open, "A quotation mark opens here and never closes. Close it, or remove it.");
      const close = at;
      for (code = NaN; at < text.length; at++, code = NaN) {
        code = text.charCodeAt(at);
        if (code === separatorCode || code === LINE_FEED || code === RETURN) break;
      }
      if (close > open && text.slice(close, at).trim() && /[\r\n]/.test(text.slice(open, close)))
        throw fault(open, "A quotation mark opens here and swallows the next rows. Close it, or remove it.");
      fields.push(text.slice(from, at));
    }
    const filled = fields.findLastIndex((field) => !isEmptyField(field)) + 1;
    if (!filled && fields.length <= 16_385) continue;
    // A Prophet row's marker is no cell.
    guard(fields.length > 16_385 ? fields.length : filled - Number(fields[0] === "*"));
    lines.push({ lead: text.slice(leadFrom, start), fields });
    leadFrom = at;
  }
  return { lines, after: text.slice(leadFrom) };
}
