/** Assumption tables as CSV, in the two shapes that large ones take. */

/** Multiplies the rate in one cell, which is given by its number. */
export type Edit = (cell: number) => number;

export interface TableShape {
  readonly words: string;
  /** How many of `cells` cells hold rates, and not keys. */
  rates(cells: number): number;
  csv(cells: number, edit?: Edit): string;
}

const rateAt = (cell: number, edit?: Edit): string =>
  ((0.001 + ((cell * 7919) % 90_001) / 1e6) * (edit?.(cell) ?? 1)).toFixed(6);

const lines = (heading: string, rows: number, lineAt: (row: number) => string): string =>
  `${heading}\n${Array.from({ length: rows }, (_, row) => lineAt(row)).join("\n")}\n`;

const YEARS = Array.from({ length: 98 }, (_, year) => year);

export const SHAPES: readonly TableShape[] = [
  {
    words: "three keys and a rate",
    rates: (cells) => Math.floor(cells / 4),
    csv: (cells, edit) =>
      lines("plan,issue_age,policy_year,rate", Math.floor(cells / 4), (row) =>
        [
          `plan-${Math.floor(row / 5000)}`,
          Math.floor(row / 50) % 100,
          1 + (row % 50),
          rateAt(row, edit),
        ].join(),
      ),
  },
  {
    words: "two keys and 98 rates",
    rates: (cells) => Math.floor(cells / 100) * YEARS.length,
    csv: (cells, edit) =>
      lines(`plan,issue_age,${YEARS.map((year) => `year_${year + 1}`)}`, Math.floor(cells / 100), (row) => {
        const rates = YEARS.map((year) => rateAt(row * YEARS.length + year, edit));
        return [`plan-${Math.floor(row / 100)}`, row % 100, ...rates].join();
      }),
  },
];
