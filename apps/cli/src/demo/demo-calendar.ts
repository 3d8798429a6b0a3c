const DAY_MS = 86_400_000;

export const daysAfter = (date: string, days: number): string =>
  new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);

/** The last day of the quarter that is so many quarters after the one that holds `date`. */
export function quarterEnd(date: string, quarters: number): string {
  const quarter = Math.floor((Number(date.slice(5, 7)) - 1) / 3) + quarters;
  return new Date(Date.UTC(yearOf(date), 3 * quarter + 3, 0)).toISOString().slice(0, 10);
}

export const yearOf = (date: string): number => Number(date.slice(0, 4));

/** Calendar months are counted from January of year 0. */
export const monthOf = (date: string): number => 12 * yearOf(date) + Number(date.slice(5, 7)) - 1;

export const dateIn = (month: number, day: number): string =>
  `${Math.floor(month / 12)}-${String((month % 12) + 1).padStart(2, "0")}-${String(day).padStart(2, "0")}`;

/** The demo's history is counted back from its first start. */
export interface DemoCalendar {
  readonly today: string;
  /** The quarter-end from which the company's assumptions are kept here. */
  readonly adoption: string;
  /** The four quarter-ends after it. The first opens the books, two are signed, and the last is preliminary. */
  readonly quarters: readonly [string, string, string, string];
  readonly lastSigned: string;
  readonly lastClose: string;
}

export function calendarTo(now: Date): DemoCalendar {
  const today = now.toISOString().slice(0, 10);
  // A close takes a few weeks.
  const lastClose = quarterEnd(daysAfter(today, -21), -1);
  const earlier = (quarters: number): string => quarterEnd(lastClose, -quarters);
  const lastSigned = earlier(1);
  return {
    today,
    adoption: earlier(4),
    quarters: [earlier(3), earlier(2), lastSigned, lastClose],
    lastSigned,
    lastClose,
  };
}
