import fc from "fast-check";
import { expect, it } from "vitest";
import { anyLifeProduct, anyRequest, seeded } from "./cases.fixture.js";
import { discountingOf } from "./discounting.js";
import { ACTIVE } from "./flows.js";
import { PaymentTally } from "./payment-tally.js";
import { policyCell } from "./policy-cell.js";
import { Workspace } from "./workspace.js";

it("spreads pooled lives over the months as each policy's own flows fall", () => {
  const anyMonths = fc.array(fc.constantFrom(1, 12, 13, 119, 120, 121), { minLength: 3, maxLength: 5 });
  const property = fc.property(anyRequest(anyLifeProduct), anyMonths, (request, months) => {
    const conventions = {
      ...request.basis.conventions,
      fractionalAges: "udd",
      ageAt: "month-start",
    } as const;
    const terms = { ...request, basis: { ...request.basis, conventions } };
    const [pooled, plain] = [0, 1].map(() => new PaymentTally(discountingOf({ rate: 0 })));
    months.forEach((month, index) => {
      const policy = { ...request.policy, issueAge: request.policy.issueAge + 3 * index };
      const cell = policyCell(terms, policy, new Workspace());
      pooled!.add(cell, month, ACTIVE, 1 + index);
      plain!.addByMonth(cell, month, ACTIVE, 1 + index);
    });
    const [got, wanted] = [pooled!.byHalfMonth(), plain!.byHalfMonth()];
    const gaps = [...got.keys(), ...wanted.keys()].map((at) => Math.abs((got[at] ?? 0) - (wanted[at] ?? 0)));
    expect(wanted.length).toBeGreaterThanOrEqual(months.some((month) => month < 119) ? 1 : 0);
    expect(Math.max(0, ...gaps)).toBeLessThan(1e-13);
  });
  fc.assert(property, seeded(80));
});
