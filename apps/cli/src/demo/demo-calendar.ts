const DAY_MS = 86_400_000;

export const daysAfter = (date: string, days: number): string =>
  new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);

/** The last day of the quarter that is so many quarters after the one that holds `date`. */
export function quarterEnd(date: string, quarters: number): string {
  const quarter = Math.floor((Number(date.slice(5, 7)) - 1) / 3) + quarters;
  return new Date(Date.UTC(Number(date.slice(0, 4)), 3 * quarter + 3, 0)).toISOString().slice(0, 10);
}

/** The demo's history is counted back from its first start. */
export interface DemoCalendar {
  readonly today: string;
  readonly year: number;
  /** The dates of its two portfolios. */
  readonly earlierClose: string;
  readonly lastClose: string;
}

export function calendarTo(now: Date): DemoCalendar {
  const today = now.toISOString().slice(0, 10);
  // A close takes a few weeks.
  const lastClose = quarterEnd(daysAfter(today, -21), -1);
  return { today, year: now.getUTCFullYear(), earlierClose: quarterEnd(lastClose, -2), lastClose };
}
