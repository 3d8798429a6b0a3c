import {
  type BookMovements,
  type Comparison,
  LABELLED_TOTALS,
  type Movement,
  PART_KEYS,
  PARTS,
  type PremiumChange,
  type RateCardChange,
  TOTALS,
} from "@basisbook/calc";
import type { Report, ReportSheet } from "./report.js";
import { type Field, filledSheet, relativeChange, warningsSheet } from "./sheet-of.js";
import { notValuedSheet } from "./valuation-report.js";

type Line = Pick<Movement, "before" | "after"> & { readonly book: string };

function linesOf(movements: BookMovements & { readonly solvency?: Movement }): (Line & Movement)[] {
  return LABELLED_TOTALS.flatMap(([key, book]) => (movements[key] ? [{ ...movements[key], book }] : []));
}

const MOVEMENT: readonly Field<Line>[] = [
  ["Book", "text", ({ book }) => book],
  ["Before", "money", ({ before }) => before],
  ["After", "money", ({ after }) => after],
  ["Change", "money", ({ before, after }) => after - before],
  ["Relative change", "percent", ({ before, after }) => relativeChange(before, after)],
];

/** Several portfolios added up have no one date, and release 1.0.0 kept no parts. */
type Compared = Omit<Comparison, "date" | "notValued" | "parts"> &
  Partial<Pick<Comparison, "date" | "notValued" | "parts">>;

/** `comparison` is null where there is no portfolio, and only the rate cards move. */
export function comparisonReport(
  comparison: Compared | null,
  rateCards: readonly RateCardChange[] = [],
  title = comparison?.date ? `Comparison at ${comparison.date}` : "Comparison",
): Report {
  return {
    title,
    sheets: [
      ...(comparison ? portfolioSheets(comparison) : []),
      ...rateCardChangesSheet(rateCards),
      ...(comparison ? partsSheet(comparison) : []),
      ...(comparison?.notValued ? notValuedSheet(comparison.notValued) : []),
      ...(comparison ? warningsSheet(comparison.warnings) : []),
    ],
  };
}

function partsSheet({ parts, solvency }: Compared): ReportSheet[] {
  const lines = PART_KEYS.flatMap((part) => {
    const { book, label } = PARTS[part];
    return parts && (solvency || book !== "solvency")
      ? { ...parts[part], book: TOTALS[book].label, label }
      : [];
  });
  return filledSheet("Parts", lines, [
    MOVEMENT[0]!,
    ["Part", "text", ({ label }) => label],
    ...MOVEMENT.slice(1),
  ]);
}

function portfolioSheets(comparison: Compared): ReportSheet[] {
  const { sections, products, cohorts, movers } = comparison;
  const totals = linesOf(comparison);
  const byProduct = products.flatMap((product) =>
    linesOf(product).map((line) => ({
      ...line,
      book: line.book.replace("Solvency II", "Solvency II best estimate"),
      product: product.product,
    })),
  );
  const moved = LABELLED_TOTALS.flatMap(([key, book]) =>
    key === "gaapBalanceSheet" ? [] : movers[key].map((policy) => ({ ...policy, book })),
  );
  return [
    ...filledSheet("Totals", totals, MOVEMENT),
    ...filledSheet("Attribution", sections, [
      ["Section", "text", (section) => section],
      ...totals.map(({ book, attribution }): Field<(typeof sections)[number]> => [
        book,
        "money",
        (section) => attribution[section] ?? 0,
      ]),
    ]),
    ...filledSheet("Products", byProduct, [["Product", "text", ({ product }) => product], ...MOVEMENT]),
    ...filledSheet("Cohorts", cohorts, [
      ["Product", "text", ({ product }) => product],
      ["Issue year", "year", ({ issueYear }) => issueYear],
      ["Statutory before", "money", ({ statutory }) => statutory.before],
      ["Statutory after", "money", ({ statutory }) => statutory.after],
      ["GAAP before", "money", ({ gaap }) => gaap.before],
      ["GAAP after", "money", ({ gaap }) => gaap.after],
      ["Ratio before", "percent", ({ netPremiumRatio }) => netPremiumRatio.before],
      ["Ratio after", "percent", ({ netPremiumRatio }) => netPremiumRatio.after],
    ]),
    ...filledSheet("Largest moves", moved, [
      ["Policy", "text", ({ id }) => id],
      ["Product", "text", ({ product }) => product],
      ["Issue year", "year", ({ issueYear }) => issueYear],
      ["Issue age", "integer", ({ issueAge }) => issueAge],
      ...MOVEMENT,
    ]),
  ];
}

/** The largest move first. */
function rateCardChangesSheet(changes: readonly RateCardChange[]): ReportSheet[] {
  const moving = (name: string, of: (change: RateCardChange) => PremiumChange): Field<RateCardChange>[] => [
    [`${name} before`, "money", (change) => of(change).before],
    [`${name} after`, "money", (change) => of(change).after],
    [`${name} change`, "percent", (change) => relativeChange(of(change).before, of(change).after)],
  ];
  const size = ({ statutory, gaap, gross }: RateCardChange): number =>
    Math.max(
      ...[statutory, gaap, gross].map(({ before, after }) => Math.abs(relativeChange(before, after) ?? 0)),
    );
  return filledSheet(
    "Rate cards",
    changes.toSorted((one, other) => size(other) - size(one)),
    [
      ["Product", "text", ({ product }) => product],
      ["Issue year", "year", ({ issueYear }) => issueYear],
      ["Sex", "text", ({ sex }) => sex],
      ["Risk class", "text", ({ riskClass }) => riskClass],
      ["Term years", "integer", ({ termYears }) => termYears],
      ["Issue age", "integer", ({ issueAge }) => issueAge],
      ["Sum assured", "money", ({ sumAssured }) => sumAssured],
      ...moving("Statutory", ({ statutory }) => statutory),
      ...moving("GAAP", ({ gaap }) => gaap),
      ...moving("Gross", ({ gross }) => gross),
    ],
  );
}
