import { expect, it } from "vitest";
import { monthlyAnniversaries, packDate } from "./dates.js";

it.each([
  ["2025-06-15", "2025-06-14", 0],
  ["2025-06-15", "2025-06-15", 1],
  ["2025-01-31", "2025-02-27", 1],
  ["2025-01-31", "2025-02-28", 2],
  ["2025-01-31", "2025-03-30", 2],
  ["2025-01-31", "2025-03-31", 3],
  ["2024-02-29", "2025-02-28", 13],
  ["2024-02-29", "2025-03-28", 13],
  ["2024-02-29", "2028-02-28", 48],
  ["2024-02-29", "2028-02-29", 49],
])("puts a policy issued on %s, on %s, at month %i", (issued, date, month) => {
  expect(monthlyAnniversaries(packDate(issued, ""), packDate(date, ""))).toBe(month);
});

it.each(["2025-02-29", "2100-02-29", "2025-13-01", "31/12/2025"])("refuses the date %s", (text) => {
  expect(() => packDate(text, "date")).toThrow(/YYYY-MM-DD/);
});
