import { mortalityRates, type MortalityRule } from "@basisbook/calc";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { basis } from "../diffs/basis.fixture.js";
import type { Snapshot } from "../subjects/version.js";
import { RATE_SECTIONS } from "../models/final-rates.js";
import { finalRatesSheet } from "../models/final-rates-sheet.js";
import { parseExternalModel } from "../models/model-changes.js";
import { pinModels } from "./pin-models.js";
import { unsaidConditions } from "./run-inputs.js";

describe("a model's document", () => {
  const table = { table: "ul/lapse" };

  it.each([
    "../a.csv",
    "a/../../b.csv",
    "/etc/a.csv",
    "C:/a.csv",
    "a\\..\\b.csv",
    "a//b.csv",
    "./a.csv",
    "a.csv ",
    "nul.csv",
    "a\n.csv",
    "",
    "Manifest.json",
  ])("refuses the path %j", (path) =>
    expect(() => parseExternalModel({ inputs: { [path]: table } })).toThrow(/path/),
  );

  it.each([
    [{ inputs: { "a.csv": table, "A.csv": table } }, "letter case"],
    [{ inputs: { a: table, "a/b.csv": table } }, "as a folder"],
    [{ inputs: { "a.csv": { sheets: { A: table } } } }, "Only a workbook"],
    [{ inputs: { "a.csv": { ...table, basis: "gaap" } } }, "exactly one"],
    [{ inputs: { "a.csv": { basis: "gaap" } } }, "Say which"],
    [{ inputs: { "a.csv": table }, command: "run.sh" }, "not a known key"],
    [{ inputs: { "a.csv": table }, required: true }, "at least one measure"],
    [{ inputs: { "a.csv": table }, measures: { reserve: { threshold: 5 } } }, "0.01 for 1%"],
  ])("refuses %j", (document, problem) => expect(() => parseExternalModel(document)).toThrow(problem));
});

describe("final rates", () => {
  const ultimate = Object.fromEntries(
    Array.from({ length: 21 }, (_, at) => [40 + at, at === 20 ? 1 : 0.04 * (at + 1)]),
  );
  const select = { 40: [0.01, 0.02], 41: [0.015, 0.025] };

  it("are those that the engine gives a policy, with every factor", () => {
    const factor = fc.double({ min: 0.5, max: 2, noNaN: true });
    fc.assert(
      fc.property(
        factor,
        factor,
        fc.integer({ min: 40, max: 41 }),
        fc.integer({ min: 2020, max: 2030 }),
        (multiplier, adjustment, issueAge, issueYear) => {
          const rule: MortalityRule = {
            table: { ultimate, select },
            multiplier,
            adjustments: [{ policyYears: [2, 4], factor: adjustment }],
            improvement: { baseYear: 2020, rate: 0.01 },
          };
          const { keys, rows } = RATE_SECTIONS.mortality.rates(rule, [2020, 2055]);
          expect(keys).toEqual(["age", "policy_year", "calendar_year"]);
          const written = new Map(rows.map((row) => [row.slice(0, 3).join(), row[3]]));
          mortalityRates(rule, { issueAge, issueYear }).rates.forEach((rate, year) =>
            expect(
              written.get([issueAge + year, Math.min(5, year + 1), issueYear + year].join()),
            ).toBeCloseTo(rate, 13),
          );
        },
      ),
      { seed: 18, numRuns: 20 },
    );
  });

  it("are all on one sheet, with improvement applied to its year and expenses inflated", () => {
    const mortality = [{ table: { ultimate }, multiplier: 0.5, improvement: { baseYear: 2020, rate: 0.1 } }];
    const { rows } = finalRatesSheet(
      basis({ mortality, expenses: [{ perPolicy: [100], inflation: 0.1 }] }),
      2022,
    );
    expect(rows).toContainEqual(["mortality", 1, "all", 40, null, null, 2022, null, "rate", 0.0162]);
    expect(rows).toContainEqual(["mortality", 1, "all", 40, null, null, 2023, null, "improvement", 0.1]);
    expect(rows).toContainEqual(["expenses", 1, "all", null, 3, null, null, null, "per_policy", 121]);
  });

  it("say which rules an input passes over for want of a condition", () => {
    const lapse = [
      { when: { sex: "M" as const, issueYears: [2020, null] as [number, null] }, rates: [0.1] },
      { rates: [0.2] },
    ];
    expect(unsaidConditions(basis({ lapse }), { section: "lapse", for: { sex: "M" } })).toEqual([
      "issue years",
    ]);
  });
});

it("walks through a thousand changed tables in a few runs, and loses none of them", async () => {
  const keys = Array.from({ length: 1000 }, (_, at) => `t${at}`);
  const model = {
    runner: "r",
    inputs: Object.fromEntries(keys.map((key) => [`${key}.csv`, { table: key }])),
    measures: { reserve: {} },
  };
  const tables = (hash: string): Snapshot[] =>
    keys.map((key) => ({ kind: "table", key, contentHash: hash, resolvedHash: hash }));
  const before: Snapshot[] = [
    { kind: "external-model", key: "m", contentHash: "m", resolvedHash: "m" },
    ...tables("old"),
  ];
  const content = { load: async () => model as never, store: async (value: object) => JSON.stringify(value) };
  const [pinned] = await pinModels(
    content,
    { engineVersion: "1", before, changes: tables("new") },
    async () => model,
  );
  expect(pinned!.steps.map(({ changes }) => changes.length)).toEqual([0, 1, 1, 1, 1, 1, 1, 1, 993]);
  expect(pinned!.steps.at(-1)!.inputsHash).not.toContain("old");
});
