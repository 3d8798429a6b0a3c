import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { anyBasis, basisOf, between, expectNear, seeded, SULT } from "../cash-flows/cases.fixture.js";
import { compare } from "../comparison/compare.js";
import { deriveBases } from "../documents/derived-bases.js";
import type { Model } from "../documents/model.js";
import { parseBasis, parseProduct } from "../documents/parse.js";
import { matchesWhen } from "../documents/when.js";
import { decodeChunk, encodeChunk, splitIntoChunks } from "../portfolio/chunks.js";
import { policyColumnsOf } from "../portfolio/policy-columns-builder.js";
import { project } from "../projection/project.js";
import { quotePremiums } from "../quotes/premiums.js";
import { compareRateCards } from "../rate-cards/compare-rate-cards.js";
import { rateCard } from "../rate-cards/rate-card.js";
import { marginWorth } from "../sensitivities/margin-worth.js";
import { censusOf, LAPSES } from "../studies/census.fixture.js";
import { exposuresOf } from "../studies/exposures.js";
import { studyOf } from "../studies/study.js";
import { changed, DATE, MODEL, RECORDS } from "./portfolio.fixture.js";
import { valueChunk } from "./value-chunk.js";
import { value, valueByPolicy } from "./value.js";

const lapse: any[] = [
  {
    when: { attributes: { "Sales Channel": ["direct", "on-line"] }, issueAges: [null, 39] },
    rates: [0.2],
    shockLapse: 0.9,
  },
  { when: { sumAssured: [250_000, null], levelYears: [10, 10] }, rates: [0.03], shockLapse: 0.8 },
  { rates: [0.08], shockLapse: 0.5 },
];
const TERM: Model = {
  products: [
    {
      code: "T",
      kind: "term",
      expiryAge: 80,
      levelYears: 20,
      renewalRates: [{ table: SULT, multiplier: 3 }],
      bases: { statutory: "stat", gaap: "gaap" },
    },
  ],
  bases: { stat: basisOf({ method: "xxx" }), gaap: basisOf({ method: "ldti", lapse }) },
};
const anyRow = fc.record({
  issueAge: fc.constantFrom(35, 50),
  issueDate: fc.constantFrom("2016-01-15", "2016-06-30"),
  sumAssured: fc.constantFrom(100_000, 249_999, 250_000, 900_000),
  levelYears: fc.constantFrom(10, 30, undefined),
  attributes: fc.record({ sales_channel: fc.constantFrom("Direct", "ONLINE", "agent", "") }),
});
const ROWS = fc.sample(anyRow, seeded(60)).map((row, index) => ({ ...row, id: `P${index}`, product: "T" }));
const portfolio = { date: DATE, policies: policyColumnsOf(ROWS) };

