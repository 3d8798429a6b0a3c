import { textOf, type Cell } from "./row.js";

export type DateOrder = "day-first" | "month-first";

/** A column keeps to one form. A mixture is the mark of a spreadsheet that has swapped days and months in some rows. */
export type DateForm = "year first" | "year last" | "month name" | "serial number";

interface WrittenDate {
  readonly form: DateForm;
  /** "YYYY-MM-DD" under each order, where that gives a real date. Only "year last" can differ between them. */
  readonly "day-first": string | undefined;
  readonly "month-first": string | undefined;
}

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const DAY_MS = 86_400_000;
export const DAYS_FROM_1900_TO_1904 = 1462;
const SERIAL_OF_1970 = 25_569;
/** From 1908 to 2199: below that, a number is more likely a year or an age than a date. */
const SERIALS = { first: 3000, last: 109_574 };
const PLAIN_DATE = /^(?:19|20)\d\d-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])$/;
const TIME = /(?:T|\s+)\d{1,2}:\d{2}(?::\d{2}(?:[.,]\d+)?)?\s*(?:[AP]M|Z|UTC|[-+]\d{2}:?(?:\d{2})?)?$/i;

export function isoDate(year: number, month: number, day: number): string | undefined {
  if (!(year >= 1800 && year <= 2200)) return undefined;
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day
    ? date.toISOString().slice(0, 10)
    : undefined;
}

/** YYYY-MM-DD, on a day that every month has. Nothing more need be asked of it. */
export const isPlainDate = (cell: Cell): cell is string => typeof cell === "string" && PLAIN_DATE.test(cell);

/** The date of a spreadsheet's day number, which counts from the end of 1899. */
export function dateOfSerial(serial: number): string | undefined {
  // Before day 61, spreadsheets count a 29 February 1900 that never was.
  if (!(serial >= 61 && serial <= SERIALS.last)) return undefined;
  return new Date((Math.floor(serial) - SERIAL_OF_1970) * DAY_MS).toISOString().slice(0, 10);
}

export const serialOfDate = (date: string): number => Date.parse(date) / DAY_MS + SERIAL_OF_1970;

const certain = (form: DateForm, date: string | undefined): WrittenDate => ({
  form,
  "day-first": date,
  "month-first": date,
});

/** `from1904`: the cell is of a workbook whose day numbers count from 1904. */
export function parseDate(cell: Cell, from1904 = false): WrittenDate | undefined {
  const written = textOf(cell);
  if (written.length > 40) return undefined;
  const text = written.normalize("NFKC").replace(TIME, "");
  let parts = /^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$/.exec(text) ?? /^(\d{4})(0\d|1[0-2])(\d{2})$/.exec(text);
  if (parts) return certain("year first", isoDate(+parts[1]!, +parts[2]!, +parts[3]!));
  parts = /^(\d{1,2})[-/.] ?(\d{1,2})[-/.] ?(\d{4})$/.exec(text) ?? /^(\d{1,2})(\d{2})(\d{4})$/.exec(text);
  if (parts) {
    const [first, second, year] = [+parts[1]!, +parts[2]!, +parts[3]!];
    return {
      form: "year last",
      "day-first": isoDate(year, second, first),
      "month-first": isoDate(year, first, second),
    };
  }
  if (/^\d{4,5}([.,]\d+)?$/.test(text)) {
    const serial = parseInt(text);
    if (serial < SERIALS.first) return undefined;
    return certain("serial number", dateOfSerial(serial + (from1904 ? DAYS_FROM_1900_TO_1904 : 0)));
  }
  const named = (
    /^(?<day>\d{1,2})[-. ]*(?<month>[a-z]{3,9})[-., ]*(?<year>\d{4})$/i.exec(text) ??
    /^(?<month>[a-z]{3,9})[-. ]*(?<day>\d{1,2})[-, ]+(?<year>\d{4})$/i.exec(text)
  )?.groups;
  if (!named) return undefined;
  const month = MONTHS.findIndex((name) => name.startsWith(named.month!.toLowerCase())) + 1;
  return certain("month name", isoDate(+named.year!, month, +named.day!));
}

/** The order that a cell proves, "either" if it is a different date under each (01/02/2020), or nothing. */
export function dateEvidence(cell: Cell | undefined): DateOrder | "either" | undefined {
  const date = cell === undefined ? undefined : parseDate(cell);
  if (!date || date["day-first"] === date["month-first"]) return undefined;
  if (date["day-first"] && date["month-first"]) return "either";
  return date["day-first"] ? "day-first" : "month-first";
}

const SHORT_YEAR = /^(\d{1,2}[-/. ](?:\d{1,2}|[a-z]{3,9})[-/. ]|\d{1,2}[a-z]{3})(\d{2})(?= |$)/i;
export const hasShortYear = (cell: Cell): boolean => typeof cell === "string" && SHORT_YEAR.test(cell.trim());

/** "29-Feb-16" with the latest year that ends so and is not after `latestYear`. */
export const withFullYear = (cell: Cell, latestYear: number): string =>
  textOf(cell).replace(
    SHORT_YEAR,
    (_, start: string, year: string) => start + (latestYear - ((latestYear - Number(year)) % 100)),
  );

export function ageOn(date: string, birthDate: string, basis: "last-birthday" | "nearest-birthday"): number {
  const part = (text: string, from: number, to: number): number => Number(text.slice(from, to));
  const [year, month, day] = [part(date, 0, 4), part(date, 5, 7), part(date, 8, 10)];
  // A birthday on a day that this month lacks falls on its last day, as policy anniversaries do.
  const birthday = Math.min(part(birthDate, 8, 10), new Date(Date.UTC(year, month, 0)).getUTCDate());
  const months =
    12 * (year - part(birthDate, 0, 4)) + month - part(birthDate, 5, 7) - (day < birthday ? 1 : 0);
  return Math.floor((months + (basis === "nearest-birthday" ? 6 : 0)) / 12);
}
