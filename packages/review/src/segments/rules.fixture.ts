import type { When } from "@basisbook/calc";
import fc from "fast-check";

export const SEEDED = { seed: 20260101, numRuns: 300 };

export const anyWhen = fc.record(
  {
    product: fc.constantFrom("TERM", "WL"),
    sex: fc.constantFrom("M", "F"),
    riskClass: fc.constantFrom("smoker", "nonsmoker"),
    issueYears: fc.constantFrom([null, 2015], [2010, 2020], [2018, null]),
  },
  { requiredKeys: [], noNullPrototype: true },
) as fc.Arbitrary<When>;

/** One of every kind of policy that `anyWhen` can tell apart. */
export const POLICIES = ["TERM", "WL", "OTHER"].flatMap((product) =>
  (["M", "F", "U"] as const).flatMap((sex) =>
    ["smoker", "nonsmoker", "other"].flatMap((riskClass) =>
      [2005, 2012, 2016, 2019, 2025].map((issueYear) => ({ product, sex, riskClass, issueYear })),
    ),
  ),
);

/** A plain first match, written apart from the code under test. */
export function ruleFor<R extends { when?: When }>(rules: readonly R[], policy: (typeof POLICIES)[number]) {
  return rules.find(
    ({ when = {} }) =>
      (["product", "sex", "riskClass"] as const).every((key) => (when[key] ?? policy[key]) === policy[key]) &&
      policy.issueYear >= (when.issueYears?.[0] ?? 0) &&
      policy.issueYear <= (when.issueYears?.[1] ?? 9999),
  );
}
