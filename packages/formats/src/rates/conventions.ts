import { expm1, pow } from "@basisbook/calc";
import { ask } from "../input/question.js";
import type { Points } from "./axes.js";
import type { RateOptions, Reading } from "./rate-options.js";

type Compounding = NonNullable<RateOptions["compounding"]>;

const COMPOUNDING: Readonly<
  Record<Exclude<Compounding, "annual">, { words: RegExp; how: string; effective: (rate: number) => number }>
> = {
  continuous: {
    words: /continuous|\bcont\.? ?comp|force of interest|\b(zero|spot|rate|yield)s?\W+cc\b/i,
    how: "continuously",
    effective: (rate) => expm1(rate),
  },
  semiannual: {
    words:
      /(semi-? ?annual|half-yearly)(ly)? comp|compound\w*\W+(semi-? ?annual|half-yearly|twice)|bond[- ]equivalent|\(semi-? ?annual\)/i,
    how: "twice a year",
    effective: (rate) => rate + (rate * rate) / 4,
  },
  quarterly: {
    words: /quarterly comp|(compound\w*|convertible)\W+quarterly/i,
    how: "quarterly",
    effective: (rate) => pow(1 + rate / 4, 4) - 1,
  },
  monthly: {
    words: /monthly comp|(compound\w*|convertible)\W+monthly/i,
    how: "monthly",
    effective: (rate) => pow(1 + rate / 12, 12) - 1,
  },
};

const withValues = (table: Points, convert: (value: number) => number): Points => ({
  ...table,
  points: table.points.map((point) => ({ ...point, value: point.value && convert(point.value) })),
});

/** Spot rates as annual effective, from the compounding that the option gives or else the first text that names one. */
export function annualEffective(
  place: string,
  table: Points,
  texts: readonly string[],
  { options, notes }: Reading,
): Points {
  const namedIn = (text: string): Compounding[] => [
    ...(["continuous", "semiannual", "quarterly", "monthly"] as const).filter((each) =>
      COMPOUNDING[each].words.test(text),
    ),
    ...(/annual effective|effective annual|(?<!semi-? ?)annual(ly)? comp|compounded annually/i.test(text)
      ? (["annual"] as const)
      : []),
  ];
  const stated = options.compounding
    ? [options.compounding]
    : (texts.map((text) => namedIn(text.replaceAll("_", " "))).find(({ length }) => length) ?? []);
  if (stated.length > 1) {
    const reason = "The file names more than one way of compounding.";
    throw ask(place, {
      option: "compounding",
      message: `${reason} Set compounding to annual, semiannual, quarterly, monthly or continuous.`,
      prompt: `${reason} How are these rates compounded?`,
      choices: [
        { value: "annual", label: "Once a year" },
        { value: "semiannual", label: "Twice a year" },
        { value: "quarterly", label: "Quarterly" },
        { value: "monthly", label: "Monthly" },
        { value: "continuous", label: "Continuously" },
      ],
    });
  }
  const [compounding] = stated;
  if (!compounding && texts.some((text) => /zero|yield|curve/i.test(text)))
    notes.push(
      "The file does not say how its rates are compounded, and they were taken as annual effective. If they are not, set compounding.",
    );
  if (!compounding || compounding === "annual") return table;
  notes.push(
    `Converted the rates, which are compounded ${COMPOUNDING[compounding].how}, to annual effective.`,
  );
  return withValues(table, COMPOUNDING[compounding].effective);
}

/** Real scales worsen at some ages and in some years, but such rises are never nearly all of their change. */
const NEARLY_ALL = 0.75;

/** An improvement scale in which a fall in mortality is positive. */
export function withFallsPositive(place: string, table: Points, { options, notes }: Reading): Points {
  if (options.improvementSign === "negative") {
    notes.push("Turned the sign of every rate, so that a fall in mortality is positive.");
    return withValues(table, (rate) => -rate);
  }
  const rates = table.points.flatMap(({ value }) => value || []);
  const rises = rates.filter((rate) => rate < 0).length;
  const size = (some: readonly number[]): number => some.reduce((sum, rate) => sum + Math.abs(rate), 0);
  const outweigh =
    rises * 2 > rates.length && size(rates.filter((rate) => rate < 0)) >= NEARLY_ALL * size(rates);
  if (options.improvementSign || !rises || (rises < NEARLY_ALL * rates.length && !outweigh)) return table;
  const reason = `As written, this scale raises mortality at ${rises < rates.length ? "most ages" : "every age"}: its rates are below 0. Some publishers write a fall in mortality as negative.`;
  throw ask(place, {
    option: "improvementSign",
    message: `${reason} Set improvementSign to negative to turn the sign, or to positive if mortality is meant to rise.`,
    prompt: `${reason} How does this file write a fall?`,
    choices: [
      { value: "negative", label: "As a negative number" },
      { value: "positive", label: "As a positive number" },
    ],
    suggested: "negative",
  });
}
