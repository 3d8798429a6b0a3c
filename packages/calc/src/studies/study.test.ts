import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Basis } from "../documents/model.js";
import { BASIS, censusOf, DEATHS, LAPSES, type Row, simulated } from "./census.fixture.js";
import { dimensionsOf } from "./dimensions.js";
import { hasDrifted } from "./experience.js";
import { exposuresOf } from "./exposures.js";
import { studyOf } from "./study.js";
import type { StudyTerms } from "./study-terms.js";

const study = (rows: Row[], terms: StudyTerms, basis: Basis = BASIS) =>
  studyOf(exposuresOf(censusOf(rows), terms), basis, terms);
const heavy = simulated(1, 20_000, DEATHS, () => 1.2);
const exposures = exposuresOf(censusOf(heavy), {
  ...DEATHS,
  by: ["region", { name: "sumAssured", width: 50_000 }],
});

describe("actual against expected", () => {
  it("finds a census simulated at 120% of the basis, by count and by amount", () => {
    const { total } = studyOf(exposures, BASIS, {});
    for (const { interval } of [total, total.byAmount!]) {
      expect(interval!.low).toBeLessThan(1.2);
      expect(interval!.high).toBeGreaterThan(1.2);
    }
    expect(hasDrifted(total)).toBe(true);
    expect(total.byAmount!.interval!.low).toBeLessThan(total.interval!.low + 0.05);
  });

  it("gives intervals that hold the truth about 95 times in 100", () => {
    const totals = Array.from(
      { length: 300 },
      (_, seed) =>
        study(
          simulated(seed, 250, LAPSES, () => 1.2),
          LAPSES,
        ).total,
    );
    for (const intervals of [
      totals.map((one) => one.interval!),
      totals.map((one) => one.byAmount!.interval!),
    ]) {
      const held = intervals.filter(({ low, high }) => low <= 1.2 && high >= 1.2).length / intervals.length;
      expect(held).toBeGreaterThan(0.92);
      expect(held).toBeLessThan(0.98);
    }
  });

  it("gives Wilson's interval where every policy has the same rate", () => {
    const rows = Array.from({ length: 100 }, (_, at) => ({
      issueDate: "2019-01-01",
      ...(at < 20 && { status: "Lapse", left: "2019-06-01" }),
    }));
    const { total } = study(rows, LAPSES);
    // (p + z²/2n ± z·√(p(1 − p)/n + z²/4n²)) / (1 + z²/n) for 20 of 100, over the expected 10%.
    expect(total.interval!.low).toBeCloseTo(1.333669, 5);
    expect(total.interval!.high).toBeCloseTo(2.888292, 5);
    expect(total.credibility).toBeCloseTo(Math.sqrt(20 / (1536.5835 * 0.8)), 7);
    expect(total.byAmount!.credibility).toBeCloseTo(total.credibility, 12);
    expect(total.thin).toBe(true);
  });

  it("applies each policy's rule and rating", () => {
    const expected = (row: Partial<Row>) =>
      study([{ issueDate: "2019-01-01", ...row }], DEATHS).total.expectedClaims;
    expect(expected({ sex: "F", rating: 2 })).toBeCloseTo(1.6 * expected({ sex: "M" }), 12);
  });

  it("gives an empty group, and no NaN, where there is no exposure", () => {
    const empty = {
      exposure: 0,
      claims: 0,
      actualToExpected: null,
      interval: null,
      credibility: 0,
      thin: true,
    };
    const { total, groups, warnings } = study([{ issueDate: "2021-01-01", sex: "F" }], DEATHS);
    expect([total, ...groups]).toMatchObject([empty, empty]);
    expect(warnings).toEqual([expect.stringMatching(/^No policy year opens/)]);
    const banded = studyOf(exposures, BASIS, { by: [{ name: "attainedAge", bands: [[0, 19]] }] });
    expect(banded.groups).toMatchObject([{ ...empty, labels: ["0–19"] }, { labels: ["20+"] }]);
  });

  it("says where the basis expects nothing, and refuses a life that it has no mortality for", () => {
    const rows = [{ issueDate: "2019-01-01" }];
    const { total, warnings } = study(rows, LAPSES, {
      ...BASIS,
      lapse: [{ when: { sex: "M" }, rates: [0.1] }],
    });
    expect(total.actualToExpected).toBeNull();
    expect(warnings.join()).toMatch(/census has no sex.*No lapse rule matches 1 years/);
    expect(() => study(rows, DEATHS, { ...BASIS, mortality: [BASIS.mortality[0]!] })).toThrow(
      /^basis.mortality: No rule matches/,
    );
  });

  it("warns of a census that spells its products its own way", () => {
    const basis = { ...BASIS, lapse: [{ when: { product: "TERM" }, rates: [0.2] }, ...BASIS.lapse] };
    const warnings = (product: string) =>
      study([{ issueDate: "2019-01-01", product }], LAPSES, basis).warnings;
    expect(warnings("T20")).toEqual([expect.stringMatching(/^No policy in the census has product TERM/)]);
    expect(warnings("TERM")).toEqual([]);
  });

  it("expects certain death past the end of the table, and says so", () => {
    const basis = { ...BASIS, mortality: [{ table: { ultimate: { 60: 0.5 } } }] };
    const { total, warnings } = study([{ issueDate: "2017-01-01" }], DEATHS, basis);
    expect(total.expectedClaims).toBe(2.5);
    expect(warnings).toEqual([expect.stringMatching(/table ends before 2 years/)]);
  });
});

