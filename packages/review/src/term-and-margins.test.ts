import { deriveBases, parseBasis, parseProduct } from "@basisbook/calc";
import { describe, expect, it } from "vitest";
import { checkModel } from "./index.js";
import { diffBasis, diffProduct } from "./diffs/diff-documents.js";
import { mergeBasis, mergeProduct } from "./merging/merge-documents.js";

const table = { makeham: { a: 0.0003, b: 0.000005, c: 1.11 } };
const when = { attributes: { channel: ["direct", "online"] }, sumAssured: [250_000, null] };
const BEST: any = {
  method: "ldti",
  mortality: [{ table }],
  interest: [{ rate: 0.04 }],
  lapse: [{ when, rates: [0.1], shockLapse: 0.8 }, { rates: [0.05] }],
};
const STAT: any = { derivedFrom: "best", method: "xxx", margins: [{ mortality: [{ factor: 1.1 }] }] };
const TERM: any = {
  ...{ code: "T", kind: "term", expiryAge: 80, levelYears: 10 },
  renewalRates: [{ table, multiplier: 3 }],
  bases: { statutory: "stat", gaap: "best" },
};
const firstLapse = (change: object) => ({ ...BEST, lapse: [{ ...BEST.lapse[0], ...change }, BEST.lapse[1]] });
const X_FACTORS = { ...BEST, mortality: [{ table, xFactors: [0.5, 0.6] }] };
const DEARER = { ...TERM, renewalRates: [{ table, multiplier: 4 }] };
const said = ({ sentences }: { sentences: readonly { text: string }[] }) =>
  sentences.map(({ text }) => text).join("\n");

describe("a diff", () => {
  it.each([
    [
      BEST,
      firstLapse({ shockLapse: 0.85 }),
      /Shock lapse 80.00% → 85.00% for sum assured 250,000 and over, channel direct or online/,
    ],
    [BEST, firstLapse({ when: { ...when, sumAssured: [500_000, null] } }), /500,000|499,999/],
    [BEST, X_FACTORS, /X factor 100.00% → 50.00% in policy year 1/],
    [STAT, { ...STAT, margins: [{ mortality: [{ factor: 1.2 }] }] }, /margin/i],
    [STAT, { ...STAT, derivedFrom: "other" }, /best.*other/],
  ])("says what changed in a basis (%#)", (before, after, words) => {
    expect(said(diffBasis(before, after))).toMatch(words);
  });

  it("says that renewal rates changed", () => {
    expect(said(diffProduct(TERM, DEARER))).toMatch(/renewal/i);
  });
});

describe("a merge", () => {
  it("keeps a shock lapse and a rate that were changed in the same rule", () => {
    const sides = {
      base: BEST,
      ours: firstLapse({ shockLapse: 0.85 }),
      theirs: firstLapse({ rates: [0.2] }),
    };
    expect(mergeBasis(sides).merged).toEqual(firstLapse({ shockLapse: 0.85, rates: [0.2] }));
  });

  it("keeps a margin and a newly stated section of a derived basis, and states no other", () => {
    const [margins, interest] = [[{ mortality: [{ factor: 1.2 }] }], [{ rate: 0.03 }]];
    const sides = { base: STAT, ours: { ...STAT, margins }, theirs: { ...STAT, interest } };
    expect(mergeBasis(sides).merged).toEqual({ ...STAT, margins, interest });
  });

  it("conflicts over two new parents", () => {
    const sides = { base: STAT, ours: { ...STAT, derivedFrom: "a" }, theirs: { ...STAT, derivedFrom: "b" } };
    expect(mergeBasis(sides).merged).toBeFalsy();
  });

  it("keeps renewal rates and a level period", () => {
    const sides = { base: TERM, ours: DEARER, theirs: { ...TERM, levelYears: 20 } };
    expect(mergeProduct(sides).merged).toEqual({ ...DEARER, levelYears: 20 });
  });
});

describe("the checks", () => {
  function found({ best = BEST, stat = STAT, product = TERM }) {
    const after = {
      products: [parseProduct(product)],
      ...deriveBases({ best: parseBasis(best), stat: parseBasis(stat) }),
    };
    return checkModel({ before: { products: [], bases: {} }, after, groups: [], issueYear: 2026 })
      .flatMap(({ findings }) => findings)
      .map(({ severity, message }) => `${severity}: ${message}`)
      .join("\n");
  }

  it("find no error in renewable term on a derived basis", () => {
    expect(found({})).not.toMatch(/error|unused|nothing/);
  });

  it.each([
    [{ stat: { ...STAT, method: "crvm" } }, /error: Basis stat cannot value T.*xxx.*vm20-npr/],
    [{ product: { ...TERM, renewalRates: undefined } }, /error: .*Add renewalRates/],
    [
      { best: X_FACTORS, stat: { ...STAT, method: "vm20-npr" } },
      /warning: Only the method xxx reads xFactors/,
    ],
    [{ stat: { ...STAT, margins: [{ lapse: 0.9 }] } }, /warning: The margin on lapses moves nothing/],
  ])("find what does not fit (%#)", (change, words) => {
    expect(found(change)).toMatch(words);
  });
});
