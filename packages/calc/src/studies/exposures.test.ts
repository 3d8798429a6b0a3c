import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { BASIS, censusOf, DEATHS, LAPSES, type Row } from "./census.fixture.js";
import { distinctRows } from "./distinct-rows.js";
import { decodeExposures, encodeExposures } from "./encode-exposures.js";
import { exposuresOf } from "./exposures.js";
import { studyOf } from "./study.js";
import type { StudyTerms } from "./study-terms.js";

const byYear = (rows: Row[], terms: StudyTerms = LAPSES) =>
  studyOf(exposuresOf(censusOf(rows), terms), BASIS, { by: ["policyYear"] }).groups.map(
    ({ by, exposure, claims }) => [by.policyYear, exposure, claims],
  );

const DAY = 86_400_000;
const iso = (time: number) => new Date(time).toISOString().slice(0, 10);

/** The method as it is worded, with the calendar left to `Date`. */
function naive({ issueDate, left, status }: Row, { start, end, statuses }: StudyTerms) {
  if (issueDate >= end) return [];
  const [year, month, day] = issueDate.split("-").map(Number) as [number, number, number];
  const opens = (t: number) => Math.min(Date.UTC(year + t, month - 1, day), Date.UTC(year + t, month, 0));
  const exit = left && left <= end ? left : undefined;
  const lastDay = Date.parse(exit ?? end);
  const years = [];
  for (let t = 0; opens(t) <= lastDay; t++) {
    if (iso(opens(t)) < start) continue;
    const claim = exit !== undefined && statuses.includes(status!) && lastDay < opens(t + 1);
    const days = Math.min(lastDay + DAY, opens(t + 1)) - opens(t);
    years.push([t + 1, claim ? 1 : days / (opens(t + 1) - opens(t)), Number(claim)]);
  }
  return years;
}

describe("exposure", () => {
  it("counts the last day, and a whole year for a claim", () => {
    expect(byYear([{ issueDate: "2017-03-01", status: "Death", left: "2018-03-01" }])).toEqual([
      [1, 1, 0],
      [2, 1 / 365, 0],
    ]);
    expect(byYear([{ issueDate: "2017-03-01", status: "Lapse", left: "2017-03-01" }])).toEqual([[1, 1, 1]]);
  });

  it("ignores an exit after the end, and a policy issued on it", () => {
    const rows = [
      { issueDate: "2019-07-01", status: "Lapse", left: "2020-01-01" },
      { issueDate: "2019-12-31" },
    ];
    expect(byYear(rows)).toEqual([[1, 184 / 366, 0]]);
  });

  it("leaves out a policy year that opened before the start, and says if it had a claim", () => {
    const census = censusOf([{ issueDate: "2009-07-01", status: "Lapse", left: "2010-02-01" }]);
    const { total, warnings } = studyOf(exposuresOf(census, LAPSES), BASIS, {});
    expect(total).toMatchObject({ exposure: 0, claims: 0 });
    expect(warnings[0]).toMatch(/opened before .* is left out.* leaves out 1 of the lapses/);
  });

  it("brings 29 February back in each leap year", () => {
    const leaving = (left: string) => byYear([{ issueDate: "2012-02-29", status: "Death", left }]).at(-1);
    expect(leaving("2013-02-27")).toEqual([1, 1, 0]);
    expect(leaving("2013-02-28")).toEqual([2, 1 / 365, 0]);
    expect(leaving("2016-02-28")).toEqual([4, 1, 0]);
    expect(leaving("2016-02-29")).toEqual([5, 1 / 365, 0]);
  });

  it("never drifts or loses a day, from month ends or any other issue date", () => {
    const day = fc.integer({ min: 0, max: 16 * 366 }).map((days) => Date.UTC(1992, 0, 1) + days * DAY);
    const monthEnd = fc.integer({ min: 1, max: 190 }).map((months) => Date.UTC(1992, months, 0));
    const leapDay = fc.constantFrom(1992, 1996, 2000).map((year) => Date.UTC(year, 1, 29));
    const nearAnniversary = fc
      .tuple(fc.nat(12), fc.integer({ min: -2, max: 2 }))
      .map(([years, days]) => Math.max(0, Math.round(years * 365.25) + days));
    const stay = fc.oneof(fc.nat(5000), nearAnniversary);
    const status = fc.constantFrom("Lapse", "Death", "Active");
    fc.assert(
      fc.property(
        fc.oneof(day, monthEnd, leapDay),
        stay,
        status,
        day,
        stay,
        (issue, days, status, start, span) => {
          const row = {
            issueDate: iso(issue),
            status,
            left: status === "Active" ? undefined : iso(issue + days * DAY),
          };
          const terms = { ...LAPSES, start: iso(start), end: iso(start + (span + 1) * DAY) };
          expect(byYear([row], terms)).toEqual(naive(row, terms));
        },
      ),
      { seed: 9, numRuns: 1500 },
    );
  });

  it("takes a row with a count as that many policies", () => {
    const row = { issueDate: "2015-05-05", status: "Death", left: "2018-01-01" };
    const study = (rows: Row[]) => studyOf(exposuresOf(censusOf(rows), DEATHS), BASIS, {});
    expect(study([{ ...row, count: 2 }])).toEqual(study([row, row]));
  });

  it("refuses a status that never occurs, and deaths without ages", () => {
    const census = { ...censusOf([{ issueDate: "2015-01-01" }]), hasAges: false };
    expect(() => exposuresOf(census, { ...DEATHS, statuses: ["Deaht"] })).toThrow(
      /statuses\[0\]: No row .* "Deaht". Did you mean "Death"\?\ncensus: A study of deaths needs ages/,
    );
  });

  it("reads back from its bytes, wherever they lie", () => {
    const rows = [
      { issueDate: "2015-05-05", region: "é" },
      { issueDate: "2011-01-31", sex: "F" as const },
    ];
    const exposures = exposuresOf(censusOf(rows), { ...DEATHS, by: ["region"] });
    const shifted = Uint8Array.from([0, ...encodeExposures(exposures)]).subarray(1);
    expect(decodeExposures(shifted)).toEqual(exposures);
  });

  it("tells combinations apart when there are more than a number can count", () => {
    const wide = (...codes: number[]) => ({ codes, size: 2 ** 30 });
    const top = 2 ** 30 - 1;
    const { numbers } = distinctRows(3, [wide(top, top, top), wide(top, top, top), wide(0, 1, 0)]);
    expect([...numbers]).toEqual([0, 1, 0]);
  });
});
