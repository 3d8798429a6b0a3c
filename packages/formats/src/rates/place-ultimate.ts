import { keysOn, type Point, type Points } from "./axes.js";
import { type IndexName, ULTIMATE } from "../grids/headings.js";

export const CHECK_SELECT_ROWS =
  "Tables laid out like this one often give select rates by attained age. If this one does, cite it with selectRows: attained-age.";

/**
 * Finds the ultimate rates of a table by age and duration, and keys them by attained age. They are the column
 * named ultimate or else the last. In a row for an issue age they belong to the age at the end of the select
 * period; in a row for plain "age", to that age. A column of attained ages, by row number, overrules both.
 */
export function placeUltimate(
  table: Points,
  rowAge: IndexName | undefined,
  attainedAges: ReadonlyMap<number, number | undefined> | undefined,
  notes: string[],
): Points {
  const [age, duration] = ["age", "duration"].map((role) =>
    table.axes.findIndex((axis) => axis.role === role),
  ) as [number, number];
  if (duration < 0) return table;
  const byIssueAge = rowAge === "issue age";
  const durations = keysOn(table, duration);
  const last = durations.includes(ULTIMATE) ? ULTIMATE : Math.max(...durations.map(Number));
  const selectYears = durations.length - 1;
  const attainedAge = ({ keys, row }: Point): number =>
    attainedAges?.get(row!) ?? Number(keys[age]) + (byIssueAge ? selectYears : 0);
  const which = last === ULTIMATE ? "the ultimate column" : `duration ${last} as the ultimate rate`;
  if (!attainedAges)
    notes.push(`Read ${which} at ${byIssueAge ? `the issue age + ${selectYears}` : "the age of its row"}.`);
  if (!attainedAges && rowAge === "age") notes.push(CHECK_SELECT_ROWS);
  return {
    ...table,
    points: table.points.flatMap((point) => {
      if (point.keys[duration] !== last) return [point];
      const ultimate = { ...point, keys: point.keys.with(age, attainedAge(point)).with(duration, ULTIMATE) };
      const kept = point.value === null ? [] : [ultimate];
      // A numbered last column is also that issue age's select rate, which matters where the issue ages have gaps.
      return byIssueAge && last !== ULTIMATE ? [point, ...kept] : kept;
    }),
  };
}
