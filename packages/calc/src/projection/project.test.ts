import fc from "fast-check";
import { expect, it } from "vitest";
import { policyColumnsOf } from "../portfolio/policy-columns-builder.js";
import { quote } from "../quotes/quote.js";
import { anyRequest, basisOf, expectNear, seeded, SULT } from "../cash-flows/cases.fixture.js";
import { project } from "./project.js";

it("gives the present values of a quote at issue", () => {
  fc.assert(
    fc.property(anyRequest(), (given) => {
      const request = { ...given, basis: { ...given.basis, method: "best-estimate" } } as const;
      const { pvBenefits, premiumCharged, premiumAnnuity, reserves } = quote(request);
      const atIssue = project(request).months[0]!;
      expectNear(atIssue.pvBenefits, pvBenefits);
      expectNear(atIssue.pvPremiums, premiumCharged * premiumAnnuity);
      expectNear(atIssue.reserve, reserves[0]!, pvBenefits);
    }),
    seeded(40),
  );
});

it("warns where the premium that it charges is only the net one", () => {
  const warned = (sections: object, annualPremium?: number) =>
    project({
      basis: basisOf(sections),
      product: { kind: "endowment", termYears: 3 },
      policy: { issueAge: 40, sumAssured: 1000, annualPremium },
    }).warnings.some((warning) => warning.includes("equals the net premium"));
  expect([warned({}), warned({}, 400), warned({ pricing: { load: 0 } })]).toEqual([true, false, false]);
});

it.each([3, 100])("gives a file of %i ages the sum of its policies' own cash flows", (ages) => {
  const terms = {
    basis: basisOf({
      lapse: [{ rates: [0.1, 0.03] }],
      expenses: [{ atIssue: 90, perPolicy: [20], ofPremium: [0.4, 0] }],
    }),
    product: { kind: "endowment", termYears: 3 },
  } as const;
  // Cells that share their flows, policies that share a cell, and at 100 ages more cells than one batch holds.
  const policies = Array.from({ length: 4 * ages }, (_, index) => ({
    issueAge: index % ages,
    sex: index < 3 * ages ? ("M" as const) : ("F" as const),
    premiumsPerYear: index < ages ? (12 as const) : (1 as const),
    sumAssured: 1000 + 37 * index,
    annualPremium: index % 5 ? undefined : 400,
  }));
  const records = policies.map((policy, index) => ({ ...policy, id: `P${index}`, count: 2 }));
  const alone = policies.map((policy) => project({ ...terms, policy }).months);
  for (const { month, ...totals } of project({ ...terms, policies: policyColumnsOf(records) }).months) {
    for (const [name, total] of Object.entries(totals)) {
      expectNear(total, 2 * alone.reduce((sum, months: any) => sum + months[month][name], 0), 1e3);
    }
  }
});

it("pays the sum assured exactly once on a whole life", () => {
  const policy = { issueAge: 60, sumAssured: 1000 };
  const { months } = project({ basis: basisOf(), product: { kind: "whole-life" }, policy });
  expectNear(
    months.reduce((sum, { benefits }) => sum + benefits, 0),
    1000,
  );
});

it.each([30, 600])(
  "projects a file of %i policies as the sum of its policies, each with its own rounding",
  (size) => {
    const basis = basisOf({
      mortality: [{ when: { riskClass: "smoker" }, table: SULT, multiplier: 2 }, { table: SULT }],
      interest: [{ when: { issueYears: [null, 2020] }, rate: 0.03 }, { rate: 0.05 }],
      expenses: [{ atIssue: 100, perPolicy: [40], ofPremium: [0.5, 0.02] }],
    });
    const product = { kind: "term", premiumsPerYear: 12 } as const;
    const records = Array.from({ length: size }, (_, index) => ({
      id: `P${index}`,
      issueAge: 25 + (index % 41),
      issueYear: 2019 + (index % 3),
      termYears: 1 + (index % 5),
      sex: index % 2 ? ("M" as const) : ("F" as const),
      riskClass: index % 7 ? "nonsmoker" : "smoker",
      sumAssured: 10_000 + 137 * index,
      annualPremium: index % 4 ? undefined : 300,
      count: 1 + (index % 3) / 2,
    }));
    const { months } = project({ basis, product, policies: policyColumnsOf(records) });
    const each = records.map(({ count, ...policy }) => ({ count, ...project({ basis, product, policy }) }));
    for (const month of [0, 1, 12, 59, 60]) {
      for (const key of ["premiums", "benefits", "expenses", "commissions", "reserve"] as const) {
        expectNear(
          months[month]![key],
          each.reduce((sum, one) => sum + one.count * (one.months[month]?.[key] ?? 0), 0),
        );
      }
    }
  },
);

it("names the policy that a basis cannot project", () => {
  const policies = policyColumnsOf([{ id: "OLD-1", issueAge: 140, sumAssured: 1 }]);
  expect(() => project({ basis: basisOf(), product: { kind: "whole-life" }, policies })).toThrow(
    /Policy OLD-1.*age 140/,
  );
});
