import type { MortalityRule } from "../documents/model.js";
import { intersectWhen, isSameWhen, type Sex } from "../documents/when.js";
import { mortalityCell, tableExtent } from "./rate-cells.js";

/** The order of size of a yearly death rate at ages 20, 30 … 100. */
const USUAL_DEATH_RATES = [0.0006, 0.0008, 0.0015, 0.0035, 0.008, 0.02, 0.055, 0.15, 0.35];

/** Good to a factor of a few: enough to tell a unit, or a month from a year. NaN under 15 and from 105. */
export const usualDeathRate = (age: number): number => USUAL_DEATH_RATES[Math.round(age / 10) - 2] ?? NaN;

/** The best preferred lives have about a third of the usual rates, and monthly rates are a twelfth. */
const LEAST_OF_USUAL = 0.15;
/** Disabled lives and the populations of past centuries stay well under this before 60. */
const MOST_BEFORE_60 = 0.15;
const FEWEST_AGES = 5;

const median = (values: readonly number[]): number =>
  values.length < FEWEST_AGES ? NaN : values.toSorted((a, b) => a - b)[values.length >> 1]!;
const rounded = (value: number): number => Number(value.toPrecision(2));

function whyImpossible(rule: MortalityRule): string | undefined {
  const { selectYears } = tableExtent(rule.table);
  const adults = Array.from({ length: 81 }, (_, years) => {
    const age = 20 + years;
    return {
      age,
      rate: mortalityCell(rule, age, rule.table.select && !rule.table.ultimate ? selectYears : Infinity),
    };
  }).filter(({ rate }) => !Number.isNaN(rate));
  const ratesAt = (from: number, to: number): number[] =>
    adults.flatMap(({ age, rate }) => (age >= from && age < to ? rate : []));
  const young = median(ratesAt(20, 60));
  if (young > MOST_BEFORE_60) return `the rate before age 60 is typically ${rounded(young)}`;
  const share = median(adults.map(({ age, rate }) => rate / usualDeathRate(age)));
  if (share < LEAST_OF_USUAL)
    return `the rates are about ${rounded(100 * share)}% of usual yearly death rates`;
  return median(ratesAt(75, Infinity)) < young
    ? "the rates are lower after age 75 than before 60"
    : undefined;
}

const NAMES: readonly (readonly [Sex, RegExp])[] = [
  ["M", /\b(males?|men|hommes?|männer|hombres)\b|^(\w+ )?m$/i],
  ["F", /\b(females?|women|femmes?|frauen|mujeres)\b|^(\w+ )?f$/i],
];

/** A table's name ends with the column or key that was chosen, which overrules its title. */
export function sexNamedIn(name: string): Sex | undefined {
  if (/blend|unisex|\d ?% ?(fe)?male/i.test(name)) return undefined;
  const parts = name.replace(/[_\d]+/g, " ").split(",");
  const named = parts
    .map((part) => NAMES.filter(([, words]) => words.test(part.trim())))
    .findLast(({ length }) => length);
  return named?.length === 1 ? named[0]![0] : undefined;
}

/** Whether a rule can be meant only for the other sex: it says so, or an earlier rule has taken this one. */
function passesOver(sex: Sex, rules: readonly MortalityRule[], position: number): boolean {
  const { when } = rules[position]!;
  if (when?.sex) return ![when.sex].flat().some((named) => named === "U" || named === sex);
  const ofSex = intersectWhen(when, { sex });
  return rules
    .slice(0, position)
    .some((earlier) => earlier.when?.sex && isSameWhen(intersectWhen(ofSex, earlier.when), ofSex));
}

/** Signs that a rule of a list has the wrong table, or has it in the wrong unit. */
export function mortalityDoubts(rules: readonly MortalityRule[], position: number): string[] {
  const rule = rules[position]!;
  const name = rule.table.source?.name ?? "";
  const [why, sex] = [whyImpossible(rule), sexNamedIn(name)];
  const doubts: string[] = [];
  if (why)
    doubts.push(
      `No population has this mortality: ${why}. Check the table's unit, that it holds yearly death rates, and the multiplier.`,
    );
  if (sex && passesOver(sex, rules, position)) {
    const [lives, others] = sex === "M" ? ["females", "males"] : ["males", "females"];
    doubts.push(
      `This rule is for ${lives}, but its table is named for ${others}: "${name}". Check that it is the right table.`,
    );
  }
  return doubts;
}
