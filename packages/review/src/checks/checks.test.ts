import type { Model } from "@basisbook/calc";
import { describe, expect, it } from "vitest";
import { basis, table, typedTable } from "../diffs/basis.fixture.js";
import { checkModel } from "./check-model.js";
import { touchesIssuedInterest } from "./issued-interest.js";

const model = ({ stat = {}, gaap = {}, product = {} }: Record<string, object> = {}): Model => ({
  products: [
    { code: "TERM", kind: "term", termYears: 20, bases: { statutory: "stat", gaap: "gaap" }, ...product },
  ],
  bases: {
    stat: basis(stat),
    gaap: basis({ method: "ldti", interest: [{ rate: 0.04 }], currentInterest: { rate: 0.05 }, ...gaap }),
  },
});
const group = (fields = {}): any => ({
  product: "TERM",
  sex: "F",
  riskClass: "smoker",
  issueYear: 2019,
  count: 1200,
  minIssueAge: 25,
  maxIssueAge: 60,
  ...fields,
});
const EMPTY = { products: [], bases: {} };
const PRUDENT = { mortality: [{ table, multiplier: 3 }] };

/** The checks that do not pass, by name. */
function raised(after: Model, { before = model(), groups = [] }: { before?: Model; groups?: any[] } = {}) {
  const results = checkModel({ before, after, groups, issueYear: 2026 }).filter(
    ({ status }) => status !== "passed",
  );
  return Object.fromEntries(
    results.map(({ name, status, findings }) => [
      name,
      [status, ...findings.map((f) => `${f.path}: ${f.message}`)],
    ]),
  );
}
const containing = (text: string) => expect.stringContaining(text);

it("passes a sound model, and bases that have no products or portfolio yet", () => {
  expect(raised(model(), { before: EMPTY, groups: [group()] })).toEqual({});
  const ahead = model({ stat: { mortality: [{ when: { product: "SPIA" }, table }] } });
  expect(raised({ ...ahead, products: [] }, { before: EMPTY })).toEqual({});
});

describe("a table on its way into a basis", () => {
  const byAge = (rate: (age: number) => number, name = "Ours") => ({
    ultimate: Object.fromEntries(Array.from({ length: 81 }, (_, at) => [20 + at, rate(20 + at)])),
    source: { name, fileHash: "" },
  });
  const usual = (age: number) => 0.00005 * 1.09 ** age;
  const doubts = (...mortality: object[]) =>
    raised(model({ gaap: { mortality } }))["tables-suit-lives"]?.slice(1);

  it.each([
    ["% of usual yearly", { table: byAge((age) => usual(age) / 12) }],
    ["% of usual yearly", { table: byAge(usual), multiplier: 0.009 }],
    ["before age 60 is typically 0.3", { table: byAge(() => 0.3) }],
    ["lower after age 75", { table: byAge((age) => 2 / age) }],
  ])("warns of mortality that no population has: %s", (words, rule) => {
    expect(doubts(rule)).toEqual([containing(words)]);
  });

  it.each([
    ["2017 CSO Male, ANB", 1],
    ["cso2017_male.csv", 1],
    ["Males and females, sex M", 1],
    ["Male and female rates, female", 0],
    ["1980 CSO Table B (80% Male Blend)", 0],
    ["Males and females", 0],
  ])("judges %s for females", (name, count) => {
    const named = byAge(usual, name);
    expect(doubts({ when: { sex: "F" }, table: named }, { table })?.length ?? 0).toBe(count);
    expect(doubts({ when: { sex: "M" }, table }, { table: named })?.length ?? 0).toBe(count);
    expect(doubts({ table: named })).toBeUndefined();
  });

  it("warns once of a risk class that no policy has", () => {
    const naming = (riskClass: string, rate = 0.1) =>
      model({ gaap: { lapse: [{ when: { riskClass }, rates: [rate] }] } });
    const groups = [group()];
    expect(raised(naming("smokers"), { groups })["rules-can-match"]).toEqual([
      "warned",
      containing('has the risk class "smokers". They have smoker.'),
    ]);
    expect(raised(naming("Smoker"), { groups })).toEqual({});
    expect(raised(naming("smokers"))).toEqual({});
    expect(raised(naming("smokers"), { groups, before: naming("smokers", 0.2) })).toEqual({});
  });
});

