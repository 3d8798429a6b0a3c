import { FIGURES, type Projection, type Quote, type RateCard, scenarioName } from "@basisbook/calc";
import type { Report } from "./report.js";
import { type Field, filledSheet, sheetOf, warningsSheet } from "./sheet-of.js";

const amounts = (format: "money" | "rate"): Field<[string, number]>[] => [
  ["Item", "text", ([item]) => item],
  ["Amount", format, ([, amount]) => amount],
];

export function quoteReport(quote: Quote, sumAssured: number): Report {
  const { buildUp, reserves, deficiencyReserves, cashValues, segments = [], valuationPremiums } = quote;
  const charged =
    valuationPremiums || new Set(quote.premiums?.filter(Boolean)).size > 1 ? quote.premiums : undefined;
  const segmentOf = segments.flatMap((years, index) => Array<number>(years).fill(index + 1));
  // Textbooks work per 1 or per 1,000 of cover, where cents would hide the answer.
  const format = sumAssured <= 1000 ? "rate" : "money";
  const premiums = {
    "PV of benefits": quote.pvBenefits,
    "Net premium": quote.netPremium,
    "First-year valuation premium": quote.firstYearPremium,
    "Renewal valuation premium": quote.renewalPremium,
    "Gross premium": quote.grossPremium,
    "Premium charged": quote.premiumCharged,
  };
  const parts = {
    "Net premium": buildUp.netPremium,
    Acquisition: buildUp.acquisition,
    Maintenance: buildUp.maintenance,
    Commission: buildUp.commission,
    Profit: buildUp.profit,
    "Gross premium": quote.grossPremium,
  };
  return {
    title: `Quote by the ${quote.method} method`,
    sheets: [
      sheetOf("Premiums", Object.entries(premiums), amounts(format)),
      sheetOf("Build-up", Object.entries(parts), amounts(format)),
      ...filledSheet(
        "Reserves",
        [...reserves.keys()],
        [
          ["Anniversary", "integer", (year) => year],
          ["Reserve", format, (year) => reserves[year]],
          [FIGURES.statutory.deficiency, format, (year) => deficiencyReserves?.[year]],
          ["Cash value", format, (year) => cashValues?.[year]],
          ["Segmented", format, (year) => quote.segmentedReserves?.[year]],
          ["Unitary", format, (year) => quote.unitaryReserves?.[year]],
          ["Segment", "integer", (year) => segmentOf[year]],
          ["Premium due", format, (year) => charged?.[year]],
          ["Net premium due", format, (year) => valuationPremiums?.[year]],
        ],
      ),
      ...warningsSheet(quote.warnings),
    ],
  };
}

export function projectionReport({ months, warnings }: Projection): Report {
  return {
    title: "Monthly projection from issue",
    sheets: [
      sheetOf("Months", months, [
        ["Month", "integer", ({ month }) => month],
        ["Premiums", "money", ({ premiums }) => premiums],
        ["Benefits", "money", ({ benefits }) => benefits],
        ["Expenses", "money", ({ expenses }) => expenses],
        ["Commissions", "money", ({ commissions }) => commissions],
        ["PV premiums", "money", ({ pvPremiums }) => pvPremiums],
        ["PV benefits", "money", ({ pvBenefits }) => pvBenefits],
        ["PV expenses", "money", ({ pvExpenses }) => pvExpenses],
        ["PV commissions", "money", ({ pvCommissions }) => pvCommissions],
        ["Reserve", "money", ({ reserve }) => reserve],
      ]),
      ...warningsSheet(warnings),
    ],
  };
}

export function rateCardReport({ product, issueYear, sumAssured, shock, rows, warnings }: RateCard): Report {
  const shocked = shock && Object.keys(shock).length ? `. ${scenarioName(shock)}` : "";
  return {
    title: `Rate card for ${product}: yearly premiums for ${sumAssured.toLocaleString("en-US")} issued in ${issueYear}${shocked}`,
    sheets: [
      ...filledSheet("Rate card", rows, [
        ["Sex", "text", ({ sex }) => sex],
        ["Risk class", "text", ({ riskClass }) => riskClass],
        ["Term years", "integer", ({ termYears }) => termYears],
        ["Issue age", "integer", ({ issueAge }) => issueAge],
        ["Sum assured", "money", () => sumAssured],
        ["Statutory", "money", ({ statutory }) => statutory],
        ["GAAP", "money", ({ gaap }) => gaap],
        ["Gross", "money", ({ gross }) => gross],
        ["Market", "money", ({ market }) => market],
        ["Above market", "percent", ({ aboveMarket }) => aboveMarket],
        ["Problem", "text", ({ error }) => error],
      ]),
      ...warningsSheet(warnings),
    ],
  };
}