describe("rules by amount, age, level period and attribute", () => {
  it.each([
    [{ sex: ["M", "U"] }, { sex: "U" }, true],
    [{ riskClass: ["Non-Smoker", "x"] }, { riskClass: "nonsmoker" }, true],
    [{ product: ["a"] }, { product: "A" }, false],
    [{ attributes: { FACE_BAND: 2 } }, { attributes: { "face band": "2" } }, true],
    [{ attributes: { band: "a" } }, { attributes: { band: "" } }, false],
    [{ attributes: { band: "a", state: "NY" } }, { attributes: { band: "a" } }, false],
    [{ levelYears: [20, null] }, { levelYears: Infinity }, true],
  ])("match %j to %j: %s", (when: any, policy: any, matches) => {
    expect(matchesWhen(when, policy)).toBe(matches);
  });

  it("give each policy of a cell what it has alone, in a valuation, a projection and a cached premium", () => {
    const together = [...valueByPolicy({ ...portfolio, model: TERM }).policies];
    const terms = { basis: TERM.bases.gaap!, product: TERM.products[0]! };
    let projected = 0;
    ROWS.forEach((row, index) => {
      const [alone] = valueByPolicy({ date: DATE, policies: policyColumnsOf([row]), model: TERM }).policies;
      expect(together[index]!.gaap!.pvPremiums).toBe(alone!.gaap!.pvPremiums);
      expect(together[index]!.statutory).toEqual(alone!.statutory);
      const basis = { ...terms.basis, method: "best-estimate" } as const;
      expect(quotePremiums({ ...terms, basis: CACHED, policy: row })).toEqual(
        quotePremiums({ ...terms, basis, policy: row }),
      );
      projected += project({ ...terms, policy: row }).months[0]!.pvPremiums;
    });
    expectNear(project({ ...terms, policies: portfolio.policies }).months[0]!.pvPremiums, projected);
  });
  const CACHED = { ...TERM.bases.gaap!, method: "best-estimate" } as const;

  it("leave each issue year its own cash values under improvement, though no rule names a year", () => {
    const cashValues = {
      mortality: [{ table: SULT, improvement: { baseYear: 2000, rate: 0.02 } }],
      rate: 0.01,
    };
    const model = { ...MODEL, products: [{ ...MODEL.products[1]!, cashValues }] };
    const rows = ["2012-05-31", "2018-05-31"].map((issueDate) => ({
      id: issueDate,
      product: "WL",
      issueDate,
      issueAge: 40,
      sumAssured: 100_000,
      annualPremium: 4000,
    }));
    const statutoryOf = (some: typeof rows) =>
      [...valueByPolicy({ date: DATE, policies: policyColumnsOf(some), model }).policies].map(
        ({ statutory }) => statutory,
      );
    expect(statutoryOf(rows)).toEqual(rows.flatMap((row) => statutoryOf([row])));
  });

  it("come back from a stored chunk, and one that names a column that is lacking is refused", () => {
    const [chunk] = splitIntoChunks(portfolio.policies);
    const sumsOf = (of: typeof chunk) => valueChunk({ chunk: of!, model: TERM, date: DATE }).sums;
    expect(sumsOf(decodeChunk(encodeChunk(chunk!)))).toEqual(sumsOf(chunk));
    expect(() => sumsOf({ ...chunk!, attributes: undefined })).toThrow(/attribute "Sales Channel"/);
  });

  it("are compared as they are valued when a band moves, and the rate card reaches each of them", () => {
    const moved = (index: number, changes: object) =>
      changed({ gaap: { lapse: lapse.with(index, { ...lapse[index], ...changes }) } }, TERM);
    const after = moved(1, { when: { sumAssured: [500_000, null] } });
    const { gaap } = compare({ ...portfolio, before: TERM, after });
    expectNear(gaap.before, value({ ...portfolio, model: TERM }).gaap.total);
    expectNear(gaap.after, value({ ...portfolio, model: after }).gaap.total);
    expect(gaap.after).not.toBeCloseTo(gaap.before);

    const movers = (index: number) =>
      compareRateCards(TERM, moved(index, { rates: [0.5] }), 2026).filter(
        ({ gross }) => gross.after !== gross.before,
      );
    expect(movers(0)[0]).toMatchObject({ attributes: { "Sales Channel": "direct" } });
    expect(movers(1)[0]).toMatchObject({ sumAssured: 250_000, termYears: 10 });
    const card = rateCard(TERM, "T", { issueYear: 2026, issueAges: [40] });
    expect(card.rows.map(({ termYears, error }) => [termYears, error])).toEqual([
      [10, null],
      [20, null],
    ]);
  });

  it("give a study its expected lapses, shock lapses too, and a basis with other bands needs a new study", () => {
    const rows = [100_000, 300_000].map((sumAssured) => ({
      issueDate: "2010-01-01",
      issueAge: 50,
      sumAssured,
      levelYears: 10,
      attributes: { saleschannel: "agent" },
    }));
    const census = censusOf([...rows, { ...rows[0]!, status: "Lapse", left: "2010-06-30" }]);
    const exposures = exposuresOf(census, { ...LAPSES, end: "2020-01-01" }, TERM.bases.gaap);
    const expectedIn = (year: number) =>
      studyOf(exposures, TERM.bases.gaap!, { where: [{ name: "policyYear", band: [year, year] }] }).total
        .expectedClaims;
    expectNear(expectedIn(2), 0.08 + 0.03);
    expectNear(expectedIn(10), 1 - 0.92 * 0.5 + 1 - 0.97 * 0.2);
    const other = basisOf({ lapse: [{ when: { sumAssured: [200_000, null] }, rates: [0.1] }] });
    expect(() => studyOf(exposures, other, {})).toThrow(/Run a new study/);
  });
});

