import fc from "fast-check";
import { expect, it } from "vitest";
import type { Basis } from "../documents/model.js";
import { MAX_YEARS } from "../rates/mortality.js";
import { anyLifeProduct, anyRequest, basisOf, between, expectNear, seeded, SULT } from "./cases.fixture.js";
import type { Cell } from "./cell.js";
import { discountingOf } from "./discounting.js";
import { ACTIVE, Flows } from "./flows.js";
import { policyCell } from "./policy-cell.js";
import { PresentValues } from "./present-values.js";
import {
  ANNUITY,
  BENEFITS,
  type Figure,
  INCOME,
  INSURANCE_IN_FORCE,
  maintenanceOn,
  RENEWAL_FEE,
  RENEWAL_FEE_INCOME,
  RENEWAL_RATE_INCOME,
  RENEWAL_RATES,
  spanColumn,
  SpanValues,
} from "./span-values.js";
import { Workspace } from "./workspace.js";
import { YearlyFlows } from "./yearly-flows.js";

const CURRENT = discountingOf({ spot: { 1: 0.02, 2.5: 0.045, 20: 0.03 } });

const anyRenewable = fc.record({
  kind: fc.constant("term" as const),
  expiryAge: fc.constant(95),
  levelYears: fc.integer({ min: 1, max: 15 }),
  policyFee: fc.constant(60),
  premiumsPerYear: fc.constantFrom(1 as const, 4 as const, 12 as const),
  renewalRates: fc.constant([{ table: SULT, multiplier: 3 }]),
});

/** A lapse rate of 1 leaves nobody from issue, though a later policy still has its values. */
const anyLapses = fc.record({
  rates: fc.array(fc.oneof(between(0, 0.3), fc.constantFrom(0, 1)), { minLength: 1, maxLength: 4 }),
  shockLapse: between(0, 0.95),
});

const anyCell = fc
  .tuple(anyRequest(fc.oneof(anyLifeProduct, anyLifeProduct, anyRenewable)), anyLapses)
  .map(([{ basis, product, policy }, lapse]) => {
    const conventions = { ...basis.conventions, fractionalAges: "udd", ageAt: "month-start" } as const;
    const even: Basis = { ...basis, method: "best-estimate", conventions, lapse: [lapse] };
    return { basis: even, product, policy };
  });

const figuresOf = ({ renewal }: Cell): Figure[] => [
  BENEFITS,
  ANNUITY,
  INCOME,
  INSURANCE_IN_FORCE,
  maintenanceOn((rule) => rule),
  ...(renewal ? [RENEWAL_RATES, RENEWAL_FEE, RENEWAL_RATE_INCOME, RENEWAL_FEE_INCOME] : []),
];

const monthsOf = ({ cover: { months } }: Cell, share: number) => [
  0,
  7,
  12,
  Math.floor(share * months),
  months - 1,
  months,
  months + 1,
];

it("sums every payment a year at a time as it does month by month, on either curve", () => {
  fc.assert(
    fc.property(anyCell, between(0, 1), (request, share) => {
      const cell = policyCell(request, request.policy, new Workspace());
      for (const current of [undefined, CURRENT]) {
        for (const month of monthsOf(cell, share)) {
          const pv = new PresentValues(cell, month, ACTIVE, current);
          if (pv.ended) continue;
          expect(pv.source).toBeInstanceOf(YearlyFlows);
          const monthly = (figure: Figure, from = 0, end = MAX_YEARS + 1) =>
            figure(pv.flows!, cell).reduce(
              (sum, stream) =>
                sum + stream.sumInYears(current ?? cell.discounting, current ? month : 0, month, from, end),
              0,
            ) / pv.divisor;
          for (const figure of figuresOf(cell))
            expectNear(pv.valueOfStreams(figure(pv.source!, cell)), monthly(figure), 1e-6, 1e-11);
          const year = Math.floor(month / 12) + 1;
          expectNear(
            pv.benefitsBetween(12 * year, 12 * year + 24),
            monthly(BENEFITS, year, year + 2),
            1e-6,
            1e-11,
          );
        }
      }
    }),
    seeded(60),
  );
});

it("puts each benefit in the same year from the date as it does month by month", () => {
  fc.assert(
    fc.property(anyCell, between(0, 1), (request, share) => {
      const cell = policyCell(request, request.policy, new Workspace());
      for (const month of monthsOf(cell, share).slice(1)) {
        const pv = new PresentValues(cell, month, ACTIVE, CURRENT);
        const [yearly, monthly] = [new Float64Array(MAX_YEARS + 1), new Float64Array(MAX_YEARS + 1)];
        pv.addBenefitsByYear(yearly, 1);
        for (const stream of pv.flows?.benefits ?? [])
          stream.addByYear(monthly, CURRENT, month, 1 / pv.divisor);
        const furthest = Math.max(...monthly.map((value, year) => Math.abs(value - yearly[year]!)));
        expect(furthest).toBeLessThanOrEqual(1e-12 * pv.benefits());
      }
    }),
    seeded(60),
  );
});

it("gives a span's months the bits that each has alone, however the cover is summed", () => {
  fc.assert(
    fc.property(fc.oneof(anyCell, anyRequest()), between(0, 1), (request, share) => {
      const cell = policyCell(request, request.policy, new Workspace());
      const alone = policyCell(request, request.policy, new Workspace());
      const [values, column, months] = [new SpanValues(true), spanColumn(), monthsOf(cell, share)];
      for (const month of months) values.add(month);
      for (const current of [undefined, CURRENT]) {
        values.open(cell, current);
        for (const figure of figuresOf(cell)) {
          values.write(figure, column);
          const expected = months.map((month) => {
            const pv = PresentValues.atDate(alone, month, ACTIVE, current);
            return pv.valueOfStreams(pv.source && figure(pv.source, alone));
          });
          expect([...column.subarray(0, months.length)]).toEqual(expected);
        }
      }
    }),
    seeded(40),
  );
});

it("follows a life month by month where too few reach its last years to be counted", () => {
  const table = { ultimate: Object.fromEntries(Array.from({ length: 101 }, (_, age) => [age, 0.999999])) };
  const request = { basis: basisOf({ mortality: [{ table }] }), product: { kind: "whole-life" as const } };
  const pv = new PresentValues(policyCell(request, { issueAge: 20 }, new Workspace()), 12 * 70);
  expect(pv.source).toBeInstanceOf(Flows);
  expectNear(pv.benefits(), 1 / 1.05, 1, 1e-6);
});
