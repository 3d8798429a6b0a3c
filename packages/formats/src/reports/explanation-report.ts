import type { Explanation, NetPremiumYear, Period, Step, YearRates } from "@basisbook/calc";
import type { Report, ReportSheet } from "./report.js";
import { type Field, filledSheet, warningsSheet } from "./sheet-of.js";

/** A column that is `idle` in every row, as a factor of 1 is, would only be in the way. */
function unless<Item>(
  idle: number,
  items: readonly Item[],
  heading: string,
  cell: (item: Item) => number,
): Field<Item>[] {
  return items.some((item) => cell(item) !== idle) ? [[heading, "number", cell]] : [];
}

function ratesSheet(rates: readonly YearRates[]): ReportSheet[] {
  const lapsesDiffer = rates.some(({ lapse }) => lapse.rate !== lapse.tableRate);
  return filledSheet("Rates", rates, [
    ["Year", "integer", ({ policyYear }) => policyYear],
    ["Age", "integer", ({ age }) => age],
    ["Cell", "text", ({ mortality }) => mortality.cell],
    ["Table rate", "number", ({ mortality }) => mortality.tableRate],
    ...unless(1, rates, "Multiplier", ({ mortality }) => mortality.multiplier),
    ...unless(1, rates, "Rating", ({ mortality }) => mortality.rating),
    ...unless(1, rates, "Adjustment", ({ mortality }) => mortality.adjustment),
    ...unless(1, rates, "Improvement", ({ mortality }) => mortality.improvement),
    ...unless(1, rates, "Margin", ({ mortality }) => mortality.margin ?? 1),
    ...unless(1, rates, "Shock", ({ mortality }) => mortality.shock),
    ["Mortality", "number", ({ mortality }) => mortality.rate],
    ["Incidence", "number", ({ incidence }) => incidence],
    ["Rule's lapse", "number", ({ lapse }) => (lapsesDiffer ? lapse.tableRate : null)],
    ...unless(0, rates, "Lapse", ({ lapse }) => lapse.rate),
    ["Shock lapse", "number", ({ shockLapse }) => shockLapse],
    ["Renewal rate", "number", ({ renewalRate }) => renewalRate],
    ["Spot rate", "number", ({ spotRate }) => spotRate],
    ["Cash value", "money", ({ cashValue }) => cashValue],
  ]);
}

function periodsSheet(name: string, periods: readonly Period[]): ReportSheet[] {
  const amount = (heading: string, cell: (period: Period) => number): Field<Period>[] =>
    unless(0, periods, heading, cell).map(() => [heading, "rate", cell]);
  return filledSheet(name, periods, [
    ["Year", "integer", ({ policyYear }) => policyYear],
    ["Month", "integer", ({ month }) => month],
    ["In force", "number", ({ inForce }) => inForce],
    ["On claim", "number", ({ onClaim }) => onClaim],
    ["Deaths", "number", ({ deaths }) => deaths],
    ...unless(0, periods, "Lapses", ({ lapses }) => lapses),
    ["Opening discount", "number", ({ openingDiscount }) => openingDiscount],
    ["Closing discount", "number", ({ closingDiscount }) => closingDiscount],
    ...amount("PV death benefits", ({ pvDeathBenefits }) => pvDeathBenefits),
    ...amount("PV survival benefits", ({ pvSurvivalBenefits }) => pvSurvivalBenefits),
    ...amount("PV surrenders", ({ pvSurrenders }) => pvSurrenders),
    ...amount("PV health benefits", ({ pvHealthBenefits }) => pvHealthBenefits),
    ["Premium annuity", "number", ({ premiumAnnuity }) => premiumAnnuity],
    ...amount("PV expenses", ({ pvExpenses }) => pvExpenses),
    ...unless(0, periods, "Commission", ({ commissionAnnuity }) => commissionAnnuity),
    ...unless(0, periods, "Renewal annuity", ({ renewalAnnuity = 0 }) => renewalAnnuity),
    ...amount("PV renewal premiums", ({ pvRenewalPremiums = 0 }) => pvRenewalPremiums),
    ...amount("PV renewal commission", ({ pvRenewalCommissions = 0 }) => pvRenewalCommissions),
  ]);
}

const netPremiumsSheet = (years: readonly NetPremiumYear[] = []): ReportSheet[] =>
  filledSheet("Net premiums by year", years, [
    ["Year", "integer", ({ policyYear }) => policyYear],
    ["Segment", "integer", ({ segment }) => segment],
    ["Premium", "money", ({ premium }) => premium],
    ["PV claims", "rate", ({ pvClaims }) => pvClaims],
    ["Annuity", "number", ({ annuity }) => annuity],
    ["Net premium", "rate", ({ netPremium }) => netPremium],
    ["Unitary net premium", "rate", ({ unitaryNetPremium }) => unitaryNetPremium],
  ]);

const stepsSheet = (name: string, steps: readonly Step[]): ReportSheet[] =>
  filledSheet(name, steps, [
    ["Step", "text", (step) => step.name],
    ["Symbol", "text", ({ symbol }) => symbol],
    ["Value", "number", ({ value }) => value],
    ["From", "text", ({ formula, figures }) => (figures ? `${formula} = ${figures}` : formula)],
  ]);

export function explanationReport(explanation: Explanation, title: string): Report {
  const { rules, notes, rates, periods, netPremiumSteps, grossPremiumSteps, reserve, warnings } = explanation;
  const sources = new Map(
    rules.flatMap((rule) => rule.sources).map((source) => [source.fileHash + source.name, source]),
  );
  return {
    title,
    sheets: [
      ...filledSheet("Rules", rules, [
        ["Rule", "text", ({ section, path }) => path ?? section],
        ["For", "text", ({ appliesTo }) => appliesTo],
        ["Says", "text", ({ description }) => description],
      ]),
      ...filledSheet(
        "Sources",
        [...sources.values()],
        [
          ["Table", "text", ({ name }) => name],
          ["Provider", "text", ({ provider }) => provider],
          ["SHA-256 of the file", "text", ({ fileHash }) => fileHash],
        ],
      ),
      ...filledSheet("Conventions", notes, [["Note", "text", (note) => note]]),
      ...ratesSheet(rates),
      ...periodsSheet("Working", periods),
      ...stepsSheet("Net premium", netPremiumSteps),
      ...netPremiumsSheet(explanation.netPremiums),
      ...stepsSheet("Gross premium", grossPremiumSteps),
      ...periodsSheet("Reserve working", reserve?.periods ?? []),
      ...stepsSheet("Reserve", reserve?.steps ?? []),
      ...warningsSheet(warnings),
    ],
  };
}
