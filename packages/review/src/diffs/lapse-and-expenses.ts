import type { ExpenseRule, LapseRule } from "@basisbook/calc";
import { figure, percent } from "./figures.js";
import { changesByYear, listByYear, listWords } from "./lists-by-year.js";
import type { Section } from "./section.js";

export const lapseSection: Section<LapseRule> = {
  key: "lapse",
  subject: "lapse rate",
  zeroWithoutRule: true,
  grids: [
    listByYear(
      { measure: "lapse", subject: "lapse rate", unit: "rate", rowAxis: "policyYear" },
      (rule) => rule.rates,
    ),
  ],
  terms: (rule) => [
    ...(rule?.source ? [{ key: "source", words: "table", value: rule.source.name }] : []),
    { key: "rates", words: "rates", value: listWords(rule?.rates) },
    ...(rule?.shockLapse
      ? [{ key: "shockLapse", words: "shock lapse", value: percent(rule.shockLapse), subject: "shock lapse" }]
      : []),
  ],
  phrases: changesByYear,
};

export const expenseSection: Section<ExpenseRule> = {
  key: "expenses",
  subject: "expense basis",
  zeroWithoutRule: true,
  grids: [
    listByYear(
      { measure: "perPolicy", subject: "expense per policy", unit: "amount", rowAxis: "policyYear" },
      (rule) => rule.perPolicy,
    ),
    listByYear(
      { measure: "ofPremium", subject: "expense on premium", unit: "rate", rowAxis: "policyYear" },
      (rule) => rule.ofPremium,
    ),
  ],
  terms: (rule) => [
    {
      key: "atIssue",
      words: "at issue",
      value: figure(rule?.atIssue ?? 0),
      subject: "expense at issue",
      isNamed: true,
    },
    { key: "perPolicy", words: "per policy", value: listWords(rule?.perPolicy, figure) },
    { key: "ofPremium", words: "on premium", value: listWords(rule?.ofPremium) },
    {
      key: "inflation",
      words: "inflation",
      value: percent(rule?.inflation ?? 0),
      subject: "expense inflation",
    },
  ],
  phrases: changesByYear,
};
