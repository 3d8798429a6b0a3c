import canonicalize from "canonicalize";
import fc from "fast-check";
import { expect, it } from "vitest";
import { canonicalJson } from "./content-hash.js";

it("spells every value as the canonicalize library does", () => {
  const value = fc.oneof(
    fc.jsonValue({ stringUnit: "binary" }),
    fc.array(fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.string())),
  );
  fc.assert(
    fc.property(value, (given) => canonicalJson(given) === canonicalize(given)),
    { seed: 1, numRuns: 500 },
  );
  const odd = {
    10: [undefined, -0, 1e21],
    9: new Date(0),
    left: undefined,
    list: [new Date(0), { b: 1, a: [] }],
  };
  expect(canonicalJson(odd)).toBe(canonicalize(odd));
});

it.each([NaN, Infinity, "\ud800"])("refuses %j in a list", (item) => {
  expect(() => canonicalJson({ cells: [1, item] })).toThrow("not allowed");
});
