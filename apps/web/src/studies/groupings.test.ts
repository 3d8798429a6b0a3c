import { expect, it } from "vitest";
import { bandsFrom, listInAddress, startsOf } from "./groupings";

it("reads bands from where each one starts, and writes them back", () => {
  expect(bandsFrom("1, 2 6")).toEqual([
    { from: 1, to: 1 },
    { from: 2, to: 5 },
    { from: 6, to: null },
  ]);
  expect(startsOf(bandsFrom("1, 2 6"))).toBe("1, 2, 6");
  expect(startsOf([{ to: 39 }, { from: 50, to: 59 }])).toBe("40, 50, 60");
});

it("takes no bands from a list that is half typed", () => {
  for (const text of ["", "40, 5", "40, x", "4.5"]) expect(bandsFrom(text)).toBeUndefined();
});

it("ignores a mangled address", () => {
  expect(listInAddress('[{"name":"sex"}]')).toEqual([{ name: "sex" }]);
  for (const json of ["", "{", "[null]", '{"name":"sex"}', '[{"name":"sex","labels":1}]']) {
    expect(listInAddress(json)).toBeUndefined();
  }
});
