import { expect, it } from "vitest";
import { currentInterestSection } from "../diffs/interest.js";
import { unmeasuredRates } from "./unmeasured-rates.js";

const observed = (date: string, rate: number) => [{ curve: "single-a", date, spot: { 1: rate, 30: rate } }];
const unread = (before: object[], after: object[]) =>
  unmeasuredRates(currentInterestSection, [before, after], []);

it("sizes a curve that no policy reads by its rates, and not by the day it was observed", () => {
  const before = observed("2026-03-31", 0.05);
  expect(unread(before, observed("2026-06-30", 0.05))).toEqual([]);
  expect(unread(before, observed("2026-06-30", 0.051))).toEqual([
    { what: "current rate by term at 1–30 years (all policies)", size: expect.closeTo(0.02) },
  ]);
});