describe("a derived basis", () => {
  const policies = policyColumnsOf(
    RECORDS.slice(0, 24).map((record) => ({ ...record, annualPremium: 2000 })),
  );
  const modelOf = (bases: any): Model => ({ products: MODEL.products, ...deriveBases(bases) });
  const own = {
    stat: { method: "crvm", interest: [{ rate: 0.03 }], lapse: [] },
    gaap: { method: "ldti" },
    solvency: { method: "best-estimate" },
  };
  const derivedFrom = (key: string, more = {}) =>
    Object.fromEntries(
      Object.entries(own).map(([name, stated]) => [name, { derivedFrom: key, ...stated, ...more }]),
    );
  const best = MODEL.bases.solvency!;

  it("equals the same basis written out, with its margins multiplied in and its parent's left behind", () => {
    const property = fc.property(anyBasis, between(0.8, 1.3), (parent, factor) => {
      const margins = [
        { when: { riskClass: "smoker" }, mortality: [{ ages: [50, null], factor }] },
        { lapse: factor, expenses: factor },
      ];
      const derived = modelOf({
        best: { ...parent, margins: [{ lapse: 3 }] },
        ...derivedFrom("best", { margins }),
      });
      const forSmokers = (
        rules: readonly any[] = [],
        smoker: (rule: any) => object,
        other: (rule: any) => object,
      ) =>
        rules.flatMap((rule) => [
          { ...rule, ...smoker(rule), when: { riskClass: "smoker" } },
          { ...rule, ...other(rule) },
        ]);
      const times = (list: number[]) => list.map((each) => each * factor);
      const whole = {
        ...parent,
        mortality: forSmokers(
          parent.mortality,
          () => ({ adjustments: margins[0]!.mortality }),
          () => ({}),
        ),
        lapse: forSmokers(
          parent.lapse,
          () => ({}),
          ({ rates }) => ({ rates: times(rates) }),
        ),
        expenses: forSmokers(
          parent.expenses,
          () => ({}),
          ({ atIssue, perPolicy }) => ({ atIssue: atIssue * factor, perPolicy: times(perPolicy) }),
        ),
      };
      const written = modelOf(
        Object.fromEntries(Object.entries(own).map(([key, stated]) => [key, { ...whole, ...stated }])),
      );
      const [one, other] = [derived, written].map((model) => value({ policies, date: DATE, model }));
      for (const book of ["statutory", "gaap", "solvency"] as const)
        expectNear(one![book]!.total, other![book]!.total, 1, 1e-7);
    });
    fc.assert(property, seeded(12));
  });

  it("has a change of its parent, or to another, attributed to the parent's section", () => {
    const heavier = { ...best, mortality: [{ table: SULT, multiplier: 1.2 }] };
    const before = modelOf({ best, ...derivedFrom("best") });
    const [edited, reparented] = [
      modelOf({ best: heavier, ...derivedFrom("best") }),
      modelOf({ best, heavier, ...derivedFrom("heavier") }),
    ].map((after) => compare({ policies, date: DATE, before, after }));
    expect(edited!.sections).toEqual(["mortality"]);
    expect(edited!.statutory.after).not.toBe(edited!.statutory.before);
    expect(reparented).toEqual(edited);
  });

  it("says what each margin is worth", () => {
    const withMargins = (margin: object) =>
      modelOf({ best, ...derivedFrom("best"), solvency: { derivedFrom: "best", margins: [margin] } });
    const total = (margin: object) =>
      value({ policies, date: DATE, model: withMargins(margin) }).solvency!.total;
    const both = { mortality: [{ factor: 1.1 }], expenses: 1.2 };
    const { worth } = marginWorth({ policies, date: DATE, model: withMargins(both) }, "solvency");
    expect(worth.map(({ margin, statutory }) => [margin, statutory])).toEqual([
      ["mortality", 0],
      ["expenses", 0],
      ["all", 0],
    ]);
    expect(worth.map(({ solvency }) => solvency)).toEqual(
      [{ expenses: 1.2 }, { mortality: both.mortality }, {}].map((rest) => total(both) - total(rest)),
    );
  });

  it.each([
    [{ gaap: { derivedFrom: "bset" } }, /bases\.gaap\.derivedFrom: .*Did you mean best/],
    [{ gaap: { derivedFrom: "gaap" } }, /from itself/],
    [{ gaap: { derivedFrom: "stat" } }, /stat is itself derived from best/],
    [
      { best: { ...best, interest: [{ when: { sumAssured: [0, null] }, rate: 0.04 }] } },
      /bases\.gaap\.interest: .*takes from best/,
    ],
    [
      { best: { ...best, mortality: [{ when: { sex: "M" }, table: SULT }] } },
      /bases\.best\.mortality: Policy .*No rule matches/,
    ],
  ])("is refused, at the place to fix, in case %#", (bases, message) => {
    expect(() =>
      value({ policies, date: DATE, model: modelOf({ best, ...derivedFrom("best"), ...bases }) }),
    ).toThrow(message);
  });
});

it.each([
  [() => parseBasis({ method: "ldti" }), /mortality: This is required.*\ninterest: This is required/],
  [
    () => parseBasis({ derivedFrom: "a", lapse: [{ rates: [0.1], shockLapse: 85 }] }),
    /shockLapse: .*write 0\.85/,
  ],
  [
    () => parseBasis({ derivedFrom: "a", margins: [{ when: { attributes: { a_b: 1, AB: 2 } } }] }),
    /given twice/,
  ],
  [
    () => parseBasis({ derivedFrom: "a", margins: [{ when: { attributes: { a: "" } } }] }),
    /blank matches no policy/,
  ],
  [
    () => parseBasis({ derivedFrom: "a", margins: [{ when: { sex: ["M", "W"] } }] }),
    /sex\[1\]: "W" is not a choice/,
  ],
  [
    () => parseProduct({ ...TERM.products[0], termYears: 20 }),
    /expiryAge: Give either termYears or expiryAge/,
  ],
  [() => parseProduct({ ...TERM.products[0], kind: "whole-life" }), /levelYears is for term products/],
  [
    () => parseProduct({ ...TERM.products[0], cashValues: { mortality: [{ table: SULT }], rate: 0.04 } }),
    /no cash values/,
  ],
  [
    () => parseProduct({ ...TERM.products[0], renewalRates: [{ table: SULT, xFactors: [1] }] }),
    /"xFactors" is not a known key/,
  ],
])("says what is wrong in document %#", (parse, message) => {
  expect(parse).toThrow(message);
});
