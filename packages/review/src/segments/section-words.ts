import type { Band } from "@basisbook/calc";
import { bandAddress } from "./policy-space.js";
import { bandWords } from "./segment-words.js";

const WORDS: Readonly<Record<string, string>> = {
  ageAt: "age taken at",
  atIssue: "expense at issue",
  baseYear: "base year",
  benefitMonths: "benefit period",
  between: "interpolation",
  claims: "claim timing",
  deferralYears: "deferral",
  expenses: "expense",
  gaap: "GAAP basis",
  inflation: "expense inflation",
  lapses: "lapse timing",
  ofPremium: "expense on premium",
  perPolicy: "expense per policy",
  premiumYears: "premium term",
  solvency: "Solvency II basis",
  spot: "spot curve",
  statutory: "statutory basis",
  termYears: "term",
  timing: "payment timing",
  waitingMonths: "waiting period",
};

/** A document's key as an actuary says it. */
export function keyWords(key: string): string {
  return Object.hasOwn(WORDS, key) ? WORDS[key]! : key.replace(/[A-Z]/g, (c) => ` ${c.toLowerCase()}`);
}

interface AdjustmentBands {
  readonly ages?: Band | undefined;
  readonly policyYears?: Band | undefined;
}

export function adjustmentWords({ ages = [null, null], policyYears }: AdjustmentBands): string {
  return `at ${bandWords("age", ages)}${policyYears ? ` in ${bandWords("policy year", policyYears)}` : ""}`;
}

export function adjustmentAddress({ ages, policyYears }: AdjustmentBands): string {
  const bands = [bandAddress("ages", ages), bandAddress("policyYears", policyYears)];
  return bands.filter(Boolean).join(",") || "all";
}
