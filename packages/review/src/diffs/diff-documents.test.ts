import { describe, expect, it } from "vitest";
import { basis, table, typedTable } from "./basis.fixture.js";
import type { Diff } from "./diff.js";
import { diffApprovalPolicy, diffBasis, diffProduct } from "./diff-documents.js";

const texts = ({ sentences }: Diff) => sentences.map(({ text }) => text);
const diff = (before: object, after: object) => diffBasis(basis(before), basis(after));
const said = (before: object, after: object) => texts(diff(before, after));
const mortality = (...rules: object[]) => ({ mortality: rules.map((rule) => ({ table, ...rule })) });
const loaded = { adjustments: [{ ages: [55, 75], factor: 1.06 }] };
const maleSmoker = { when: { sex: "M", riskClass: "smoker" } };

describe("mortality", () => {
  it("names the lives, the change and the ages", () => {
    const { sentences, settings, grids } = diff(
      mortality(maleSmoker, {}),
      mortality({ ...maleSmoker, ...loaded }, {}),
    );
    const address = "mortality/sex=M,riskClass=smoker/ultimate";
    expect(sentences).toEqual([
      { section: "mortality", text: "Male smoker mortality +6% at ages 55–75", addresses: [address] },
    ]);
    expect(settings).toMatchObject([
      { label: "Mortality for male smoker: factor at ages 55–75", before: null, after: "106%" },
    ]);
    expect(grids).toMatchObject([{ address, segment: "Male smoker", changedCells: 21 }]);
    expect(grids[0]!.after[60]! / grids[0]!.before[60]!).toBeCloseTo(1.06, 12);
  });

  it("says a change that several rules share once", () => {
    const rules = (change: object) =>
      mortality(
        { when: { product: "SPIA" } },
        { when: { sex: "M" }, ...change },
        { when: { sex: "F" }, multiplier: 0.8, ...change },
      );
    expect(said(rules({}), rules(loaded))).toEqual(["Mortality +6% at ages 55–75, except SPIA"]);
  });

  it("reads a multiplier through the cap at 1", () => {
    expect(said(mortality({}), mortality({ multiplier: 1.5 }))).toEqual(["Mortality +50% at all ages"]);
    expect(said(mortality({ multiplier: 1.5 }), mortality({ multiplier: 1.2 }))).toEqual([
      "Mortality −20% at all ages",
    ]);
  });

  it("tells a change by policy year from one by age", () => {
    const early = { adjustments: [{ policyYears: [1, 5], factor: 0.9 }] };
    const late = { adjustments: [{ ages: [85, null], policyYears: [11, null], factor: 1.1 }] };
    const select = { table: typedTable(15) };
    expect(said(mortality({}), mortality(early))).toEqual(["Mortality −10% at all ages in policy years 1–5"]);
    expect(said(mortality({}), mortality(late))).toEqual([
      "Mortality +10% at ages 85 and over in policy years 11 onward",
    ]);
    expect(said(mortality(select), mortality({ ...select, ...loaded }))).toEqual([
      "Mortality +6% at ages 55–75",
    ]);
  });

  it("finds one edited cell of a select table", () => {
    const edited = typedTable(15);
    edited.select![40]![2]! *= 1.2;
    const result = diff(mortality({ table: typedTable(15) }), mortality({ table: edited }));
    expect(texts(result)).toEqual(["Mortality +20% at age 42 in policy year 3"]);
    const { rows, columns, after, changedCells } = result.grids[0]!;
    expect([changedCells, after[rows.indexOf(40) * columns.length + columns.indexOf(3)]]).toEqual([
      1,
      edited.select![40]![2],
    ]);
  });

  it("shows a swapped table by name and cell by cell", () => {
    const named = (name: string, rates: object) =>
      mortality({ table: { ...rates, source: { name, fileHash: name } } });
    const result = diff(named("Old", typedTable()), named("New", typedTable(10, 0.9)));
    expect(texts(result)).toEqual([
      "Mortality table Old → New",
      "Mortality changes by −55% to −10% at ages 20–100 (591 rates)",
    ]);
    expect(result.grids.map(({ measure, changedCells }) => [measure, changedCells])).toEqual([
      ["ultimate", 81],
      ["select", 510],
    ]);
  });

  it("says which ages a table gains and loses", () => {
    const ages = (...list: number[]) =>
      mortality({ table: { ultimate: Object.fromEntries(list.map((age) => [age, 0.1])) } });
    expect(said(ages(1, 2, 3), ages(2, 3, 4, 5)).slice(1)).toEqual([
      "Mortality gains 2 rates at ages 4–5",
      "Mortality loses 1 rate at age 1",
    ]);
  });

  it("notices a reordering that changes which rule wins, and only for the policies that it moves", () => {
    const [male, smoker] = [{ when: { sex: "M" } }, { when: { riskClass: "smoker" }, multiplier: 2 }];
    const result = diff(mortality(male, smoker), mortality(smoker, male));
    expect(texts(result)).toEqual(["Male smoker mortality +100% at all ages"]);
    expect(result.settings).toMatchObject([{ address: "mortality/order", after: "1. smoker; 2. male" }]);
  });

  it("says so when rules change and no rate does", () => {
    const [male, female] = [{ when: { sex: "M" } }, { when: { sex: "F" }, multiplier: 2 }];
    const result = diff(mortality(male, female), mortality(female, male));
    expect([texts(result), result.grids]).toEqual([
      ["Mortality is written differently, with no effect on any policy's rates"],
      [],
    ]);
  });

  it("says which policies lose their rule", () => {
    expect(said(mortality({}), mortality({ when: { sex: "M" } }))).toEqual([
      "Female and unisex mortality no longer has a rule",
    ]);
  });

  it("compares improvement rates and scales", () => {
    const flat = (rate: number) => mortality({ improvement: { baseYear: 2015, rate } });
    expect(said(flat(0.005), flat(0.01))).toEqual([
      "Mortality improvement 0.50% a year from 2015 → 1.00% a year from 2015",
    ]);
    const scale = (s: number) =>
      mortality({
        improvement: { baseYear: 2015, table: { scale: { 60: { 2016: 0.01, 2017: s }, 61: 0.02 } } },
      });
    const result = diff(scale(0.01), scale(0.015));
    expect(texts(result)).toEqual(["Mortality improvement changes by +50 bp a year at age 60"]);
    expect(result.grids).toMatchObject([{ columns: [2016, 2017], after: [0.01, 0.015, 0.02, 0.02] }]);
  });
});

