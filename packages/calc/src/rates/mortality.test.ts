import { expect, it } from "vitest";
import type { MortalityRule } from "../documents/model.js";
import { LIMITS } from "../base/limits.js";
import { quote } from "../quotes/quote.js";
import { basisOf, expectNear } from "../cash-flows/cases.fixture.js";
import { mortalityRates } from "./mortality.js";

const ultimate = { 60: 0.1, 61: 0.2, 62: 0.4, 63: 1 };
const ratesAt = (issueAge: number, rule: MortalityRule, shock?: number) =>
  mortalityRates(rule, { issueAge, issueYear: 2020 }, { shock }).rates;
const wholeLife = (issueAge: number, rule: MortalityRule) =>
  quote({
    basis: basisOf({ mortality: [rule], pricing: { load: 0 } }),
    product: { kind: "whole-life" },
    policy: { issueAge, sumAssured: 1 },
  });

it("gives one year of cover at the last age of a table", () => {
  const { pvBenefits, reserves, warnings } = wholeLife(63, { table: { ultimate } });
  expectNear(pvBenefits, 1 / 1.05);
  expect(reserves).toHaveLength(2);
  expect(reserves[1]).toBe(0);
  expect(warnings).toEqual([]);
});

it("warns of select rows that their file leaves in doubt, until the basis says what they are", () => {
  const source = { name: "t", fileHash: "", selectRowsInDoubt: true } as const;
  const table = { ultimate, select: { 60: [0.05] }, source };
  expect(wholeLife(60, { table }).warnings).toEqual([LIMITS.selectRows]);
  expect(wholeLife(60, { table: { ...table, selectRows: "issue-age" } }).warnings).toEqual([]);
});

it("closes a table that ends below 1 with a year at 1, and says so only where that year is reached", () => {
  const rule = { table: { ultimate: { 60: 0.1, 61: 0.2 } } };
  expect(ratesAt(60, rule)).toEqual([0.1, 0.2, 1]);
  expect(wholeLife(60, rule).warnings).toEqual([LIMITS.closedTable]);
  const product = { kind: "term", termYears: 2 } as const;
  expect(
    quote({
      basis: basisOf({ mortality: [rule], pricing: { load: 0 } }),
      product,
      policy: { issueAge: 60, sumAssured: 1 },
    }).warnings,
  ).toEqual([]);
});

it("runs select rates by time since issue, not by attained age", () => {
  const table = { ultimate, select: { 60: [0.01, 0.02], 61: [0.03, 0.04] } };
  expect(ratesAt(60, { table })).toEqual([0.01, 0.02, 0.4, 1]);
  expect(ratesAt(61, { table })).toEqual([0.03, 0.04, 1]);
  expect(ratesAt(60, { table: { ...table, selectRows: "attained-age" } })).toEqual([0.01, 0.04, 0.4, 1]);
});

it("gives the ultimate rates from the first year where a table has no select rates, or they are ignored", () => {
  expect(ratesAt(61, { table: { ultimate } })).toEqual([0.2, 0.4, 1]);
  expect(ratesAt(61, { table: { ultimate, select: { 61: [0.03] } }, ultimateOnly: true })).toEqual([
    0.2, 0.4, 1,
  ]);
});

it("keeps a table scaled through adjustment, improvement and a shock, and leaves the table itself alone", () => {
  const table = { ultimate };
  const rule: MortalityRule = {
    table,
    multiplier: 0.5,
    adjustments: [{ ages: [61, null], policyYears: [1, 2], factor: 1.2 }],
    improvement: { baseYear: 2019, rate: 0.1 },
  };
  const expected = [0.1 * 0.9, 0.2 * 1.2 * 0.81, 0.4 * 0.729].map((rate) => rate * 0.5 * 1.1);
  const rates = ratesAt(60, rule, 1.1);
  expected.forEach((rate, year) => expectNear(rates[year], rate));
  expect(rates[3]).toBe(1);
  expect(ratesAt(60, { table })).toEqual([0.1, 0.2, 0.4, 1]);
});

it("multiplies the filled ages of an abridged table too", () => {
  const table = { ultimate: { 60: 0.01, 62: 0.04, 63: 1 }, fill: "geometric" } as const;
  expectNear(ratesAt(60, { table, multiplier: 2 })[1], 0.04);
});

it("ends cover with the first year whose rate is capped at 1", () => {
  expect(ratesAt(60, { table: { ultimate }, multiplier: 6 })).toEqual([0.1 * 6, 1]);
});

it("refuses an age that the table does not hold, and lets no neighbour stand in", () => {
  expect(() => wholeLife(59, { table: { ultimate } })).toThrow(/mortality\[0\].*age 59.*ages 60 to 63/);
  expect(() => wholeLife(64, { table: { ultimate } })).toThrow(/age 64/);
  expect(() => wholeLife(61, { table: { ultimate, select: { 60: [0.01] } } })).toThrow(
    /no select rate at age 61/,
  );
});
