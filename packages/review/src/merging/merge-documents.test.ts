import { describe, expect, it } from "vitest";
import { DEFAULT_APPROVAL_POLICY } from "../subjects/approval-policy.js";
import type { Side } from "./conflict.js";
import { mergeApprovalPolicy, mergeBasis, mergeProduct } from "./merge-documents.js";

const table = { makeham: { a: 0.0002, b: 0.000003, c: 1.12 } };
const basis = (sections: object): any => ({
  method: "ldti",
  mortality: [{ table }],
  interest: [{ rate: 0.03 }],
  ...sections,
});
/** Merges three values of one part of a basis. */
const merging =
  (wrap: (part: any) => object) =>
  (base: unknown, ours: unknown, theirs: unknown, choices?: Record<string, Side>) => {
    const [b, o, t] = [base, ours, theirs].map((part) => basis(wrap(part)));
    const { merged, conflicts } = mergeBasis({ base: b, ours: o, theirs: t, choices });
    return { merged, conflicts, paths: conflicts.map(({ path }) => path) };
  };

describe("lists by year", () => {
  const lapses = merging((rates) => ({ lapse: [{ when: { product: "WL" }, rates }] }));

  it("keeps changes to different rates of one lapse list", () => {
    const { merged } = lapses([0.1, 0.08, 0.05], [0.12, 0.08, 0.05], [0.1, 0.08, 0.04]);
    expect(merged.lapse[0].rates).toEqual([0.12, 0.08, 0.04]);
  });

  it("shows two changes to the same rate side by side", () => {
    const { merged, conflicts } = lapses([0.1, 0.08, 0.05], [0.1, 0.07, 0.05], [0.1, 0.09, 0.05]);
    expect(merged).toBeNull();
    expect(conflicts).toEqual([
      {
        path: "lapse/product=WL/rates/policyYear=2",
        label: "Lapse rule for WL: rates: policy year 2",
        base: 0.08,
        ours: 0.07,
        theirs: 0.09,
      },
    ]);
  });

  it("settles one rate by a choice and keeps both sides' other changes", () => {
    const choices = { "lapse/product=WL/rates/policyYear=2": "theirs" } as const;
    const { merged } = lapses([0.1, 0.08, 0.05], [0.2, 0.07, 0.05], [0.1, 0.09, 0.01], choices);
    expect(merged.lapse[0].rates).toEqual([0.2, 0.09, 0.01]);
  });

  it("knows that the last rate goes on for ever", () => {
    expect(lapses([0.1, 0.05], [0.1, 0.05, 0.04], [0.1, 0.06]).conflicts).toMatchObject([
      { label: "Lapse rule for WL: rates: policy year 3 onward", base: 0.05, ours: 0.04, theirs: 0.06 },
    ]);
    expect(lapses([0.1, 0.05], [0.1, 0.05, 0.04], [0.2, 0.05]).merged.lapse[0].rates).toEqual([
      0.2, 0.05, 0.04,
    ]);
    expect(lapses([0.1, 0.05, 0.04], [0.1, 0.05], [0.2, 0.05, 0.04]).merged.lapse[0].rates).toEqual([
      0.2, 0.05,
    ]);
  });

  it("never mixes a file with typed rates", () => {
    expect(lapses([0.1, 0.05], { file: "a" }, [0.2, 0.05]).paths).toEqual(["lapse/product=WL/rates"]);
  });
});

