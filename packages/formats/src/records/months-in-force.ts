import { isoDate } from "../cells/dates.js";
import type { Read, RowReader } from "./row-reader.js";

const MAX_MONTHS = 1800;

/** The earliest issue date that puts a policy at the end of this policy month on `date`. */
export function issuedMonthsBefore(date: string, months: number): string | undefined {
  const next = new Date(Date.parse(date) + 86_400_000);
  const onDay = (later: number, day: number): string | undefined => {
    const month = 12 * next.getUTCFullYear() + next.getUTCMonth() - months + later;
    return isoDate(Math.floor(month / 12), (month % 12) + 1, day);
  };
  return onDay(0, next.getUTCDate()) ?? onDay(1, 1);
}

/** Model points often give a duration for an issue date. A preview has no valuation date, and so gives no dates. */
export function monthsInForceReader(reader: RowReader, valuationDate: string | undefined): Read<string> {
  reader.found.warnings.push(
    `Issue dates were worked out from the months in force in column ${reader.heading("monthsInForce")}, counted back from the day after ${valuationDate ?? "the valuation date"}.`,
  );
  const read = reader.number("monthsInForce", {
    kind: "whole",
    required: true,
    check: (value) =>
      Number.isInteger(value) && Math.abs(value) <= MAX_MONTHS
        ? undefined
        : `Write a whole number of months, up to ${MAX_MONTHS}.`,
  });
  const dates = new Map<number, string | undefined>();
  return () => {
    const months = read();
    if (months === undefined) return undefined;
    if (months < 1)
      reader.oddity("with under 1 month in force, the policy is not yet issued, and is not valued.");
    if (!valuationDate) return undefined;
    if (!dates.has(months)) dates.set(months, issuedMonthsBefore(valuationDate, months));
    return (
      dates.get(months) ?? reader.fault("monthsInForce", "This gives no date from 1800 to 2200. Correct it.")
    );
  };
}
