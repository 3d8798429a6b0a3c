import fc from "fast-check";
import { expect, it } from "vitest";
import { expectNear, seeded } from "../cash-flows/cases.fixture.js";
import { policyCell } from "../cash-flows/policy-cell.js";
import { Workspace } from "../cash-flows/workspace.js";
import { reserverByYear } from "./by-year.js";
import { anyTerm, requestOf } from "./naive-term.fixture.js";
import { netPremiumAt } from "./schedules.js";

/** Multiples of the term's own amounts, which put a cell's policies on both sides of each break and limit. */
const anyPolicies = fc.array(
  fc.record({
    size: fc.constantFrom(0, 0.01, 1, 1, 1, 7),
    price: fc.constantFrom(0, 0.3, 1, 1, 2, 6, 40),
    at: fc.nat(1000),
    mean: fc.boolean(),
  }),
  { minLength: 8, maxLength: 8 },
);

function outcomeOf<T>(compute: () => T): T | string {
  try {
    return compute();
  } catch (error) {
    return (error as Error).message;
  }
}

it.each(["xxx", "vm20-npr"])("gives each policy of a cell its own figures or refusal, under %s", (method) => {
  const seen = new Set<string>();
  const property = fc.property(anyTerm, anyPolicies, (term, policies) => {
    const request = requestOf(term, method);
    const [fast, plain] = [0, 1].map(() =>
      reserverByYear(policyCell(request, request.policy, new Workspace()))!,
    );
    for (const { size, price, at, mean } of policies) {
      const [sumAssured, premium] = [size * term.sumAssured, price * request.policy.annualPremium!];
      const moment = { month: 1 + (at % (at % 3 ? 12 * term.years + 13 : 12)), mean };
      const got = outcomeOf(() => fast!.figures(sumAssured, premium, moment));
      const policy = outcomeOf(() => plain!.policy(sumAssured, premium));
      if (typeof got === "string" || typeof policy === "string") {
        expect(got).toBe(policy);
        seen.add("refused");
        continue;
      }
      const { basic, deficiency, holding } = policy.at(moment);
      const scale = sumAssured / 100;
      expectNear(got.basic, basic, scale, 1e-11);
      expectNear(got.deficiency, deficiency, scale, 1e-11);
      expectNear(got.netPremium, netPremiumAt(holding, moment.month), scale, 1e-11);
      seen.add(policy.schedule.segments.length > 1 ? "segments" : "one segment");
    }
    expect(fast!.limits).toEqual(plain!.limits);
  });
  fc.assert(property, seeded(150));
  expect(seen.size).toBe(3);
});
