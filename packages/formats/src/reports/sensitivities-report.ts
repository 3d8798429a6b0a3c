import {
  type PortfolioSensitivities,
  type PortfolioSensitivity,
  type PremiumSensitivities,
  type PremiumSensitivity,
  type Scenario,
  TOTAL_KEYS,
  TOTALS,
} from "@basisbook/calc";
import type { Report, ReportSheet } from "./report.js";
import { type Field, filledSheet, relativeChange, warningsSheet } from "./sheet-of.js";

interface Row {
  readonly name: string;
  readonly scenario: Scenario;
}

/** A figure that moves: its name, and how to read it from a scenario's row. */
type Measure<Item> = readonly [name: string, of: (row: Item) => number | undefined];

const PREMIUMS: readonly Measure<Pick<PremiumSensitivity, "netPremium" | "grossPremium">>[] = [
  ["Net premium", ({ netPremium }) => netPremium],
  ["Gross premium", ({ grossPremium }) => grossPremium],
];

const RESERVES: readonly Measure<Omit<PortfolioSensitivity, keyof Row>>[] = TOTAL_KEYS.map((key) => [
  TOTALS[key].label,
  (row) => row[key],
]);

function shiftWords(shift = 0): string {
  const points = Number((100 * Math.abs(shift)).toFixed(8));
  return shift
    ? `${shift < 0 ? "Down" : "Up"} ${points} ${points === 1 ? "point" : "points"}`
    : "Same interest";
}

function gridSheet<Item>(rows: readonly (Row & Item)[], [name, of]: Measure<Item>): ReportSheet[] {
  if (of(rows[0]!) === undefined) return [];
  const axis = (key: "mortality" | "interest"): (number | undefined)[] => [
    ...new Set(rows.map(({ scenario }) => scenario[key])),
  ];
  return filledSheet(name, axis("mortality"), [
    ["Mortality", "percent", (mortality) => mortality],
    ...axis("interest").map((interest): Field<number | undefined> => [
      shiftWords(interest),
      "money",
      (mortality) =>
        of(rows.find(({ scenario }) => scenario.mortality === mortality && scenario.interest === interest)!),
    ]),
  ]);
}

function sheetsOf<Item>(
  base: NoInfer<Item>,
  rows: readonly (Row & NoInfer<Item>)[],
  measures: readonly Measure<Item>[],
  grid: boolean,
  more: Field<Item>[] = [],
): ReportSheet[] {
  const list = filledSheet<Item & { name: string }>(
    grid ? "Grid" : "Scenarios",
    [{ ...base, name: "No change" }, ...rows],
    [
      ["Scenario", "text", ({ name }) => name],
      ...measures.flatMap(([name, of]): Field<Item>[] => [
        [name, "money", of],
        [`${name} change`, "percent", (row) => relativeChange(of(base) ?? null, of(row) ?? null)],
      ]),
      ...more,
    ],
  );
  return [...list, ...(grid ? measures.flatMap((measure) => gridSheet(rows, measure)) : [])];
}

/** `grid` says that the scenarios are every pair of a mortality multiple and an interest shift. */
export function sensitivitiesReport(
  result: PremiumSensitivities | PortfolioSensitivities,
  grid: boolean,
): Report {
  const warnings = warningsSheet(result.warnings);
  if (!("date" in result)) {
    return {
      title: "Sensitivities of the yearly premium",
      sheets: [...sheetsOf(result, result.scenarios, PREMIUMS, grid), ...warnings],
    };
  }
  const paid: Field<Omit<PortfolioSensitivity, keyof Row>> = [
    "Cash values paid",
    "money",
    ({ cashValuesPaid }) => cashValuesPaid,
  ];
  return {
    title: `Sensitivities of the reserves at ${result.date}`,
    sheets: [...sheetsOf(result, result.scenarios, RESERVES, grid, [paid]), ...warnings],
  };
}
