import type { Cell } from "./row.js";

export type DecimalMark = "." | ",";

interface WrittenNumber {
  /** With any percent or per mille sign applied. */
  readonly value: number;
  readonly hasRateSign: boolean;
  readonly currency: string | undefined;
}

const CURRENCY =
  /(?:US|CA?|AU?|NZ|HK|S|R)?\p{Sc}|(?<![A-Z])(?:USD|EUR|GBP|CHF|CAD|AUD|NZD|JPY|CNY|HKD|SGD|INR|ZAR|SEK|NOK|DKK|PLN|CZK|BRL|MXN|kr\.?|zł|Kč)(?![A-Z])/u;

/** Thousands come in threes (in India, twos and then a three), all with the same separator. */
const grammar = (mark: string, separators: string): RegExp =>
  new RegExp(
    `^(\\d*|[1-9]\\d{0,2}([${separators}])\\d{3}(?:\\2\\d{3})*|[1-9]\\d?(?:,\\d{2})+,\\d{3})(?:[${mark}](\\d*))?(?:[eE]([-+]?\\d{1,3}))?$`,
  );
const GRAMMAR = { ".": grammar(".", ", '’"), ",": grammar(",", ". '’") };
const LONGEST_NUMBER = 80;

/** Reads a number as people write it: "(1,234.50)", "1 234,5 €", "4.5%". Undefined if it is not one. */
export function parseNumber(written: string, mark: DecimalMark): WrittenNumber | undefined {
  const trimmed = written.trim();
  // A superscript is a footnote mark, which normalising would turn into a digit.
  if (trimmed.length > LONGEST_NUMBER || /\p{No}/u.test(trimmed)) return undefined;
  let text = trimmed.normalize("NFKC").replace(/[−–]/g, "-");
  const currency = CURRENCY.exec(text)?.[0];
  if (currency) text = text.replace(currency, "").trim();
  const rateSign = /[%‰]$/.exec(text)?.[0];
  if (rateSign) text = text.slice(0, -1).trim();
  const negated = /^\((.*)\)$|^-(.*)$|^(.*\d)-$/.exec(text);
  text = (negated ? (negated[1] ?? negated[2] ?? negated[3]!) : text.replace(/^\+/, "")).trim();
  const [, whole = "", , fraction = "", exponent = "0"] = GRAMMAR[mark].exec(text) ?? [];
  if ((!whole && !fraction) || whole.includes(mark)) return undefined;
  const power = Number(exponent) - (rateSign === "%" ? 2 : rateSign ? 3 : 0);
  const size = Number(`${whole.replace(/\D/g, "")}.${fraction}0e${power}`);
  if (!Number.isFinite(size)) return undefined;
  return { value: negated ? 0 - size : size, hasRateSign: rateSign !== undefined, currency };
}

export const isNumber = (cell: Cell | undefined): boolean =>
  typeof cell === "number" ||
  (cell !== undefined &&
    (!Number.isNaN(plainNumber(cell, 46)) || !!(parseNumber(cell, ".") ?? parseNumber(cell, ","))));

/** Quicker than a pattern. A column of whole numbers never proves its mark, so each of its cells is asked. */
function areDigits(text: string): boolean {
  for (let at = 0; at < text.length; at++)
    if (text.charCodeAt(at) < 48 || text.charCodeAt(at) > 57) return false;
  return true;
}

/** The decimal mark that a cell proves, "either" if it is a different number under each (1,234), or nothing. */
export function decimalEvidence(cell: Cell | undefined): DecimalMark | "either" | undefined {
  if (typeof cell !== "string" || areDigits(cell) || !/[.,．，]/.test(cell)) return undefined;
  const withPoint = parseNumber(cell, ".");
  const withComma = parseNumber(cell, ",");
  if (withPoint && withComma) return withPoint.value === withComma.value ? undefined : "either";
  return withPoint ? "." : withComma && ",";
}

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/**
 * The quick way for bare digits with at most one decimal mark; NaN for anything else.
 * Fifteen digits and their power of ten are both exact doubles, so the one division rounds correctly.
 */
export function plainNumber(text: string, markCode: number): number {
  const { length } = text;
  if (length === 0 || length > 15) return NaN;
  let digits = 0;
  let markAt = -1;
  for (let at = 0; at < length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 48 && code <= 57) digits = digits * 10 + (code - 48);
    else if (code === markCode && markAt < 0 && length > 1) markAt = at;
    else return NaN;
  }
  return markAt < 0 ? digits : digits / POWERS_OF_TEN[length - 1 - markAt]!;
}

/** value × 10^places, in decimal, so that 0.42 per mille is the very same double as 0.00042. */
export function shiftDecimal(value: number, places: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}
