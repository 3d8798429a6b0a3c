import { exp, log, pow, type Table } from "@basisbook/calc";
import { writeXtbml } from "@basisbook/formats";

const LAST_AGE = 120;
const SELECT_YEARS = 25;
const LAST_ISSUE_AGE = 94;

/** The force of mortality is a + b·cˣ. */
const LAWS = {
  "male nonsmoker": { a: 0.00035, b: 0.0000105, c: 1.108 },
  "female nonsmoker": { a: 0.00022, b: 0.0000062, c: 1.111 },
  "male smoker": { a: 0.0007, b: 0.000036, c: 1.097 },
  "female smoker": { a: 0.00045, b: 0.000022, c: 1.1 },
} as const;

export type Life = keyof typeof LAWS;
export const LIVES = Object.keys(LAWS) as Life[];

const upTo = (last: number): number[] => Array.from({ length: last + 1 }, (_, index) => index);
const published = (rate: number): number => Number(rate.toPrecision(4));

function tableOf(life: Life): Pick<Table, "ultimate" | "select"> {
  const { a, b, c } = LAWS[life];
  const ultimate = (age: number): number =>
    age === LAST_AGE ? 1 : 1 - exp(-a - (b * pow(c, age) * (c - 1)) / log(c));
  // Underwriting halves mortality at first, and wears off.
  const selection = (year: number): number => 1 - 0.5 * pow(1 - year / SELECT_YEARS, 3);
  return {
    ultimate: Object.fromEntries(upTo(LAST_AGE).map((age) => [age, published(ultimate(age))])),
    select: Object.fromEntries(
      upTo(LAST_ISSUE_AGE).map((age) => [
        age,
        upTo(SELECT_YEARS - 1).map((year) => published(ultimate(age + year) * selection(year))),
      ]),
    ),
  };
}

/** A select and ultimate table as the SOA would publish it. */
export function tableFile(life: Life): { name: string; text: string } {
  const source = {
    name: `Illustrative ${life} table (Makeham)`,
    provider: "Basisbook demo: not for real business",
  };
  return {
    name: `illustrative-${life.replace(" ", "-")}.xml`,
    text: writeXtbml({ ...tableOf(life), source }),
  };
}
