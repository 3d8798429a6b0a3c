import type { Rates } from "./rate-options.js";
import type { ReportColumn, ReportSheet } from "../reports/report.js";

const index = (heading: string): ReportColumn => ({ heading, format: "year" });
const rate = (heading: string | number): ReportColumn => ({ heading: String(heading), format: "rate" });
export const ascendingKeys = (...records: readonly object[]): number[] =>
  [...new Set(records.flatMap((record) => Object.keys(record)).map(Number))].sort((a, b) => a - b);

/** Rates as a sheet that `readRates` reads back the same. In a select table, `ultimate` is at the row's own age. */
export function ratesSheet(rates: Rates, name = "Rates"): ReportSheet {
  return { ...laidOut(rates, name), exact: true };
}

function laidOut(rates: Rates, name: string): ReportSheet {
  if ("rates" in rates) {
    return {
      name,
      columns: [index("policy_year"), rate("lapse")],
      rows: rates.rates.map((value, year) => [year + 1, value]),
    };
  }
  if ("spot" in rates) {
    const rows = Object.entries(rates.spot).map(([term, value]) => [Number(term), value] as const);
    return {
      name,
      columns: [{ heading: "term", format: "number" }, rate("spot")],
      rows: rows.sort((a, b) => a[0] - b[0]),
    };
  }
  if ("scale" in rates) {
    const { scale } = rates;
    const years = ascendingKeys(...Object.values(scale).filter((row) => typeof row === "object"));
    if (!years.length)
      return {
        name,
        columns: [index("age"), rate("improvement")],
        rows: ascendingKeys(scale).map((age) => [age, scale[age] as number]),
      };
    const rows = Object.entries(scale).flatMap(([age, row]) =>
      years.flatMap((year) => {
        const value = typeof row === "number" ? row : row[year];
        return value === undefined ? [] : [[Number(age), year, value]];
      }),
    );
    return { name, columns: [index("age"), index("year"), rate("improvement")], rows };
  }
  const { ultimate = {}, select = {} } = rates;
  const years = Array.from(
    { length: Math.max(0, ...Object.values(select).map(({ length }) => length)) },
    (_, year) => year,
  );
  return {
    name,
    columns: [
      index(rates.selectRows === "attained-age" ? "attained_age" : "age"),
      ...years.map((year) => rate(year + 1)),
      rate(years.length ? "ultimate" : "qx"),
    ],
    rows: ascendingKeys(ultimate, select).map((age) => [
      age,
      ...years.map((year) => select[age]?.[year]),
      ultimate[age],
    ]),
  };
}
