import { type AssumptionTable, plainCell } from "@basisbook/calc";

/** A table from lines of plain CSV, whose first `keys` columns are its keys. */
export function tableOf(keys: number, ...lines: string[]): AssumptionTable {
  const [names, ...rows] = lines.map((line) => line.split(","));
  return {
    keyColumns: names!.slice(0, keys),
    columns: names!.map((name, at) => ({ name, cells: rows.map((row) => plainCell(row[at]!)) })),
    layout: {
      format: "csv",
      encoding: "utf-8",
      byteOrderMark: false,
      separator: ",",
      decimal: ".",
      thousands: true,
      hasHeadings: true,
      lead: "\n",
      before: "",
      after: "\n",
    },
  };
}

export const linesOf = ({ columns }: AssumptionTable) => [
  columns.map(({ name }) => name).join(),
  ...columns[0]!.cells.map((_, row) => columns.map(({ cells }) => cells[row] ?? "").join()),
];

/** Two channels by eight policy years. */
export const lapses = (
  rate: (channel: string, year: number) => number | string | undefined = () => undefined,
) =>
  tableOf(
    2,
    "channel,policy_year,rate",
    ...["agent", "direct"].flatMap((channel) =>
      [1, 2, 3, 4, 5, 6, 7, 8].map((year) => `${channel},${year},${rate(channel, year) ?? usualRate(year)}`),
    ),
  );

export const usualRate = (year: number) => (11 - year) / 100;
