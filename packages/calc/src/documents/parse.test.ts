import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../base/input-error.js";
import { parseBasis, parsePolicy, parseProduct, parseProductTerms } from "./parse.js";

const table = { ultimate: { 40: 0.001, 41: 0.002 } };
const basis = { method: "net-level", mortality: [{ table }], interest: [{ rate: 0.04 }] };

function problems(parse: (input: unknown) => unknown, input: unknown) {
  try {
    parse(input);
  } catch (error) {
    if (error instanceof InputError) return error.problems.map(({ path, message }) => `${path}: ${message}`);
    throw error;
  }
  return [];
}
const faults = (changes: object) => problems(parseBasis, { ...basis, ...changes });

describe("a basis", () => {
  it("comes back as it was written, with no default filled in", () => {
    expect(parseBasis(basis)).toEqual(basis);
  });

  it("gets every problem at once, each with its path", () => {
    const found = faults({
      method: "ldti",
      lapses: [],
      mortality: [{ table, multiplier: "0.9" }],
      interest: [{ when: { sex: "M" }, rate: 4 }, {}],
    });
    expect(found.sort()).toEqual([
      expect.stringMatching(/^interest\[0\].rate: 4 is not a believable interest rate.*write 0.04\.$/),
      expect.stringMatching(/^interest\[0\].when.sex: An ldti basis/),
      "interest[1]: Give either rate or spot.",
      'lapses: "lapses" is not a known key. Did you mean "lapse"?',
      'mortality[0].multiplier: Write a number here, not "0.9". Leave out the quotes.',
    ]);
  });

  it("counts a misspelt required key as one mistake", () => {
    const { mortality, ...rest } = basis;
    expect(problems(parseBasis, { ...rest, mortailty: mortality })).toEqual([
      'mortailty: "mortailty" is not a known key. Did you mean "mortality"?',
    ]);
  });

  it("lists the known keys when none is near", () => {
    expect(faults({ pricing: { zzz: 1 } })[0]).toContain("The keys here are load and profit.");
  });

  it.each([
    [{ lapse: [{ rates: [0.1, 8] }] }, /^lapse\[0\].rates\[1\]: .*write 0.08/],
    [{ lapse: [{ rates: 0.1 }] }, /^lapse\[0\].rates: .*write \[0.1\]/],
    [{ lapse: [{ rates: { fiel: "a.csv" } }] }, /Did you mean "file"/],
    [{ interest: [{ spot: { 1: 0.03, 2: 3.5 } }] }, /^interest\[0\].spot.2: .*write 0.035/],
    [{ interest: [{ spot: { file: "a.csv", colum: "x" } }] }, /Did you mean "column"/],
    [{ interest: [{ spot: { "1y": 0.03 } }] }, /A term is a number of years/],
    [{ interest: [{ spot: {} }] }, /at least one term/],
    [{ interest: [{ spot: { 1: 0.03, "1.0": 0.04 } }] }, /given twice/],
    [{ interest: [{ rate: "4%" }] }, /write 0.04/],
    [{ interest: [{ rate: NaN }] }, /not NaN/],
    [{ interest: [{ rate: 0.03, when: { issueYears: [2020] } }] }, /A band is \[from, to\]/],
    [{ mortality: [{ table: { ...table, sheet: "Male" } }] }, /table.sheet: .*has none/],
    [{ mortality: [{ table, improvement: { baseYear: 2015, table: { ultimate: { 40: 1.5 } } } }] }, /0.015/],
    [{ method: "CRVM" }, /Did you mean crvm\?/],
    [{ lapse: null }, /This is empty/],
  ])("names the one fix for %j", (changes, message) => {
    expect(faults(changes)).toEqual([expect.stringMatching(message)]);
  });

  it("reports a table typed in percent in a few lines", () => {
    const ultimate = Object.fromEntries(Array.from({ length: 60 }, (_, age) => [age, 2 + age]));
    const found = faults({ mortality: [{ table: { ultimate } }] });
    expect(found).toHaveLength(6);
    expect(found[5]).toBe("mortality[0].table.ultimate: 55 more here have the same kind of problem.");
  });

  it("is refused in plain words, whatever stands in a section", () => {
    const section = fc.constantFrom("method", "mortality", "interest", "lapse", "currentInterest", "pricing");
    const entry = fc.dictionary(
      fc.constantFrom("when", "table", "spot", "rates", "improvement"),
      fc.jsonValue(),
    );
    fc.assert(
      fc.property(section, fc.oneof(fc.jsonValue(), entry, fc.array(entry)), (key, value) => {
        for (const problem of faults({ [key]: value })) expect(problem).not.toMatch(/Invalid|undefined/);
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

describe("a product", () => {
  it("cannot have the keys of another kind, or premiums that outlast it", () => {
    const terms = { kind: "term", termYears: 10, premiumYears: 20, timing: "due", waitingMonths: 3 };
    expect(problems(parseProductTerms, terms).map((problem) => problem.split(":")[0])).toEqual([
      "timing",
      "waitingMonths",
      "premiumYears",
    ]);
  });

  it("may pay for an annuity throughout its deferral", () => {
    expect(
      problems(parseProductTerms, { kind: "annuity", deferralYears: 20, termYears: 5, premiumYears: 20 }),
    ).toEqual([]);
  });

  it("needs a code and bases to be governed", () => {
    expect(problems(parseProduct, { kind: "term" })).toEqual([
      "code: This is required. Write text.",
      "bases: This is required. Write a set of keys and values.",
    ]);
  });
});

it("suggests a policy's key for a policy file's heading", () => {
  expect(problems(parsePolicy, { issue_age: 40, sumAssured: 1 })).toEqual([
    'issue_age: "issue_age" is not a known key. Did you mean "issueAge"?',
  ]);
});
