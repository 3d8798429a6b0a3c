/** The UTC date of an instant, as YYYY-MM-DD. Dates in this form sort as text. */
export function dateOf(instant: Date): string {
  return instant.toISOString().slice(0, 10);
}

export function yearOf(date: string): number {
  return Number(date.slice(0, 4));
}

export function startOf(date: string): Date {
  return new Date(`${date}T00:00:00Z`);
}

export function dayBefore(date: string): string {
  return dateOf(new Date(startOf(date).getTime() - 1));
}

export function dayAfter(date: string): string {
  const next = startOf(date);
  next.setUTCDate(next.getUTCDate() + 1);
  return dateOf(next);
}

/** The same day some months on, or the last day of that month if it is shorter. */
export function monthsAfter(date: string, months: number): string {
  const start = startOf(date);
  const monthEnd = new Date(Date.UTC(start.getUTCFullYear(), start.getUTCMonth() + months + 1, 0));
  monthEnd.setUTCDate(Math.min(start.getUTCDate(), monthEnd.getUTCDate()));
  return dateOf(monthEnd);
}
