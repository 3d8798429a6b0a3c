import { expect, it } from "vitest";
import { formatDateTime, formatMoneyChange, formatPercentChange, formatRate, relativeChange } from "./format";

it("signs a change, but not one that rounds to nothing", () => {
  expect([1234.5, -1234.4, 0.2, -0.2].map(formatMoneyChange)).toEqual(["+1,235", "−1,234", "0", "0"]);
  expect(formatPercentChange(0.0612)).toBe("+6.12%");
});

it("keeps the eighths of an interest rate", () => {
  expect([0.03, 0.02875].map(formatRate)).toEqual(["3.00%", "2.875%"]);
});

it("counts a rise from a negative reserve as positive, and a rise from nothing as no ratio", () => {
  expect(relativeChange(-200, -100)).toBe(0.5);
  expect(relativeChange(0, 5)).toBeNull();
});

it("writes moments in UTC", () => {
  expect(formatDateTime("2026-01-01T00:30:00+02:00")).toBe("31 Dec 2025, 22:30 UTC");
});
