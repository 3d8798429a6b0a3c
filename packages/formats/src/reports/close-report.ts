import { type Close, type CloseLine, type CloseTable, closeTables, type Movements } from "@basisbook/calc";
import type { Report, ReportCell, ReportSheet } from "./report.js";
import { type Field, sheetOf, warningsSheet } from "./sheet-of.js";

/** Each sheet, with the tables that it holds. */
const SHEETS: Readonly<Record<string, readonly string[]>> = {
  Statutory: ["statutory"],
  GAAP: ["gaap"],
  Rollforward: ["netPremiums", "benefits", "liability"],
  Income: ["income"],
  "Deferred profit": ["deferredProfit"],
  "Deferred costs": ["deferredCosts"],
  Disclosures: ["disclosures"],
};

/** A column has one format, so rates stand in it as percentages. */
const labelOf = ({ label, unit }: CloseLine): string => (unit === "rate" ? `${label}, %` : label);
const cellOf = ({ amount, unit }: CloseLine): ReportCell =>
  unit === "rate" && amount ? 100 * amount : amount;

/** A row for each line, and a column for each product. */
function linesSheet(name: string, keys: readonly string[], close: Close): ReportSheet {
  const groups: (readonly [string, Movements])[] = [
    ["Total", close],
    ...(close.products.length > 1 ? close.products.map((each) => [each.product, each] as const) : []),
  ];
  const tables = groups.map(([, movements]) =>
    closeTables(movements).filter(({ key }) => keys.includes(key)),
  );
  const titled = keys.length > 1;
  return {
    name,
    columns: [
      ...(titled ? [{ heading: "Table", format: "text" as const }] : []),
      { heading: "Line", format: "text" },
      ...groups.map(([heading]) => ({ heading, format: "money" as const })),
    ],
    rows: tables[0]!.flatMap(({ key, title, lines }, table) =>
      lines.map((line, index) => [
        ...(titled ? [SHORT_TITLES[key] ?? title] : []),
        labelOf(line),
        ...tables.map((own) => cellOf(own[table]!.lines[index]!)),
      ]),
    ),
  };
}

const SHORT_TITLES: Readonly<Record<string, string>> = { netPremiums: "Net premiums", benefits: "Benefits" };

interface CohortRow {
  readonly product: string;
  readonly issueYear: number;
  readonly tables: readonly CloseTable[];
}

const COHORT: readonly Field<Omit<CohortRow, "tables">>[] = [
  ["Product", "text", ({ product }) => product],
  ["Issue year", "year", ({ issueYear }) => issueYear],
];

/** A row for each cohort, and a column for each line of a table. */
function cohortsSheet(name: string, key: string, close: Close, cohorts: readonly CohortRow[]): ReportSheet {
  const tables = closeTables(close);
  const table = tables.findIndex((each) => each.key === key);
  return sheetOf(name, cohorts, [
    ...COHORT,
    ...tables[table]!.lines.map((line, index): Field<CohortRow> => [
      labelOf(line),
      "money",
      (row) => cellOf(row.tables[table]!.lines[index]!),
    ]),
  ]);
}

interface CloseReportOptions {
  readonly title?: string;
  /** Adds every line of every cohort, as one long table. */
  readonly inFull?: boolean;
}

export function closeReport(close: Close, options: CloseReportOptions = {}): Report {
  const { title = `Close from ${close.openingDate} to ${close.closingDate}`, inFull } = options;
  const cohorts = close.gaap.cohorts.map((gaap, index) => ({
    ...gaap,
    tables: closeTables({ statutory: close.statutory.cohorts[index]!, gaap }),
  }));
  const everyLine = (inFull ? cohorts : []).flatMap(({ product, issueYear, tables }) =>
    tables.flatMap(({ title: table, lines }) => lines.map((line) => ({ product, issueYear, table, line }))),
  );
  return {
    title,
    sheets: [
      ...Object.entries(SHEETS).map(([name, keys]) => linesSheet(name, keys, close)),
      cohortsSheet("Statutory by cohort", "statutory", close, cohorts),
      cohortsSheet("GAAP by cohort", "gaap", close, cohorts),
      // In the columns that the next close reads as its `deferredCosts`.
      sheetOf("Closing balances", cohorts, [
        ...COHORT,
        ["Balance", "money", (each) => each.deferredCosts.closing],
      ]),
      ...(inFull
        ? [
            sheetOf("Every line", everyLine, [
              ...COHORT,
              ["Table", "text", ({ table }) => table],
              ["Line", "text", ({ line }) => labelOf(line)],
              ["Amount", "money", ({ line }) => cellOf(line)],
            ]),
          ]
        : []),
      ...warningsSheet(close.warnings),
    ],
  };
}
