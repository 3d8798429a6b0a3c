import { type RateUnit, toTyped } from "./decimal";

const PER_MILLE = ["ultimate", "select"];
const PERCENT = [
  ...["multiplier", "adjustments", "scale", "claimantMortality", "recovery", "rate", "rates", "spot"],
  ...["ofPremium", "inflation", "load", "profit", "costOfCapital", "decay", "floor"],
  ...["shockLapse", "xFactors", "margins"],
];
const COUNTS = ["ages", "policyYears", "when"];

/** The unit in which the forms take the number under these keys of a document. The innermost that has one decides. */
export function unitAt(keys: readonly string[]): RateUnit {
  const key = keys.findLast((each) => [...PER_MILLE, ...PERCENT, ...COUNTS].includes(each)) ?? "";
  return PER_MILLE.includes(key) ? "per-mille" : PERCENT.includes(key) ? "percent" : "fraction";
}

export function withUnit(value: number, unit: RateUnit): string {
  return toTyped(value, unit) + { fraction: "", percent: "%", "per-mille": " per 1,000" }[unit];
}
