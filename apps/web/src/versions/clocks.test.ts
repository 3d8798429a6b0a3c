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
