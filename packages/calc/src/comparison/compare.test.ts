import { expect, it } from "vitest";
import type { Model } from "../documents/model.js";
import { chunkOf, rowsOfChunks } from "../portfolio/chunks.js";
import { policyColumnsOf } from "../portfolio/policy-columns-builder.js";
import { expectNear, MORBIDITY, SULT } from "../cash-flows/cases.fixture.js";
import { bases, changed, DATE, MODEL, PORTFOLIO, RECORDS, stored } from "../valuation/portfolio.fixture.js";
import { modelOf } from "../valuation/product-model.js";
import { valueChunk } from "../valuation/value-chunk.js";
import { value, valueByPolicy } from "../valuation/value.js";
import { combineComparison } from "./combine-comparison.js";
import { compareChunk, unchangedComparison } from "./compare-chunk.js";
import { addComparisons, compare } from "./compare.js";
import type { Section } from "./comparison-types.js";
import { touchesProduct } from "./sections.js";

type Edits = Partial<Record<Section, (model: Model) => Model>>;

const mortality = [{ table: SULT, multiplier: 1.3 }];
const lapse = [{ when: { product: "WL" }, rates: [0.02] }, ...MODEL.bases.gaap!.lapse!];
const editProduct = (code: string, fields: object) => (model: Model) => ({
  ...model,
  products: model.products.map((product) => (product.code === code ? { ...product, ...fields } : product)),
});

const EDITS = {
  method: (model) => changed({ stat: { method: "best-estimate" } }, model),
  conventions: (model) => changed({ stat: { conventions: { reserves: "mean" } } }, model),
  mortality: (model) => changed({ stat: { mortality }, gaap: { mortality }, solvency: { mortality } }, model),
  interest: (model) =>
    changed({ stat: { interest: [{ rate: 0.03 }] }, gaap: { interest: [{ rate: 0.04 }] } }, model),
  currentInterest: (model) =>
    changed(
      { gaap: { currentInterest: { rate: 0.02 } }, solvency: { currentInterest: { rate: 0.02 } } },
      model,
    ),
  lapse: (model) => changed({ gaap: { lapse }, solvency: { lapse } }, model),
  expenses: (model) =>
    changed({ stat: { expenses: [{ perPolicy: [90] }] }, solvency: { expenses: [] } }, model),
  morbidity: (model) => changed({ gaap: { morbidity: [{ ...MORBIDITY, multiplier: 2 }] } }, model),
  pricing: (model) => changed({ gaap: { pricing: { load: 0.05 } } }, model),
  riskMargin: (model) => changed({ solvency: { riskMargin: { costOfCapital: 0.04 } } }, model),
  products: editProduct("TERM", { termYears: 20 }),
} satisfies Edits;

const edited = (sections: readonly Section[]) =>
  sections.reduce((model, section) => EDITS[section](model), MODEL);
const orders = <T>(items: T[]): T[][] =>
  items.length
    ? items.flatMap((item) => orders(items.filter((other) => other !== item)).map((rest) => [item, ...rest]))
    : [[]];

function totalsOf(model: Model) {
  const { statutory, gaap, solvency } = value({ ...PORTFOLIO, model });
  return {
    statutory: statutory.total,
    gaap: gaap.total,
    gaapBalanceSheet: gaap.balanceSheet,
    solvency: solvency!.total,
  };
}
const BOOKS = ["statutory", "gaap", "gaapBalanceSheet", "solvency"] as const;

it.each<Section[]>([
  ["mortality", "interest", "lapse"],
  ["method", "expenses", "pricing"],
  ["currentInterest", "riskMargin", "products"],
  ["conventions", "lapse", "morbidity"],
])("gives %s, %s and %s their effects averaged over every order, by whole valuations", (...sections) => {
  const comparison = compare({ ...PORTFOLIO, before: MODEL, after: edited(sections) });
  expect(comparison.sections).toEqual(sections);
  const known = new Map<string, ReturnType<typeof totalsOf>>();
  const after = (applied: Section[]) => {
    const key = applied.toSorted().join();
    if (!known.has(key)) known.set(key, totalsOf(edited(applied)));
    return known.get(key)!;
  };
  for (const book of BOOKS) {
    expect(comparison[book]).toMatchObject({ before: after([])[book], after: after(sections)[book] });
    for (const section of sections) {
      const effects = orders(sections).map((order) => {
        const earlier = order.slice(0, order.indexOf(section));
        return after([...earlier, section])[book] - after(earlier)[book];
      });
      expectNear(
        comparison[book]!.attribution[section],
        effects.reduce((a, b) => a + b) / effects.length,
        1e4,
      );
    }
  }
});

it("has cohorts that add up to the totals, even where a change brings one into force", () => {
  const comparison = compare({ ...PORTFOLIO, before: MODEL, after: edited(["mortality", "products"]) });
  expect(comparison.cohorts).toContainEqual(expect.objectContaining({ product: "TERM", issueYear: 2012 }));
  for (const book of ["statutory", "gaap", "gaapBalanceSheet"] as const) {
    const sum = comparison.cohorts.reduce((total, cohort) => total + cohort[book].attribution.products!, 0);
    expectNear(sum, comparison[book].attribution.products!);
  }
});

