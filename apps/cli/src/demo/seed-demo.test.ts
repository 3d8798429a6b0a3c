import { expect, it } from "vitest";
import { calendarTo, dateIn, daysAfter, monthOf } from "./demo-calendar.js";
import { storyOf } from "./seed-demo.js";

it.each([
  ["2027-01-01T00:00:00Z", "2025-09-30", "2026-06-30", "2026-09-30"],
  ["2027-01-21T23:59:59Z", "2025-09-30", "2026-06-30", "2026-09-30"],
  ["2027-01-22T00:00:00Z", "2025-12-31", "2026-09-30", "2026-12-31"],
  ["2028-02-29T12:00:00Z", "2026-12-31", "2027-09-30", "2027-12-31"],
  ["2027-06-30T23:59:59Z", "2026-03-31", "2026-12-31", "2027-03-31"],
])("counts the demo's quarters back from %s", (now, adoption, lastSigned, lastClose) => {
  expect(calendarTo(new Date(now))).toMatchObject({ adoption, lastSigned, lastClose });
});

it("tells a story that is over by yesterday, with a year-end in it, on any day of two years, one of them a leap year", () => {
  for (let today = "2027-01-01"; today < "2029-01-01"; today = daysAfter(today, 1)) {
    const calendar = calendarTo(new Date(today));
    const { adoption, quarters } = calendar;
    const dates = storyOf(calendar).map(([date]) => date);
    expect([dates[0], dates.at(-1)], today).toEqual([daysAfter(adoption, 1), daysAfter(today, -1)]);
    expect(quarters.map((date) => daysAfter(date, 1))).toEqual(
      [4, 7, 10, 13].map((months) => dateIn(monthOf(adoption) + months, 1)),
    );
    // The studies and the open proposals follow the last close and its release.
    expect(dates.filter((date) => date > daysAfter(calendar.lastClose, 11))[0], today).toBe(
      daysAfter(today, -8),
    );
  }
});
