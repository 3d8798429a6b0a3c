import { stringify } from "yaml";
import { toTyped } from "../forms/decimal";

/** The last key of a conflict's path decides its unit. Steps such as `age=60` only say which of its rates it is. */
const PER_MILLE = ["ultimate", "select"];
const PERCENT = [
  ...["multiplier", "adjustments", "scale", "claimantMortality", "recovery"],
  ...["rate", "rates", "spot", "ofPremium", "inflation", "costOfCapital", "decay", "floor"],
];

/** One side of a conflict: a rate in the unit in which the forms take it, and anything larger as YAML. */
export function conflictValue(path: string, value: unknown): string {
  if (value == null) return "Not there";
  const numbers: unknown[] = [value].flat();
  if (!numbers.every((each) => typeof each === "number")) return stringify(value).trimEnd();
  const key = path.split("/").findLast((step) => [...PER_MILLE, ...PERCENT].includes(step)) ?? "";
  if (PER_MILLE.includes(key))
    return `${numbers.map((rate) => toTyped(rate, "per-mille")).join(", ")} per 1,000`;
  return numbers.map((each) => (key ? `${toTyped(each, "percent")}%` : String(each))).join(", ");
}