describe("tables and curves", () => {
  const tables = merging((table) => ({ mortality: [{ table }] }));
  const curves = merging((currentInterest) => ({ currentInterest }));

  it("merges an inline table cell by cell", () => {
    const inline = (q40: number, q41: number, first: number, second: number) => ({
      ultimate: { 40: q40, 41: q41 },
      select: { 40: [first, second] },
    });
    const { merged } = tables(
      inline(0.1, 0.2, 0.01, 0.02),
      inline(0.11, 0.2, 0.01, 0.03),
      inline(0.1, 0.22, 0.015, 0.02),
    );
    expect(merged.mortality[0].table).toEqual(inline(0.11, 0.22, 0.015, 0.03));
  });

  it("treats a file reference and a Makeham law as one value", () => {
    expect(tables({ file: "a" }, { file: "b" }, { file: "a", part: 2 }).paths).toEqual([
      "mortality/all/table",
    ]);
    const law = (a: number, c: number) => ({ makeham: { a, b: 0.00001, c } });
    expect(tables(law(0, 1.1), law(0.001, 1.1), law(0, 1.2)).paths).toEqual(["mortality/all/table"]);
  });

  it("does not merge select rows that one side reads by attained age", () => {
    const rows = (q: number) => ({ ultimate: { 40: 0.1, 41: 0.2 }, select: { 40: [q] } });
    const { paths } = tables(rows(0.01), { ...rows(0.01), selectRows: "attained-age" }, rows(0.02));
    expect(paths).toEqual(["mortality/all/table"]);
  });

  it("asks once when a whole table is disputed", () => {
    const flat = (q: number, last = 0.5) => ({
      ultimate: { ...Object.fromEntries(Array.from({ length: 50 }, (_, age) => [age, q])), 50: last },
    });
    const sides = [flat(0.01), flat(0.02), flat(0.03, 0.6)] as const;
    expect(tables(...sides).paths).toEqual(["mortality/all/table/disputed"]);
    const { merged } = tables(...sides, { "mortality/all/table/disputed": "ours" });
    expect(merged.mortality[0].table).toEqual(flat(0.02, 0.6));
  });

  it("merges spot rates by term, however the term is spelt", () => {
    const spot = (terms: object) => ({ spot: { 1: 0.02, ...terms } });
    const { merged } = curves(spot({ 10: 0.03 }), spot({ 10: 0.035 }), spot({ 10: 0.03, 30: 0.04 }));
    expect(merged.currentInterest).toEqual(spot({ 10: 0.035, 30: 0.04 }));
    expect(curves(spot({}), spot({ 5: 0.03 }), spot({ "5.0": 0.04 })).paths).toEqual([
      "currentInterest/spot/term=5",
    ]);
  });

  it("does not mix a flat rate with a curve", () => {
    expect(curves({ rate: 0.03 }, { spot: { 1: 0.03 } }, { rate: 0.04 }).paths).toEqual(["currentInterest"]);
  });
});

describe("adjustments", () => {
  const adjusted = merging((adjustments) => ({
    mortality: [{ table, ...(adjustments && { adjustments }) }],
  }));
  const band = (from: number, to: number, factor: number) => ({ ages: [from, to], factor });

  it("keeps new bands that do not overlap", () => {
    const { merged } = adjusted(undefined, [band(20, 40, 1.1)], [band(55, 75, 1.06)]);
    expect(merged.mortality[0].adjustments).toEqual([band(20, 40, 1.1), band(55, 75, 1.06)]);
  });

  it("does not compound new bands that overlap", () => {
    expect(adjusted(undefined, [band(50, 60, 1.1)], [band(55, 75, 1.06)]).paths).toEqual([
      "mortality/all/adjustments",
    ]);
  });

  it("applies once a band that both sides added", () => {
    const { merged } = adjusted([], [band(55, 75, 1.06), band(0, 9, 2)], [band(55, 75, 1.06)]);
    expect(merged.mortality[0].adjustments).toEqual([band(55, 75, 1.06), band(0, 9, 2)]);
  });

  it("reports two factors for one band, and a band redrawn under an edit", () => {
    const base = [band(55, 75, 1.06)];
    expect(adjusted(base, [band(55, 75, 1.1)], [band(55, 75, 1.2)]).paths).toEqual([
      "mortality/all/adjustments/ages=55..75",
    ]);
    expect(adjusted(base, [band(50, 75, 1.06)], [band(55, 75, 1.2)]).paths).toEqual([
      "mortality/all/adjustments",
    ]);
  });
});