describe("interest", () => {
  const curve = (spot: object, rest = {}) => ({ currentInterest: { spot, ...rest } });

  it("gives the issue years that a catch-all rule really holds", () => {
    const rules = (rate: number) => ({
      interest: [{ when: { issueYears: [null, 2020] }, rate: 0.035 }, { rate }],
    });
    expect(said(rules(0.03), rules(0.0275))).toEqual(["Valuation rate 3.00% → 2.75% for issues from 2021"]);
  });

  it("finds the years that a moved band edge affects", () => {
    const rules = (to: number) => ({
      method: "ldti",
      interest: [{ when: { issueYears: [null, to] }, rate: 0.04 }, { rate: 0.03 }],
    });
    expect(said(rules(2018), rules(2020))).toEqual(["Locked-in rate 3.00% → 4.00% for 2019–2020 issues"]);
  });

  it("tells a parallel shift, one moved term and a new interpolation apart", () => {
    const before = curve({ 1: 0.03, 10: 0.04 });
    expect(said(before, curve({ 1: 0.0325, 10: 0.0425 }))).toEqual(["Current rate +25 bp at every term"]);
    expect(said(before, curve({ 1: 0.03, 10: 0.041 }))).toEqual(["Current rate 4.00% → 4.10% at 10 years"]);
    expect(said(before, curve({ 1: 0.03, 10: 0.04 }, { between: "step" }))[0]).toBe(
      "Current rate interpolation log-linear → step",
    );
  });

  it("words a curve that gives way to a flat rate", () => {
    expect(said(curve({ 1: 0.03, 10: 0.04 }), { currentInterest: { rate: 0.05 } })).toEqual([
      "Current rate changes from a curve (3.00% at 1 year, 4.00% at 10 years) to 5.00%",
    ]);
  });
});

