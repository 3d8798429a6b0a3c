import { plainCell, type TableCell, type TextLayout } from "@basisbook/calc";
import { parseNumber, plainNumber, shiftDecimal } from "../cells/numbers.js";

/** How one kind of file spells its cells. */
export interface Spelling {
  read(spelt: string): TableCell;
  /** A heading is text, even if it looks like a number. */
  text(spelt: string): string;
  /** In the manner of `like`, or else the plain way. */
  write(cell: TableCell, like?: string): string;
  /**
   * The value of bare digits with at most one decimal mark, and NaN for anything else. `write` gives the same digits
   * back, less a fraction's last zeros.
   */
  readQuickly?(spelt: string): number;
}

/** The cell as it was spelt, if it still has that value. */
export function spelt(spelling: Spelling, cell: TableCell, was: string | null | undefined): string {
  if (was == null) return spelling.write(cell);
  return spelling.read(was) === cell ? was : spelling.write(cell, was);
}

export function unquoted(field: string): string {
  const text = field.trim();
  return text.length > 1 && text.startsWith('"') && text.endsWith('"')
    ? text.slice(1, -1).replaceAll('""', '"').trim()
    : text;
}

/** A percentage, or digits in groups. Currencies, brackets and leading zeros leave a cell as text. */
const DRESSED_NUMBER = /^[-+−]?(?!0\d)\d[\d.,'’ \u00a0\u202f]*%?$/;
const GROUPED = { ".": /\d[,'’ \u00a0\u202f]\d/, ",": /\d[.'’ \u00a0\u202f]\d/ };

export function textSpelling({
  separator,
  decimal,
  thousands,
}: Pick<TextLayout, "separator" | "decimal" | "thousands">): Spelling {
  const marked = (digits: string): string => (decimal === "." ? digits : digits.replace(".", ","));

  const numberLike = (value: number, like: string): string => {
    const isPercentage = like.endsWith("%");
    const shown = isPercentage ? shiftDecimal(value, 2) : value;
    const places = Math.min(20, /[.,](\d+)\s*%?$/.exec(like.slice(like.indexOf(decimal)))?.[1]!.length ?? 0);
    const padded = shown.toFixed(places);
    const digits = Number(padded) === shown && padded.length >= String(shown).length ? padded : String(shown);
    return marked(isPercentage && digits.includes("e") ? String(value) : digits + (isPercentage ? "%" : ""));
  };

  return {
    text: unquoted,
    readQuickly(field) {
      const hasLeadingZero = field[0] === "0" && field.length > 1 && field[1] !== decimal;
      const isBare = !hasLeadingZero && field[0] !== decimal && decimal !== separator;
      const value = isBare ? plainNumber(field, decimal.charCodeAt(0)) : NaN;
      // Below this, a number is written with an exponent.
      return value >= 1e-6 || value === 0 ? value : NaN;
    },
    read(field) {
      const text = unquoted(field);
      if (decimal === "." || !text.includes(".")) {
        const cell = plainCell(decimal === "." ? text : text.replace(",", "."));
        if (typeof cell !== "string") return cell;
      }
      if (!DRESSED_NUMBER.test(text) || /^[-+]?\d+$/.test(text)) return text;
      if (!thousands && GROUPED[decimal].test(text)) return text;
      return parseNumber(text, decimal)?.value ?? text;
    },
    write(cell, like) {
      let text = "";
      if (typeof cell === "string") text = cell;
      else if (cell !== null) text = like ? numberLike(cell, unquoted(like)) : marked(String(cell));
      const needsQuotes =
        text.includes(separator) ||
        (typeof cell === "string" && /["\r\n]/.test(text)) ||
        (text === "" && separator === " ");
      if (needsQuotes || like?.trimStart().startsWith('"')) text = `"${text.replaceAll('"', '""')}"`;
      return like ? /^ */.exec(like)![0] + text : text;
    },
  };
}
