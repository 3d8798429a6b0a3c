import { type PackedDate, yearOf } from "../portfolio/dates.js";

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
const LEAP_DAY = 229;

const isLeap = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

function dayNumber(date: PackedDate): number {
  const year = yearOf(date);
  const month = Math.floor(date / 100) % 100;
  const past = month > 2 ? year : year - 1;
  const leapDays = Math.floor(past / 4) - Math.floor(past / 100) + Math.floor(past / 400);
  return year * 365 + leapDays + DAYS_BEFORE_MONTH[month - 1]! + (date % 100);
}

/** The day on which a policy year (from 0) opens. Counted from issue, so 29 February comes back in leap years. */
function opening(issue: PackedDate, year: number): PackedDate {
  const date = issue + year * 10_000;
  return issue % 10_000 === LEAP_DAY && !isLeap(yearOf(date)) ? date - 1 : date;
}

/** The policy year (from 0) that holds a date on or after issue. */
export function yearHolding(issue: PackedDate, date: PackedDate): number {
  const year = yearOf(date) - yearOf(issue);
  return opening(issue, year) <= date ? year : year - 1;
}

/** The first policy year (from 0) that opens on or after a date. */
export function firstYearFrom(issue: PackedDate, date: PackedDate): number {
  const year = Math.max(0, yearOf(date) - yearOf(issue));
  return opening(issue, year) >= date ? year : year + 1;
}

/** The share of a policy year's days that have passed by the end of `lastDay`. */
export function shareOfYear(issue: PackedDate, year: number, lastDay: PackedDate): number {
  const opens = dayNumber(opening(issue, year));
  return (dayNumber(lastDay) - opens + 1) / (dayNumber(opening(issue, year + 1)) - opens);
}