describe("the other sections", () => {
  const lapse = (...rates: number[]) => ({ lapse: [{ when: { product: "WL" }, rates }] });

  it("reads lapse lists with their last rate going on for ever", () => {
    expect(said(lapse(0.1, 0.05), lapse(0.1, 0.05, 0.04))).toEqual([
      "Lapse rate 5.00% → 4.00% in policy years 3 onward for WL",
    ]);
    expect(said(lapse(0.1, 0.08, 0.06, 0.04), lapse(0.11, 0.088, 0.066, 0.044))).toEqual([
      "Lapse rate +10% in every policy year for WL",
    ]);
    expect(said(lapse(0.05), {})).toEqual(["Lapse rate 5.00% → 0.00% in every policy year for WL"]);
  });

  it("gives each band of years that a study has scaled", () => {
    expect(said(lapse(0.1, 0.08, 0.06, 0.04, 0.03), lapse(0.11, 0.088, 0.054, 0.036, 0.03))).toEqual([
      "Lapse rate +10% in policy years 1–2 and −10% in policy years 3–4 for WL",
    ]);
  });

  it("speaks of expenses", () => {
    expect(
      said(
        { expenses: [{ perPolicy: [55], inflation: 0.02 }] },
        { expenses: [{ perPolicy: [60], atIssue: 1200, inflation: 0.02 }] },
      ),
    ).toEqual(["Expense at issue 0 → 1,200", "Expense per policy 55 → 60 in every policy year"]);
  });

  it("speaks of morbidity", () => {
    const incidence = { ultimate: { 20: 0.002, 65: 0.02 }, fill: "geometric" };
    expect(
      said(
        { morbidity: [{ incidence, recovery: [0.45, 0.2] }] },
        { morbidity: [{ incidence, recovery: [0.4, 0.2], multiplier: 1.1, claimantMortality: 5 }] },
      ),
    ).toEqual([
      "Claimant mortality 100% → 500%",
      "Claim incidence +10% at all ages",
      "Recovery rate 45.00% → 40.00% in claim year 1",
    ]);
  });

  it("speaks of the method, conventions, pricing and risk margin", () => {
    const after = {
      method: "fpt",
      conventions: { claims: "at-death" },
      pricing: { load: 0.2 },
      riskMargin: { costOfCapital: 0.0475 },
    };
    expect(said({ riskMargin: { costOfCapital: 0.06 } }, after)).toEqual([
      "Method: CRVM → full preliminary term",
      "Claim timing: end of year → moment of death",
      "Premium load: none → 20.00%",
      "Cost of capital: 6.00% → 4.75%",
    ]);
  });

  it("does not take a default that is now written out for a change", () => {
    expect(said({}, { conventions: { claims: "end-of-year" } })).toEqual([
      "Written differently, with no effect on any figure",
    ]);
    expect(diff({}, {})).toEqual({ sentences: [], settings: [], grids: [] });
  });

  it("describes a new basis, with nothing before it", () => {
    const result = diffBasis(null, basis(lapse(0.1, 0.05)));
    expect(texts(result)).toEqual(
      expect.arrayContaining([
        "Method: CRVM",
        "Valuation rate is set to 3.00%",
        "Lapse rate is set to 10.00%, then 5.00% for WL",
      ]),
    );
    expect(new Set(result.grids.flatMap(({ before }) => before))).toEqual(new Set([null]));
  });
});

describe("other documents", () => {
  it("speaks of a product's terms, bases and cash values", () => {
    const product = (terms: object, rule = {}): any => ({
      code: "WL",
      kind: "whole-life",
      bases: { statutory: "stat", gaap: "gaap" },
      cashValues: { rate: 0.04, ...mortality(rule) },
      ...terms,
    });
    const after = product(
      { premiumYears: 20, premiumsPerYear: 12, bases: { statutory: "stat", gaap: "new" } },
      loaded,
    );
    expect(texts(diffProduct(product({}), after))).toEqual([
      "Premium term: the whole term → 20 years",
      "Premium frequency: yearly → monthly",
      "GAAP basis: gaap → new",
      "Cash value mortality +6% at ages 55–75",
    ]);
  });

  it("speaks of the approval policy", () => {
    expect(
      texts(
        diffApprovalPolicy({ reviewers: 1, totalThreshold: 0.01 }, { reviewers: 1, totalThreshold: 0.005 }),
      ),
    ).toEqual(["Material move in a total: 1% → 0.5%"]);
  });
});