describe("rules", () => {
  const rules = merging((lapse) => (lapse ? { lapse } : {}));
  const rule = (when: object, rate: number) => ({ when, rates: [rate] });
  const [male, female] = [rule({ sex: "M" }, 0.1), rule({ sex: "F" }, 0.2)];
  const [smoker, rest] = [rule({ riskClass: "smoker" }, 0.3), { rates: [0.05] }];

  it("follows a rule that the other side's new rule pushed down", () => {
    const edited = rule({ sex: "M" }, 0.15);
    expect(rules([male, rest], [female, male, rest], [edited, rest]).merged.lapse).toEqual([
      female,
      edited,
      rest,
    ]);
  });

  it("keeps rules that both sides added for different policies, ahead of the catch-all", () => {
    expect(rules([rest], [male, rest], [female, rest]).merged.lapse).toEqual([female, male, rest]);
  });

  it("asks which of two new rules takes the policies that both match", () => {
    const sides = [[rest], [male, rest], [smoker, rest]] as const;
    expect(rules(...sides).conflicts).toMatchObject([
      { path: "lapse/order", label: "Lapse: which rule applies to male smoker" },
    ]);
    expect(rules(...sides, { "lapse/order": "ours" }).merged.lapse).toEqual([male, smoker, rest]);
    expect(rules(...sides, { "lapse/order": "theirs" }).merged.lapse).toEqual([smoker, male, rest]);
  });

  it("reports one rule added by both sides with different rates", () => {
    expect(rules([rest], [male, rest], [rule({ sex: "M" }, 0.4), rest]).paths).toEqual(["lapse/sex=M"]);
  });

  it("keeps a reordering and an edit", () => {
    const edited = rule({ sex: "M" }, 0.15);
    expect(rules([male, smoker], [smoker, male], [edited, smoker]).merged.lapse).toEqual([smoker, edited]);
  });

  it("reports a rule removed on one side and edited on the other, and lets either win", () => {
    const edited = rule({ sex: "M" }, 0.15);
    const sides = [[male, rest], [rest], [edited, rest]] as const;
    expect(rules(...sides).conflicts).toMatchObject([{ path: "lapse/sex=M", ours: null, theirs: edited }]);
    expect(rules(...sides, { "lapse/sex=M": "ours" }).merged.lapse).toEqual([rest]);
    expect(rules(...sides, { "lapse/sex=M": "theirs" }).merged.lapse).toEqual([edited, rest]);
  });

  it("reports an edit to a rule that the other side has hidden", () => {
    const maleSmoker = (rate: number) => rule({ sex: "M", riskClass: "smoker" }, rate);
    expect(rules([maleSmoker(0.1)], [maleSmoker(0.2)], [smoker, maleSmoker(0.1)]).paths).toEqual([
      "lapse/order",
    ]);
  });

  it("reports policies sent by one side to a rule that the other side removed", () => {
    expect(rules([male, smoker, rest], [smoker, rest], [male, rest]).paths).toEqual(["lapse"]);
  });

  it("does not carry an edit from a rule over to its repeat", () => {
    const [first, second] = [{ rates: [0.1, 0.1] }, { rates: [0.1, 0.2] }];
    expect(rules([first, second], [second], [{ rates: [0.3, 0.1] }, second]).paths).toEqual(["lapse/all"]);
  });

  it("takes an empty condition and none as the same rule", () => {
    const { merged } = rules(
      [{ rates: [0.1, 0.1] }],
      [{ when: {}, rates: [0.2, 0.1] }],
      [{ rates: [0.1, 0.3] }],
    );
    expect(merged.lapse).toEqual([{ when: {}, rates: [0.2, 0.3] }]);
  });

  it("reports a section removed on one side and added to on the other", () => {
    expect(rules([rest], undefined, [male, rest]).paths).toEqual(["lapse"]);
  });
});

describe("whole documents", () => {
  const product = (terms: object): any => ({
    code: "TERM",
    kind: "term",
    termYears: 20,
    bases: { statutory: "stat", gaap: "gaap" },
    ...terms,
  });

  it("merges conventions that both sides introduced", () => {
    const { merged } = merging((c) => c)(
      {},
      { conventions: { claims: "at-death" } },
      { conventions: { lapses: "monthly" } },
    );
    expect(merged.conventions).toEqual({ claims: "at-death", lapses: "monthly" });
  });

  it("merges a product's terms", () => {
    const sides = {
      base: product({}),
      ours: product({ termYears: 25 }),
      theirs: product({ premiumsPerYear: 12 }),
    };
    expect(mergeProduct(sides).merged).toEqual(product({ termYears: 25, premiumsPerYear: 12 }));
  });

  it("reports changes that are valid apart but not together", () => {
    const sides = {
      base: product({}),
      ours: product({ termYears: 10 }),
      theirs: product({ premiumYears: 15 }),
    };
    expect(mergeProduct(sides).conflicts).toMatchObject([
      { path: "document", label: expect.stringContaining("premiumYears") },
    ]);
    expect(mergeProduct({ ...sides, choices: { document: "ours" } }).merged).toEqual(sides.ours);
  });

  it("reports a document that both sides created differently", () => {
    const created = { base: null, ours: product({}) };
    expect(mergeProduct({ ...created, theirs: product({}) }).merged).toEqual(product({}));
    expect(mergeProduct({ ...created, theirs: product({ termYears: 5 }) }).merged).toBeNull();
  });

  it("merges an approval policy key by key, unless the two changes are not valid together", () => {
    const base = { ...DEFAULT_APPROVAL_POLICY, materialReviewers: 4 };
    const merged = (reviewers: number) =>
      mergeApprovalPolicy({ base, ours: { ...base, reviewers }, theirs: { ...base, materialReviewers: 2 } })
        .merged;
    expect(merged(2)).toEqual({ ...base, reviewers: 2, materialReviewers: 2 });
    expect(merged(3)).toBeNull();
  });
});