describe("errors", () => {
  it("fails a product that names a missing basis", () => {
    expect(raised(model({ product: { bases: { statutory: "stta", gaap: "constructor" } } }))).toEqual({
      "bases-exist": [
        "failed",
        containing('products.TERM.bases.statutory: There is no basis "stta". Did you mean "stat"?'),
        containing('There is no basis "constructor"'),
      ],
    });
  });

  it("fails a basis of the wrong method for its book", () => {
    expect(raised(model({ gaap: { method: "net-level" } }))).toEqual({
      "bases-suit-books": [
        "failed",
        containing(`TERM's GAAP basis needs the method ldti, and "gaap" is net-level`),
      ],
    });
  });

  it("fails a Solvency II basis with no current curve", () => {
    const after = model({ product: { bases: { statutory: "stat", gaap: "gaap", solvency: "s2" } } });
    const s2 = basis({ method: "best-estimate", riskMargin: { costOfCapital: 0.06 } });
    expect(raised({ ...after, bases: { ...after.bases, s2 } })).toEqual({
      "bases-suit-books": ["failed", containing("bases.s2.currentInterest")],
    });
  });

  it("fails a product that no rule matches, and a health product with no morbidity", () => {
    expect(
      raised(model({ stat: { interest: [{ when: { product: "WL" }, rate: 0.03 }] } }))["products-have-rules"],
    ).toEqual(["failed", containing("bases.stat.interest: No rule matches any policy of TERM")]);
    expect(raised(model({ product: { kind: "disability-income" } }))).toEqual({
      "products-have-rules": [
        "failed",
        containing("bases.stat.morbidity"),
        containing("bases.gaap.morbidity"),
      ],
    });
  });

  it("fails policies in force that are left with no rule, and counts them", () => {
    const after = model({ stat: { mortality: [{ when: { sex: "M" }, table }] } });
    expect(raised(after, { groups: [group({ sex: "M" })] })).toEqual({});
    expect(
      raised(after, { groups: [group(), group({ issueYear: 2020 }), group({ sex: "M" })] }),
    ).toMatchObject({
      "policies-have-rules": [
        "failed",
        containing("2,400 policies in force (such as female smoker, TERM 2019 issues)"),
      ],
    });
  });

  it("fails policies in force whose product or cash value rule is missing", () => {
    const cashValues = { rate: 0.04, mortality: [{ when: { sex: "M" }, table }] };
    expect(
      raised(model({ product: { cashValues } }), { groups: [group(), group({ product: "WL" })] }),
    ).toEqual({
      "policies-have-rules": [
        "failed",
        containing("There is no product WL"),
        containing("products.TERM.cashValues.mortality"),
      ],
    });
  });

  it("fails policies in force that are too young for a table", () => {
    const after = model({ stat: PRUDENT, gaap: { mortality: [{ table: typedTable(0, 0.6) }] } });
    const before = model({ stat: PRUDENT });
    expect(raised(after, { before, groups: [group()] })).toEqual({});
    expect(raised(after, { before, groups: [group({ minIssueAge: 18 })] })).toEqual({
      "policies-have-rates": [
        "failed",
        expect.stringMatching(/^bases.gaap.mortality\[0\].*no rate at age 18/),
      ],
    });
  });

  it("fails claimants-to-be who are too young for the incidence table", () => {
    const morbidity = [{ incidence: { ultimate: { 40: 0.001, 80: 0.02 }, fill: "geometric" } }];
    const after = model({ stat: { morbidity }, gaap: { morbidity }, product: { kind: "long-term-care" } });
    expect(raised(after, { groups: [group()] })["policies-have-rates"]).toContainEqual(
      containing("bases.stat.morbidity[0]"),
    );
  });
});

