import { exp, log, pow, type Table } from "@basisbook/calc";
import { writeXtbml } from "@basisbook/formats";

const LAST_AGE = 120;
const SELECT_YEARS = 20;
const ISSUE_AGES = [18, 85] as const;

/** The force of mortality is a + b·cˣ. */
const LAWS = {
  "male nonsmoker": { a: 0.0005, b: 0.0000106, c: 1.108 },
  "female nonsmoker": { a: 0.0003, b: 0.0000065, c: 1.111 },
  "male smoker": { a: 0.0008, b: 0.000046, c: 1.097 },
  "female smoker": { a: 0.0005, b: 0.00003, c: 1.1 },
} as const;

export type Life = keyof typeof LAWS;
export const LIVES = Object.keys(LAWS) as Life[];

/** What each family of tables is as a multiple of the law, and what underwriting takes off the first year's rate. */
const FAMILIES = {
  experience: { level: 1, selection: 0.6 },
  /** Stands in for a Commissioners Standard Ordinary table, which has its margin built in. */
  valuation: { level: 1.25, selection: 0.55 },
  annuitant: { level: 0.95, selection: 0 },
} as const;

export type Family = keyof typeof FAMILIES;
export type TableName = `${Family} ${Life}`;

export const TABLE_NAMES: readonly TableName[] = [
  ...LIVES.flatMap((life) => [`experience ${life}`, `valuation ${life}`] as const),
  "annuitant male nonsmoker",
  "annuitant female nonsmoker",
];

const fromTo = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);
const published = (rate: number): number => Number(rate.toPrecision(4));

function tableOf(family: Family, life: Life): Pick<Table, "ultimate" | "select"> {
  const { a, b, c } = LAWS[life];
  const { level, selection } = FAMILIES[family];
  const rate = (age: number): number =>
    age === LAST_AGE ? 1 : 1 - exp(-level * (a + (b * pow(c, age) * (c - 1)) / log(c)));
  const selectRates = (age: number): number[] =>
    fromTo(0, SELECT_YEARS - 1).map((year) =>
      published(rate(age + year) * (1 - selection * pow(1 - year / SELECT_YEARS, 2))),
    );
  return {
    ultimate: Object.fromEntries(fromTo(0, LAST_AGE).map((age) => [age, published(rate(age))])),
    ...(selection > 0 && {
      select: Object.fromEntries(fromTo(...ISSUE_AGES).map((age) => [age, selectRates(age)])),
    }),
  };
}

/** A table as the SOA would publish it. */
export function tableFile(name: TableName): { name: string; text: string } {
  const [family, ...life] = name.split(" ");
  const title = family === "annuitant" ? `${family} ${life[0]}` : name;
  const source = {
    name: `Illustrative ${title} table (Makeham)`,
    provider: "Basisbook demo: not for real business",
  };
  return {
    name: `illustrative-${title.replaceAll(" ", "-")}.xml`,
    text: writeXtbml({ ...tableOf(family as Family, life.join(" ") as Life), source }),
  };
}
