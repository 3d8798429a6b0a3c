import { listed, namesIn, plainName, type Rule, ruleListsOf } from "@basisbook/calc";
import { changedProducts } from "../checks/model-parts.js";
import { basisPairs, type Sides } from "./basis-pairs.js";

/** A new product or risk class has no earlier premium that its own could be compared with. */
export function newBusinessReasons(sides: Sides): string[] {
  const newClasses = (name: string, before: readonly Rule[], after: readonly Rule[]): string[] => {
    const known = namesIn(before, "riskClass").map(plainName);
    const added = namesIn(after, "riskClass").filter((written) => !known.includes(plainName(written)));
    return added.length > 0 ? [`${name} has a new risk class: ${listed(added, "and")}.`] : [];
  };
  const reasons = [
    ...changedProducts(sides).flatMap(({ was, is }) => (was ? [] : `Product ${is.code} is new.`)),
    ...basisPairs(sides).flatMap(({ key, was, is, movedBy }) =>
      was
        ? newClasses(
            movedBy ? `Product ${movedBy}` : `Basis ${key}`,
            ruleListsOf(was).flat(),
            ruleListsOf(is).flat(),
          )
        : [],
    ),
  ];
  return [...new Set(reasons)];
}