describe("warnings", () => {
  const typed = (rates: object, rule = {}) =>
    model({ stat: PRUDENT, gaap: { mortality: [{ table: rates, multiplier: 0.6, ...rule }] } });
  const slipped = typedTable(5);
  slipped.ultimate[60]! *= 10;

  it("warns of a slipped decimal point, once", () => {
    expect(raised(typed(slipped))).toEqual({
      "smooth-rates": ["warned", containing("+990% from age 59 to 60 and −89.1% from age 60 to 61")],
    });
    expect(raised(typed(slipped, { multiplier: 0.66 }), { before: typed(slipped) })).toEqual({});
  });

  it("warns of a slip in a select rate", () => {
    const rates = typedTable(5);
    rates.select![40]![2]! /= 10;
    expect(raised(typed(rates))["smooth-rates"]).toContainEqual(
      containing("far below its neighbours at issue age 40 in policy year 3"),
    );
  });

  it("lets a modest band pass, and warns of one whose end makes the rate fall", () => {
    const banded = (factor: number) =>
      raised(typed(typedTable(), { adjustments: [{ ages: [55, 75], factor }] }));
    expect(banded(1.06)).toEqual({});
    expect(banded(1.15)["smooth-rates"]).toContainEqual(containing("−5.2% from age 75 to 76"));
  });

  it("warns of a rule that earlier rules hide between them, but not of one that was hidden already", () => {
    const years = (from: number | null, to: number | null) => ({
      when: { issueYears: [from, to] },
      rate: 0.03,
    });
    const after = model({ stat: { interest: [years(null, 2015), years(2016, null), years(2010, 2020)] } });
    expect(raised(after)).toEqual({
      "rules-can-match": [
        "warned",
        containing(
          "interest[2]: The rule for 2010–2020 issues can never match: its policies all go to rule 1 (issues to 2015) and rule 2",
        ),
      ],
    });
    expect(raised(model({ stat: { ...after.bases.stat, method: "fpt" } }), { before: after })).toEqual({});
  });

  it("knows that risk classes match in any letter case", () => {
    const lapse = ["Smoker", "smoker"].map((riskClass) => ({ when: { riskClass }, rates: [0.1] }));
    expect(raised(model({ gaap: { lapse } }))["rules-can-match"]).toContainEqual(containing("lapse[1]"));
  });

  it("warns of a rule for a misspelt product", () => {
    expect(raised(model({ gaap: { lapse: [{ when: { product: "Term" }, rates: [0.1] }] } }))).toEqual({
      "rules-can-match": ["warned", containing("Did you mean TERM?")],
    });
  });

  it("warns when new business is left with no rule", () => {
    expect(
      raised(model({ stat: { interest: [{ when: { issueYears: [null, 2025] }, rate: 0.03 }] } })),
    ).toEqual({
      "products-have-rules": ["warned", containing("TERM issued in 2026")],
    });
  });

  it("wants statutory mortality heavier for life cover, and lighter for annuities", () => {
    const scaled = (multiplier: number, kind: string) =>
      raised(model({ stat: { mortality: [{ table, multiplier }] }, product: { kind } }));
    expect([scaled(1.1, "term"), scaled(0.9, "annuity")]).toEqual([{}, {}]);
    expect(scaled(0.9, "term")).toEqual({ "statutory-prudence": ["warned", containing("Raise it")] });
    expect(scaled(1.1, "annuity")).toEqual({ "statutory-prudence": ["warned", containing("Lower it")] });
  });

  it("warns of a valuation rate above the locked-in rate for policies in force, once", () => {
    const after = model({
      stat: { interest: [{ when: { issueYears: [null, 2020] }, rate: 0.045 }, { rate: 0.03 }] },
    });
    expect(raised(after, { groups: [group()] })).toEqual({
      "valuation-basis": ["warned", containing("statutory interest of TERM policies already issued")],
      "statutory-prudence": ["warned", containing("4.50% against 4.00%")],
    });
    expect(raised(after, { groups: [group()], before: after })).toEqual({});
  });

  it("warns of lighter statutory incidence", () => {
    const morbidity = (multiplier: number) => ({ morbidity: [{ incidence: typedTable(), multiplier }] });
    expect(
      raised(model({ stat: morbidity(1), gaap: morbidity(1.2), product: { kind: "disability-income" } })),
    ).toEqual({
      "statutory-prudence": ["warned", containing("bases.stat.morbidity")],
    });
  });

  it("warns of lapses in CRVM only", () => {
    const lapse = [{ rates: [0.05] }];
    expect(raised(model({ stat: { lapse } }))).toEqual({
      "no-lapses-in-crvm": ["warned", containing("bases.stat.lapse[0]")],
    });
    expect(raised(model({ stat: { lapse, method: "net-level" } }))).toEqual({});
  });
});

describe("interest for policies already issued", () => {
  const touches = (changes: Record<string, object>, before = model()) =>
    touchesIssuedInterest(before, model(changes), [group()]);
  const from = (year: number) => ({
    interest: [{ when: { issueYears: [year, null] }, rate: 0.02 }, { rate: 0.03 }],
  });

  it("is touched only when a policy in force takes another rate", () => {
    expect([touches({ stat: from(2026) }), touches({ stat: from(2019) })]).toEqual([false, true]);
    expect(touches({ gaap: { interest: [{ rate: 0.041 }] } })).toBe(true);
    expect(touches({ gaap: { currentInterest: { rate: 0.01 } } })).toBe(false);
  });

  it("is touched by a product that moves to another basis", () => {
    expect(touches({ product: { bases: { statutory: "gaap", gaap: "gaap" } } })).toBe(true);
  });

  it("compares curves by their rates, not their spelling", () => {
    const spot = { 1: 0.03, 2: 0.04 };
    expect(touches({ gaap: { interest: [{ spot: { 1: 0.04, 30: 0.04 } }] } })).toBe(false);
    expect(
      touches({ gaap: { interest: [{ spot, between: "step" }] } }, model({ gaap: { interest: [{ spot }] } })),
    ).toBe(true);
  });
});
