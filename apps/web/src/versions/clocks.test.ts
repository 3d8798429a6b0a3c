import { expect, it } from "vitest";
import { spansOf } from "./clocks";

it("lets a backdated correction replace its own period, and no later one", () => {
  const dates = ["2023-01-01", "2024-01-01", "2025-01-01", "2026-01-01"];
  const versions = ["2024-01-01", "2026-01-01", "2024-01-01"].map((effectiveFrom, index) => ({
    number: index + 1,
    effectiveFrom,
  }));
  expect(spansOf(versions, dates)).toEqual([
    { number: undefined, dates: 1 },
    { number: 3, dates: 2 },
    { number: 2, dates: 1 },
  ]);
});

it("shows a gap for a retirement, and none for a cancelled version", () => {
  const from = (effectiveFrom: string) => ({ effectiveFrom, approvedAt: "2023-06-01T00:00:00Z" });
  const versions = [
    { number: 1, effectiveFrom: "2023-01-01", ending: from("2025-01-01") },
    { number: 2, effectiveFrom: "2024-01-01", ending: from("2024-01-01") },
    { number: 3, effectiveFrom: "2026-01-01" },
  ];
  expect(spansOf(versions, ["2023-01-01", "2024-01-01", "2025-01-01", "2026-01-01"])).toEqual([
    { number: 1, dates: 2 },
    { number: undefined, dates: 1 },
    { number: 3, dates: 1 },
  ]);
});