it("gives the same bits from stored sums in any order, with untouched products taken from a valuation", () => {
  const terms = { ...PORTFOLIO, before: MODEL, after: edited(["lapse", "products"]) };
  const { before, after, policies } = terms;
  expect(["DI", "SPIA", "TERM", "WL"].filter((code) => touchesProduct(before, after, code))).toEqual([
    "TERM",
    "WL",
  ]);
  const chunks = rowsOfChunks(policies, 8).map((rows) => chunkOf(policies, rows));
  const reused = chunks.map((chunk) => {
    const code = chunk.productCode;
    return touchesProduct(before, after, code)
      ? compareChunk({
          chunk,
          before: modelOf(before, code, after),
          after: modelOf(after, code, before),
          date: DATE,
        })
      : unchangedComparison(valueChunk({ chunk, model: before, date: DATE }).sums);
  });
  const cold = combineComparison({
    ...terms,
    sums: chunks.map((chunk) => compareChunk({ ...terms, chunk })),
  });
  expect(combineComparison({ ...terms, sums: stored(reused).reverse() })).toEqual(cold);
});

it("switches a section in the basis that a product moves to, as well as the one it leaves", () => {
  const withOther = (multiplier: number) => ({
    ...MODEL,
    bases: { ...MODEL.bases, other: { ...MODEL.bases.stat!, mortality: [{ table: SULT, multiplier }] } },
  });
  const move = editProduct("WL", { bases: { ...bases, statutory: "other" } });
  const { statutory } = compare({ ...PORTFOLIO, before: withOther(1.2), after: move(withOther(1.5)) });
  expectNear(
    statutory.attribution.mortality,
    (statutory.after - totalsOf(move(withOther(1.2))).statutory) / 2,
  );
});

it("lists the policies that move most, largest first", () => {
  const after = edited(["mortality"]);
  const reserves = (model: Model) =>
    [...valueByPolicy({ ...PORTFOLIO, model }).policies].map((each) => each.statutory?.total ?? 0);
  const [old, changedTo] = [reserves(MODEL), reserves(after)];
  const moves = old.map((reserve, row) => Math.abs(changedTo[row]! - reserve)).filter((move) => move > 0);
  const { movers } = compare({ ...PORTFOLIO, before: MODEL, after });
  expect(movers.statutory.map((mover) => Math.abs(mover.after - mover.before))).toEqual(
    moves.sort((a, b) => b - a),
  );
});

it("keeps the 50 largest movers of a product", () => {
  const policy = { product: "WL", issueDate: "2018-01-01", issueAge: 40, annualPremium: 1e6 };
  const records = Array.from({ length: 400 }, (_, index) => ({
    ...policy,
    id: `P${index}`,
    sumAssured: 1000 + index,
  }));
  const { movers } = compare({
    policies: policyColumnsOf(records),
    before: MODEL,
    after: edited(["interest"]),
    date: DATE,
  });
  expect(movers.statutory.map(({ id }) => id)).toEqual(
    records
      .slice(-50)
      .map(({ id }) => id)
      .reverse(),
  );
});

it("finds nothing to attribute between copies of one model", () => {
  const { sections, gaap, movers } = compare({ ...PORTFOLIO, before: MODEL, after: stored(MODEL) });
  expect({ sections, gaap, movers: movers.gaap }).toEqual({
    sections: [],
    gaap: { before: gaap.after, after: gaap.before, attribution: {} },
    movers: [],
  });
});

it("says so where only a step on the way cannot be valued", () => {
  const before = changed({ stat: { morbidity: undefined } });
  const after = editProduct("TERM", { kind: "disability-income" })(MODEL);
  const policies = policyColumnsOf(RECORDS.filter(({ product }) => product === "TERM"));
  expect(() => compare({ policies, before, after, date: DATE })).toThrow(
    /No rule matches.*changes products alone/,
  );
});

it("blames no step on the way for a fault that the changed model has itself", () => {
  const after = changed({ gaap: { lapse, interest: [{ when: { issueYears: [null, 2020] }, rate: 0.04 }] } });
  expect(() => compare({ ...PORTFOLIO, before: MODEL, after })).toThrow(
    /^bases.gaap.interest: Policy P\d+: No rule matches.*no "when"\.$/,
  );
});

it("adds the comparisons of separate portfolios", () => {
  const terms = { before: MODEL, after: edited(["mortality", "lapse"]), date: DATE };
  const halves = [RECORDS.slice(0, 60), RECORDS.slice(60)].map((half) =>
    compare({ ...terms, policies: policyColumnsOf(half) }),
  );
  const [added, together] = [addComparisons(halves), compare({ ...terms, policies: PORTFOLIO.policies })];
  expectNear(added.statutory.attribution.mortality, together.statutory.attribution.mortality!);
  expectNear(added.solvency!.after, halves[0]!.solvency!.after + halves[1]!.solvency!.after);
  expect(added.products.map(({ policies }) => policies)).toEqual(
    together.products.map(({ policies }) => policies),
  );
});
