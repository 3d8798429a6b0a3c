import fc from "fast-check";
import { expect, it } from "vitest";
import { fromTyped, toTyped } from "./decimal";

it("stores a typed percentage as the fraction that would have been written by hand", () => {
  expect(["7", "2.75", "1.1", "0,35"].map((text) => fromTyped(text, "percent"))).toEqual([
    0.07, 0.0275, 0.011, 0.0035,
  ]);
  expect(toTyped(0.07, "percent")).toBe("7");
  expect(toTyped(0.00000027)).toBe("0.00000027");
});

it("lets a percent or per-mille sign override the unit", () => {
  expect(fromTyped("4%", "per-mille")).toBe(0.04);
  expect(fromTyped("4 ‰", "percent")).toBe(0.004);
});

it("does not guess at a comma that could be a decimal point or a thousands separator", () => {
  expect(fromTyped("1,250")).toBeUndefined();
  expect(["1,250.5", "1,250,000", "0,125"].map((text) => fromTyped(text))).toEqual([1250.5, 1250000, 0.125]);
});

it("reads nothing from text that is not a number", () => {
  expect(["", "abc", "1.2.3", "0x10", "1e999", "1.2,3", "%"].map((text) => fromTyped(text))).toEqual(
    Array(7).fill(undefined),
  );
});

it("reads back every rate of up to twelve decimals as it was shown", () => {
  const rates = fc.integer({ min: 0, max: 1e12 }).map((digits) => Number(`${digits}e-12`));
  fc.assert(
    fc.property(rates, fc.constantFrom("fraction", "percent", "per-mille" as const), (rate, unit) => {
      expect(fromTyped(toTyped(rate, unit), unit)).toBe(rate);
    }),
    { seed: 1 },
  );
});
