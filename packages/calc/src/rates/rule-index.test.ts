import fc from "fast-check";
import { expect, it } from "vitest";
import { seeded } from "../cash-flows/cases.fixture.js";
import type { Rule, RuleSubject } from "../documents/when.js";
import { ruleIndexOf, searchRules } from "./rule-index.js";

const anyEnd = fc.constantFrom(null, 10, 11, 20, 30);
const anyBand = fc.tuple(anyEnd, anyEnd);
const anyName = fc.constantFrom("a", "A ", "b", "c");
const anyNumber = fc.constantFrom(9, 10, 10.5, 11, 20, 21, 30, Infinity);
const sometimes = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined, freq: 2 });

const anyRule = fc.record({
  when: fc.record({
    sex: sometimes(fc.constantFrom("M", "F")),
    riskClass: sometimes(fc.array(anyName, { minLength: 1, maxLength: 2 })),
    sumAssured: sometimes(anyBand),
    levelYears: sometimes(anyBand),
    attributes: sometimes(fc.record({ channel: anyName })),
  }),
});
const anyPolicy = fc.record({
  sex: fc.option(fc.constantFrom("M", "F", "U"), { nil: undefined }),
  riskClass: fc.option(fc.oneof(anyName, fc.constant("other")), { nil: undefined }),
  sumAssured: anyNumber,
  levelYears: fc.option(anyNumber, { nil: undefined }),
  attributes: fc.record({ Channel: fc.oneof(anyName, fc.constant("")) }),
});

it("finds for each policy the rule that a search finds", () => {
  const policies = fc.sample(anyPolicy, seeded(600)) as RuleSubject[];
  for (const rules of fc.sample(fc.array(anyRule, { minLength: 1 }), seeded(40)) as Rule[][])
    expect(policies.map(ruleIndexOf(rules))).toEqual(policies.map((policy) => searchRules(rules, policy)));
});
