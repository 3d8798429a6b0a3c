import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { quote, value } from "../library.js";

const example = (name: string) => fileURLToPath(new URL(`../../../../examples/${name}`, import.meta.url));
const flat = (date: string, rate: number) => ({ date, spot: { 1: rate } });
const curves = {
  treasury: [flat("2026-03-31", 0.07), flat("2025-12-26", 0.03125), flat("2024-12-31", 0.0625)],
};
const gaap = (sections: object) => ({
  method: "ldti" as const,
  mortality: [{ table: { file: example("mortality.csv"), column: "male" } }],
  interest: [{ rate: 0.04 }],
  ...sections,
});
const valued = (sections: object, more: object = {}) =>
  value({
    date: "2025-12-28",
    policies: example("policies.csv"),
    products: [example("term.yaml"), example("whole-life.yaml")],
    bases: { stat: example("stat.yaml"), gaap: gaap(sections) },
    ...more,
  });
const named = {
  currentInterest: { curve: "treasury", spread: 0.015625 },
  interest: [{ curve: "treasury", at: "2024-12-31" }],
};

describe("with no server, a basis that names a curve", () => {
  it("gives the figures of the same rates written out, and takes Friday's for Sunday's", async () => {
    const written = await valued({
      currentInterest: { spot: { 1: 0.046875 } },
      interest: [{ spot: { 1: 0.0625 } }],
    });
    expect(await valued(named, { curves })).toEqual(written);
  });

  it("warns when the curve is older than the valuation", async () =>
    expect((await valued(named, { curves, date: "2025-12-29" })).warnings[0]).toContain(
      "curve treasury at 2025-12-26, 3 days before",
    ));

  it("says where to list one that is missing", async () => {
    await expect(valued({ currentInterest: named.currentInterest })).rejects.toThrow(
      /currentInterest.curve: .*listed under curves/,
    );
    await expect(valued({ interest: [{ curve: "treasury", at: "2025-06-30" }] }, { curves })).rejects.toThrow(
      /interest\[0\].curve: .*at 2025-06-30/,
    );
    await expect(
      valued(named, { curves: { treasury: [flat("2024-12-31", 0.03), flat("2024-12-31", 0.04)] } }),
    ).rejects.toThrow("given twice");
  });

  it("needs no current curve for a quote", async () => {
    const contract = {
      product: { kind: "term" as const, termYears: 10 },
      policy: { issueAge: 45, sumAssured: 1000 },
    };
    expect(await quote({ ...contract, basis: gaap({ currentInterest: named.currentInterest }) })).toEqual(
      await quote({ ...contract, basis: gaap({}) }),
    );
  });

  it.each([
    [{ currentInterest: { curve: "treasury", rate: 0.04 } }, "Remove rate"],
    [{ currentInterest: { rate: 0.04, spread: 0.01 } }, "only for a named curve"],
    [{ currentInterest: { curve: "treasury", spread: 0.8 } }, "write 0.008"],
    [{ interest: [{ curve: "treasury" }] }, "Give the date whose curve to lock"],
  ])("is refused as %j", (sections, message) =>
    expect(valued(sections, { curves })).rejects.toThrow(message),
  );
});
