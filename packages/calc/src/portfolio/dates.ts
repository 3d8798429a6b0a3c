import { InputError } from "../base/input-error.js";

/** A calendar date as the number YYYYMMDD, which sorts as the date does and fits a typed array. */
export type PackedDate = number;

const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const MILLISECONDS_A_DAY = 86_400_000;

export const yearOf = (date: PackedDate): number => Math.floor(date / 10_000);
const monthOf = (date: PackedDate): number => Math.floor(date / 100) % 100;
const dayOf = (date: PackedDate): number => date % 100;

function daysInMonth(year: number, month: number): number {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return month === 2 && leap ? 29 : (DAYS_IN_MONTH[month - 1] ?? 0);
}

/** NaN unless they are digits. A pattern and slices would take three times as long, for every policy that is read. */
function digitsAt(text: string, from: number, to: number): number {
  let value = 0;
  for (let at = from; at < to; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return NaN;
    value = 10 * value + digit;
  }
  return value;
}

export function packDate(text: string, path: string): PackedDate {
  if (typeof text === "string" && text.length === 10 && text[4] === "-" && text[7] === "-") {
    const year = digitsAt(text, 0, 4);
    const month = digitsAt(text, 5, 7);
    const day = digitsAt(text, 8, 10);
    if (year >= 1800 && year <= 2200 && day >= 1 && day <= daysInMonth(year, month)) {
      return year * 10_000 + month * 100 + day;
    }
  }
  throw InputError.at(path, `"${text}" is not a date from 1800 to 2200. Write it as YYYY-MM-DD.`);
}

export function unpackDate(date: PackedDate): string {
  const digits = String(date);
  return `${digits.slice(0, 4)}-${digits.slice(4, 6)}-${digits.slice(6)}`;
}

/**
 * The monthly anniversaries of `start`, itself included, on or before `date`. Each is counted from
 * `start` and clamped to its month's end, so 31 January gives 28 February and then 31 March.
 */
export function monthlyAnniversaries(start: PackedDate, date: PackedDate): number {
  if (date < start) return 0;
  const months = (yearOf(date) - yearOf(start)) * 12 + monthOf(date) - monthOf(start);
  const anniversary = Math.min(dayOf(start), daysInMonth(yearOf(date), monthOf(date)));
  return dayOf(date) >= anniversary ? months + 1 : months;
}

/** In years of 365.25 days. */
export function yearsSinceNewYear(year: number, date: PackedDate): number {
  const elapsed = Date.UTC(yearOf(date), monthOf(date) - 1, dayOf(date)) - Date.UTC(year, 0, 1);
  return elapsed / MILLISECONDS_A_DAY / 365.25;
}
