import { describe, expect, it } from "vitest";
import type { Basis } from "../documents/model.js";
import { parseBasis } from "../documents/parse.js";
import { BASIS, censusOf, DEATHS, LAPSES, simulated } from "./census.fixture.js";
import { type DraftChoice, draftFromStudy } from "./draft.js";
import { type Exposures, exposuresOf } from "./exposures.js";
import { studyOf } from "./study.js";

const deaths = exposuresOf(censusOf(simulated(2, 12_000, DEATHS, () => 1.2)), DEATHS);
const lapses = exposuresOf(
  censusOf(simulated(3, 6000, LAPSES, ({ product }) => (product === "TERM" ? 1.5 : 0.7))),
  LAPSES,
);

function draft(
  exposures: Exposures,
  by: DraftChoice["by"],
  weight: DraftChoice["weight"] = "count",
  basis: Basis = BASIS,
) {
  const drafted = draftFromStudy(exposures, { document: parseBasis(basis), basis }, { by, weight });
  return { ...drafted, basis: parseBasis(drafted.document) as Basis };
}

describe("a draft from a study", () => {
  it.each<[string, Exposures, DraftChoice["by"]]>([
    ["deaths in all", deaths, []],
    ["deaths by age band", deaths, [{ name: "attainedAge", width: 10 }]],
    [
      "deaths by sex, age and policy year",
      deaths,
      ["sex", { name: "attainedAge", width: 20 }, { name: "policyYear", bands: [[1, 5]] }],
    ],
    ["deaths by product and issue years", deaths, ["product", { name: "issueYear", width: 5 }]],
    [
      "lapses by product and policy year",
      lapses,
      [
        "product",
        {
          name: "policyYear",
          bands: [
            [1, 1],
            [2, 6],
          ],
        },
      ],
    ],
    ["lapses by each policy year", lapses, ["policyYear"]],
  ])("scales each group's expected claims by its own factor, toward A/E of 1: %s", (_name, exposures, by) => {
    const { factors, basis } = draft(exposures, by);
    const after = studyOf(exposures, basis, { by }).groups;
    factors.forEach(({ group, factor }, at) => {
      const { credibility, actualToExpected } = group;
      expect(factor).toBeCloseTo(credibility * actualToExpected! + 1 - credibility, 3);
      expect(after[at]!.expectedClaims / group.expectedClaims).toBeCloseTo(factor, 8);
      expect(Math.abs(after[at]!.actualToExpected! - 1)).toBeLessThanOrEqual(
        Math.abs(actualToExpected! - 1) + 1e-4,
      );
    });
    expect(basis).not.toEqual(BASIS);
  });

  it("weights by amount when asked", () => {
    const {
      factors: [only],
    } = draft(deaths, [], "amount");
    const { credibility, actualToExpected } = only!.group.byAmount!;
    expect(credibility).toBeLessThan(1);
    expect(only!.factor).toBeCloseTo(credibility * actualToExpected! + 1 - credibility, 3);
  });

  it("leaves alone the rules and years that the study did not observe", () => {
    const annuities = { when: { product: "ANNUITY" }, rates: [0.01] };
    const { lapse } = draft(lapses, ["policyYear"], "count", {
      ...BASIS,
      lapse: [annuities, ...BASIS.lapse],
    }).basis;
    expect(lapse![0]).toEqual(annuities);
    expect(lapse![1]!.rates).toHaveLength(16);
    expect(lapse![1]!.rates.at(-1)).toBe(0.04);
  });

  it("changes a rule where it stands if the group covers it, and otherwise puts a copy first", () => {
    const { mortality } = draft(deaths, ["sex"]).basis;
    expect(mortality.map(({ when }) => when)).toEqual([{ sex: "F" }, { sex: "M" }, undefined]);
    expect(mortality[2]).toEqual(BASIS.mortality[1]);
  });

  it("folds a second draft into the adjustments of the first", () => {
    const by = [{ name: "attainedAge", width: 10 }];
    const first = draft(deaths, by).basis;
    expect(draft(deaths, by, "count", first).basis.mortality[0]!.adjustments).toHaveLength(
      first.mortality[0]!.adjustments!.length,
    );
  });

  it("does not take one death of one life as credible", () => {
    const one = exposuresOf(
      censusOf([{ issueDate: "2019-01-01", status: "Death", left: "2019-02-01" }]),
      DEATHS,
    );
    expect(draft(one, []).basis).toEqual(BASIS);
  });

  it("refuses what a basis cannot vary by", () => {
    expect(() => draft(lapses, ["attainedAge"])).toThrow(
      /^by\[0\]: A basis's lapse rates cannot vary by attainedAge/,
    );
    expect(() => draft({ ...deaths, amounts: null }, [], "amount")).toThrow(
      /^weight: The census has no sum_assured/,
    );
  });
});