describe("grouping", () => {
  it("adds up to the total, whatever it is", () => {
    const numeric = fc.constantFrom("policyYear", "attainedAge", "calendarYear", "issueAge", "issueYear");
    const grouping = fc.oneof(
      fc.record({ name: fc.constantFrom("sex", "product", "region", "sumAssured") }),
      fc.record({ name: numeric, width: fc.integer({ min: 1, max: 12 }) }),
      fc.record({ name: numeric, bands: fc.nat(70).map((from): [number, number][] => [[from, from + 4]]) }),
    );
    fc.assert(
      fc.property(fc.uniqueArray(grouping, { maxLength: 3, selector: ({ name }) => name }), (by) => {
        const { total, groups } = studyOf(exposures, BASIS, { by });
        for (const key of ["exposure", "claims", "expectedClaims"] as const) {
          expect(groups.reduce((sum, group) => sum + group[key], 0) / total[key]).toBeCloseTo(1, 10);
          expect(
            groups.reduce((sum, group) => sum + group.byAmount![key], 0) / total.byAmount![key],
          ).toBeCloseTo(1, 10);
        }
      }),
      { seed: 9, numRuns: 20 },
    );
  });

  it("moves ages and calendar years on with each policy year", () => {
    const { groups } = study([{ issueDate: "2018-12-01", issueAge: 44 }], {
      ...DEATHS,
      by: ["attainedAge", "calendarYear"],
    });
    expect(groups.map(({ by }) => by)).toEqual([
      { attainedAge: 44, calendarYear: 2018 },
      { attainedAge: 45, calendarYear: 2019 },
    ]);
  });

  it("orders numbers as numbers, keeps codes as text, and bands policy years from 1", () => {
    const labels = (regions: string[], by: StudyTerms["by"] = ["region"]) =>
      study(
        regions.map((region) => ({ issueDate: "2012-01-01", region })),
        { ...LAPSES, by },
      ).groups.flatMap((group) => group.labels);
    expect(labels(["10", "9", "", "9.0"])).toEqual(["(blank)", "9", "10"]);
    expect(labels(["7", "007", "10"])).toEqual(["007", "10", "7"]);
    expect(labels(["9.5", "10", "31"], [{ name: "region", bands: [[10, 19]] }])).toEqual([
      "up to 9",
      "10–19",
      "20+",
    ]);
    expect(labels([""], [{ name: "policyYear", width: 5 }])).toEqual(["1–5", "6–10"]);
    expect(() => labels(["north"], [{ name: "region", width: 5 }])).toThrow(/^by\[0\]: Only plain numbers/);
  });

  it("filters to the same figures as the matching group", () => {
    const where = [
      { name: "sex", labels: ["F"] },
      { name: "attainedAge", band: [70, 79] as [number, number] },
    ];
    const { groups } = studyOf(exposures, BASIS, { by: ["sex", { name: "attainedAge", width: 10 }] });
    const { by, labels, ...figures } = groups.find((group) => group.labels.join() === "F,70–79")!;
    expect(studyOf(exposures, BASIS, { where }).total).toMatchObject(figures);
  });

  it("lists what it can be grouped by, and refuses anything else", () => {
    expect(dimensionsOf(exposures)).toEqual(
      expect.arrayContaining([
        { name: "calendarYear", range: [2010, 2019], labels: [] },
        { name: "sex", range: null, labels: ["F", "M"] },
      ]),
    );
    expect(() => studyOf(exposures, BASIS, { by: ["riskClass"] })).toThrow(/needs a risk_class column/);
    expect(() => studyOf(exposures, BASIS, { by: [{ name: "sumAssured", width: 5 }] })).toThrow(
      /keeps the bands/,
    );
  });
});
