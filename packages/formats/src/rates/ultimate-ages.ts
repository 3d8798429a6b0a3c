import { ask } from "../input/question.js";
import type { Rates, Reading } from "./rate-options.js";
import { median } from "./unit-doubts.js";

type ByAge = Extract<Rates, { ultimate?: unknown }>;

/** A step from the last select rate to the ultimate rate that is too large for one year of age. */
const JUMP = 1.5;

/**
 * Some tables key each ultimate rate by the issue age whose select period it follows. Such a table has no ultimate
 * ages past its select ages, and each of its ultimate rates carries on from the row of the same age.
 * A table whose select rows are attained ages looks the same over a short select period, so it is asked about
 * only from `askFromYears` select years, and noted below that.
 */
export function withUltimateByAttainedAge(
  place: string,
  rates: ByAge,
  askFromYears: number,
  { options, notes }: Reading,
): ByAge {
  const { select, ultimate } = rates;
  if (!select || !ultimate || options.ultimateAges === "attained-age") return rates;
  const years = Math.max(...Object.values(select).map(({ length }) => length));
  if (options.ultimateAges === "issue-age") {
    notes.push(`Read each ultimate rate at its issue age + ${years}.`);
    return {
      ...rates,
      ultimate: Object.fromEntries(
        Object.entries(ultimate).map(([age, rate]) => [Number(age) + years, rate]),
      ),
    };
  }
  if (!Object.keys(ultimate).every((age) => age in select)) return rates;
  const stepsTo = (later: number): number[] =>
    Object.entries(select).flatMap(([age, row]) => {
      const [last, next] = [row[years - 1], ultimate[Number(age) + later]];
      return last && next ? next / last : [];
    });
  const [asIssueAge, asAttainedAge] = [median(stepsTo(0)), median(stepsTo(years))];
  if (asIssueAge < 1 || (asAttainedAge > 0 && asAttainedAge < JUMP)) return rates;
  const reason = `The ultimate rates may be keyed by issue age: they have the select table's ages, and each carries on from its own row, as the rate ${years} years later would.`;
  if (years < askFromYears) {
    notes.push(`${reason} If they are, set ultimateAges to issue-age.`);
    return rates;
  }
  throw ask(place, {
    option: "ultimateAges",
    message: `${reason} Set ultimateAges to issue-age or attained-age.`,
    prompt: `${reason} Which age is each ultimate rate listed at?`,
    choices: [
      { value: "issue-age", label: "The issue age" },
      { value: "attained-age", label: "The attained age" },
    ],
    suggested: "issue-age",
  });
}
