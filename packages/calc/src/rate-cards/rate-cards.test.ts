import { describe, expect, it } from "vitest";
import type { Basis, Model, MortalityRule, Product } from "../documents/model.js";
import { quote } from "../quotes/quote.js";
import { compareRateCards } from "./compare-rate-cards.js";
import { rateCard } from "./rate-card.js";

const table = { makeham: { a: 0.00022, b: 2.7e-6, c: 1.124 } };
const mortality: MortalityRule[] = [
  { when: { sex: "M", riskClass: "smoker" }, table, multiplier: 2 },
  { when: { sex: "M", riskClass: "nonsmoker" }, table },
  { when: { sex: "F", riskClass: "Smoker" }, table, multiplier: 1.5 },
  { when: { sex: "F", riskClass: "Non-Smoker" }, table, multiplier: 0.8 },
];
const stat: Basis = { method: "crvm", mortality, interest: [{ rate: 0.03 }] };
const gaap: Basis = { method: "ldti", mortality, interest: [{ rate: 0.05 }], pricing: { load: 0.25 } };
const term: Product = {
  code: "TERM",
  kind: "term",
  termYears: 20,
  bases: { statutory: "stat", gaap: "gaap" },
};
const life: Product = { code: "WL", kind: "whole-life", bases: { statutory: "stat", gaap: "other" } };
const model: Model = { products: [term, life], bases: { stat, gaap, other: gaap } };
const withGaap = (changes: Partial<Basis>): Model => ({
  ...model,
  bases: { ...model.bases, gaap: { ...gaap, ...changes } },
});
const issueYear = 2026;

describe("rateCard", () => {
  it("has each sex and class that the rules name, however they spell it", () => {
    const { rows } = rateCard(model, "TERM", { issueYear, issueAges: [40] });
    expect(rows.map(({ sex, riskClass }) => `${sex} ${riskClass}`)).toEqual([
      "M smoker",
      "M nonsmoker",
      "F smoker",
      "F nonsmoker",
    ]);
  });

  it("leaves out an unnamed class that only one of the bases can price", () => {
    const bases = { ...model.bases, stat: { ...stat, mortality: [{ table }] } };
    expect(rateCard({ ...model, bases }, "TERM", { issueYear, issueAges: [40] }).rows).toHaveLength(4);
  });

  it("puts the statutory, GAAP and gross premiums of a quote side by side", () => {
    const options = {
      issueYear,
      issueAges: [45],
      termYears: [10],
      sexes: ["F" as const],
      riskClasses: ["smoker"],
      sumAssured: 250_000,
    };
    const policy = {
      issueAge: 45,
      termYears: 10,
      sex: "F" as const,
      riskClass: "smoker",
      sumAssured: 250_000,
    };
    const [onStat, onGaap] = [stat, gaap].map((basis) => quote({ basis, product: term, policy }));
    expect(rateCard(model, "TERM", options).rows).toMatchObject([
      { statutory: onStat!.netPremium, gaap: onGaap!.netPremium, gross: onGaap!.grossPremium, error: null },
    ]);
  });

  it("sets the mean market premium beside the gross, scaled to the card's sum assured", () => {
    const quoted = { issueAge: 37, sex: "M" as const, riskClass: "Non Smoker" };
    const market = [
      { ...quoted, annualPremium: 100 },
      { ...quoted, annualPremium: 700, sumAssured: 500_000 },
      { ...quoted, riskClass: "preferred", annualPremium: 1 },
    ];
    const { rows, warnings } = rateCard(model, "TERM", { issueYear, market });
    const [row, ...others] = rows.filter((candidate) => candidate.market !== null);
    expect(others).toEqual([]);
    expect(row).toMatchObject({
      issueAge: 37,
      sex: "M",
      riskClass: "nonsmoker",
      market: 120,
      aboveMarket: row!.gross! / 120 - 1,
    });
    expect(warnings).toContain("No row has the age, term, sex and class of 1 of the 3 market premiums.");
  });

  it("says why a premium is missing, and still gives the others", () => {
    const [row] = rateCard(withGaap({ mortality: mortality.slice(1) }), "TERM", {
      issueYear,
      issueAges: [40],
      sexes: ["M"],
      riskClasses: ["smoker"],
    }).rows;
    expect(row).toMatchObject({
      statutory: expect.any(Number),
      gaap: null,
      gross: null,
      error: expect.stringContaining("No rule matches"),
    });
  });

  it("refuses an unknown product, a card with no premium at all, and one that is too large", () => {
    const upTo = (last: number) => Array.from({ length: last }, (_, index) => index + 1);
    expect(() => rateCard(model, "TREM", { issueYear })).toThrow("Did you mean TERM?");
    expect(() => rateCard(model, "TERM", { issueYear, riskClasses: ["preferred"] })).toThrow(
      "No rule matches",
    );
    expect(() => rateCard(model, "TERM", { issueYear, issueAges: upTo(80), termYears: upTo(30) })).toThrow(
      "the limit is 5000",
    );
  });
});

describe("compareRateCards", () => {
  const moved = (after: Model) =>
    compareRateCards(model, after, issueYear).filter(({ gross }) => gross.before !== gross.after);

  it("leaves out the products that a change cannot reach", () => {
    const changes = compareRateCards(model, withGaap({ pricing: { load: 0.5 } }), issueYear);
    expect(new Set(changes.map(({ product }) => product))).toEqual(new Set(["TERM"]));
    for (const { statutory, gross } of changes) {
      expect(statutory.after).toBe(statutory.before);
      expect(gross.after! / gross.before!).toBeCloseTo(1.2, 12);
    }
  });

  it("finds a change that starts with a later year of issue", () => {
    const changes = moved(
      withGaap({ interest: [{ when: { issueYears: [2030, null] }, rate: 0.02 }, { rate: 0.05 }] }),
    );
    expect(new Set(changes.map((change) => change.issueYear))).toEqual(new Set([2030]));
  });

  it("finds a change to one select year at an age between the usual ones", () => {
    const adjustments = [
      { ages: [43, 43] as [number, number], policyYears: [1, 1] as [number, number], factor: 3 },
    ];
    const changes = moved(withGaap({ mortality: mortality.map((rule) => ({ ...rule, adjustments })) }));
    expect(new Set(changes.map(({ issueAge }) => issueAge))).toEqual(new Set([43]));
  });

  it("shows a new product with no premium before", () => {
    const changes = compareRateCards({ ...model, products: [term] }, model, issueYear);
    expect(changes[0]).toMatchObject({ product: "WL", gross: { before: null, after: expect.any(Number) } });
  });
});

it("warns where the pricing basis adds nothing to the net premium, whatever the statutory basis adds", () => {
  const warned = (one: Model) => rateCard(one, "TERM", { issueYear }).warnings.join();
  expect(warned(model)).not.toContain("equals the net premium");
  expect(warned(withGaap({ pricing: undefined }))).toContain("equals the net premium");
});
