import { expect, it } from "vitest";
import { areForDifferentLives, type LibraryRates, withScales, withTables } from "./library-rules";

const rates = (
  id: string,
  sex: "M" | "F" | null,
  riskClass: string | null = null,
  more = {},
): LibraryRates => ({
  file: { id, name: id },
  options: {},
  name: id,
  family: "set",
  kinds: ["mortality"],
  baseYear: null,
  sex,
  riskClass,
  ...more,
});

it("puts each table before any rule that would take its lives, and drops only a blank rule", () => {
  const rules = withTables(
    [{ table: { file: "" } }],
    [rates("all", null), rates("m", "M"), rates("ms", "M", "smoker")],
  );
  expect(rules).toEqual([
    { when: { sex: "M", riskClass: "smoker" }, table: { file: "ms" } },
    { when: { sex: "M" }, table: { file: "m" } },
    { table: { file: "all" } },
  ]);
});

it("gives a rule for the same lives the new table, and keeps all else that it says", () => {
  const when = { sex: "F" as const, riskClass: "Non-Smoker" };
  const kept = { multiplier: 0.8, xFactors: [0.5], adjustments: [{ factor: 2 }] };
  const narrower = { when: { ...when, attributes: { channel: "direct" } }, table: { file: "direct" } };
  const table = rates("new", "F", "nonsmoker", { options: { column: "FNS" } });
  expect(withTables([narrower, { when, table: { file: "old", unit: "percent" }, ...kept }], [table])).toEqual(
    [narrower, { when, table: { file: "new", column: "FNS" }, ...kept }],
  );
});

it("gives each rule the scale of its sex, from the year that its table states", () => {
  const library = [rates("m", "M", null, { baseYear: 2015 }), rates("f", "F")];
  expect(
    withScales(withTables([], library), [rates("scale", "M")], library).map((rule) => rule.improvement),
  ).toEqual([{ baseYear: 2015, table: { file: "scale" } }, undefined]);
});

it("sees that two tables are for the same lives", () => {
  expect(areForDifferentLives([rates("a", "M", "smoker"), rates("b", "F", "smoker")])).toBe(true);
  expect(areForDifferentLives([rates("a", "M", "smoker"), rates("b", "M", "Smoker")])).toBe(false);
});
