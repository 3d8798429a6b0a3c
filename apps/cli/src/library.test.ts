import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import * as library from "./library.js";

const example = (name: string) => fileURLToPath(new URL(`../../../examples/${name}`, import.meta.url));

const basis = {
  method: "net-level" as const,
  mortality: [{ table: { file: example("mortality.csv"), column: "male" } }],
  interest: [{ rate: 0.04 }],
};
const product = { kind: "term" as const, termYears: 20 };
const policy = { issueAge: 45, sumAssured: 250_000 };
const valuation = {
  date: "2025-12-31",
  policies: example("policies.csv"),
  products: [example("term.yaml"), example("whole-life.yaml")],
  bases: { stat: example("stat.yaml"), gaap: example("gaap.yaml") },
};

const problemsOf = (call: Promise<unknown>) =>
  call.then(
    () => [],
    (error: library.InputError) => error.problems.map(({ path }) => path),
  );

describe("the library", () => {
  it("exports only its calls and its error", () => {
    expect(Object.keys(library).sort()).toEqual([
      "InputError",
      "close",
      "compare",
      "explain",
      "margins",
      "project",
      "quote",
      "quoter",
      "rateCard",
      "sensitivities",
      "study",
      "value",
    ]);
  });

  it("gives one premium from a path, an object or a quoter", async () => {
    const { netPremium } = await library.quote(example("quote.yaml"));
    const quoteOf = await library.quoter({ basis, product });
    expect((await library.quote({ basis, product, policy })).netPremium).toBe(netPremium);
    expect(quoteOf(policy).netPremium).toBe(netPremium);
    expect(() => quoteOf({ ...policy, issueAge: 45.5 })).toThrow("policy.issueAge");
  });

  it("lists the problems of every file at once", async () => {
    const bases = {
      stat: example("term.yaml"),
      gaap: { ...basis, mortality: [{ table: { file: "missing.csv" } }] },
    };
    const paths = await problemsOf(library.value({ ...valuation, bases }));
    expect(paths).toContain(`${example("term.yaml")}, method`);
    expect(paths).toContain("bases.gaap.mortality[0].table");
  });

  it("names the file of a basis that cannot price the policy", async () => {
    expect(await problemsOf(library.quote({ basis: example("gaap.yaml"), product, policy }))).toEqual([
      `${example("gaap.yaml")}, mortality`,
    ]);
  });

  it("names the product that cites a basis which is not there", async () => {
    const paths = await problemsOf(library.value({ ...valuation, bases: { stat: example("stat.yaml") } }));
    expect(paths).toEqual(valuation.products.map((file) => `${file}, bases.gaap`));
  });

  it("refuses to compare two different portfolios", async () => {
    const after = { ...valuation, date: "2025-11-30", actuals: example("actuals.csv") };
    expect(await problemsOf(library.compare(valuation, after))).toEqual(["after.date", "after.actuals"]);
  });

  it("says which side of a comparison cannot be valued", async () => {
    const stat = { ...basis, mortality: [{ ...basis.mortality[0]!, when: { sex: "M" as const } }] };
    const broken = { ...valuation, bases: { ...valuation.bases, stat } };
    expect(await problemsOf(library.compare(broken, valuation))).toEqual(["before.bases.stat.mortality"]);
  });

  it("refuses a misspelt option, and a percentage where a multiple belongs", async () => {
    expect(await problemsOf(library.value(valuation, { shocks: {} } as never))).toEqual(["shocks"]);
    const mortality = [{ ...basis.mortality[0]!, multiplier: 92 }];
    const policy = { issueAge: 45, sumAssured: 1000, rating: 150 };
    await expect(library.quote({ basis: { ...basis, mortality }, product, policy })).rejects.toThrow(
      /multiplier.*write 0\.92[^]*rating.*write 1\.5/,
    );
  });

  it("gives a negative rating one problem", async () => {
    const policy = { issueAge: 45, sumAssured: 1000, rating: -1 };
    expect(await problemsOf(library.quote({ basis, product, policy }))).toEqual(["policy.rating"]);
  });

  it("warns that a file of several products is projected as one", async () => {
    const { warnings } = await library.project({ basis, product, policies: example("policies.csv") });
    expect(warnings.join()).toContain("names 2 products");
  });
});
