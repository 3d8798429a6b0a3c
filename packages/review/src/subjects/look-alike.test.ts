import { expect, it } from "vitest";
import { lookAlikes } from "./look-alike.js";

it.each(["Main", "mian", "ma-in", "mains", "man", "mein", "máin"])("takes %s for a slip for main", (name) => {
  expect(lookAlikes(name, ["main", "annuities"])).toEqual(["main"]);
});

it.each([
  ["TERM10", "TERM20"],
  ["stat", "stat2"],
  ["mort_m", "mort_f"],
  ["UL", "WL"],
  ["main", "main"],
])("tells %s from %s", (name, other) => {
  expect(lookAlikes(name, [other])).toEqual([]);
});
