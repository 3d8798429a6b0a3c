import { InputError } from "@basisbook/calc";
import { isProbabilityHeading, isSurvivorsHeading, kindNamedIn } from "../grids/headings.js";
import { quoted } from "../input/question.js";
import { otherPeriodIn } from "./other-periods.js";
import { KIND_NAMES, type RateKind } from "./rate-options.js";

type LookAlike = readonly [kinds: readonly RateKind[], words: RegExp, holds: string];

export const ABRIDGED =
  "An abridged life table gives the chance of dying before its next age, which is not a yearly rate.";

const BY_AGE: readonly RateKind[] = ["mortality", "incidence"];
const DECREMENTS: readonly RateKind[] = [...BY_AGE, "lapse"];

/** Numbers that pass for rates of these kinds, and the words that give them away. */
const LOOK_ALIKES: readonly LookAlike[] = [
  [["spot"], /\bpar (yield|rate|curve)|\bswap (rate|curve)/i, "par rates"],
  [["spot"], /\b(forward|fwd) (rate|curve)|\bfwds\b/i, "forward rates"],
  [["spot"], /\binflation (spot |term )?(rate|curve|structure)/i, "inflation rates"],
  [
    DECREMENTS,
    /\b(factors|multipliers|loadings|(A\/E|mortality) ratios)\b|\b(selection|adjustment|reduction) factor\b|^percent(age)?s? of (the )?(standard|base)\b/i,
    "factors",
  ],
  [
    DECREMENTS,
    /\b(claims?|benefit|medical|annual|net) costs?\b|\bcosts? (per|of insurance)\b|^\W*(\w+ )?premium rates\b/i,
    "costs",
  ],
  [
    ["lapse"],
    /^(policy )?(persistency|retention)( rates?)?$|\b(proportion|percentage) (still )?in force\b/i,
    "survival probabilities",
  ],
  [["incidence"], /\bprevalence\b/i, "prevalence rates"],
  // The Human Mortality Database calls its central rates just death rates.
  [
    BY_AGE,
    /\bcentral ((death|mortality) )?rates?\b|\bmid-?year population\b|\bm ?(x\b|\(x\))|\bdeath rates \((period|cohort) \d+x\d+\)/i,
    "central death rates",
  ],
  [BY_AGE, /\bforces? of mortality\b|\bhazard rates?\b/i, "forces of mortality"],
  [BY_AGE, /\b(deaths|exposure to risk) \((period|cohort) \d+x\d+\)|\bpopulation size\b/i, "counts"],
  [["mortality"], /\bremarriage\b/i, "remarriage rates"],
];

/** A published file's content type is chosen from a short list, so its name can contradict it. */
const OTHER_KINDS: readonly LookAlike[] = [
  [BY_AGE, /\b(improvement|projection) (scale|rates)\b/i, KIND_NAMES.improvement],
  [
    ["mortality"],
    /\b(lapse|withdrawal|surrender|turnover) (rates|table)\b|^lapses? (study|by)\b/i,
    KIND_NAMES.lapse,
  ],
  [
    ["mortality"],
    /\b(incidence|inception|disablement|retirement|recovery) rates\b/i,
    "rates of another decrement than death",
  ],
];

/** "Spot rates from the swap curve" and "2017 CSO with scale G2" only say how the rates were made. */
const subjectOf = (text: string): string =>
  text
    .slice(0, 500)
    .replaceAll("_", " ")
    .split(
      /\b(?:with|without|using|from|based on|before|after|including|excluding|adjusted|for (?:the )?(?=cost)|no)\b/i,
    )[0]!;

/** A comment or a footnote may speak of other tables, so only what it says that these values are counts. */
const statementsIn = (text: string): string[] =>
  [
    ...text
      .slice(0, 5000)
      .matchAll(
        /(?:^|[.:;]\s*)(?:these|(?:the |these |all )?(?:values|rates|figures)(?: shown| given| above| in this table)?) (?:are|is) ([^.;]{1,80})/gi,
      ),
  ].map(([, what]) => `Rates are ${what}`);

const lookAlikeIn = (text: string, kind: RateKind, among: readonly LookAlike[]): string | undefined =>
  among.find(([kinds, words]) => kinds.includes(kind) && words.test(subjectOf(text)))?.[2];

function refuse(
  place: string,
  texts: readonly string[],
  kind: RateKind,
  holdsBy: (text: string) => string | undefined,
): void {
  for (const text of texts) {
    const holds = holdsBy(text);
    if (!holds) continue;
    throw InputError.at(
      place,
      `By the words ${quoted(text)}, this table holds ${holds}, but ${kind === "spot" ? "annual" : "yearly"} ${KIND_NAMES[kind]} are needed. Use another table, or correct those words.`,
    );
  }
}

function partYearIn(text: string, kind: RateKind): string | undefined {
  if (kind === "spot" || /annuali[sz]ed/i.test(text)) return undefined;
  return [text, ...text.slice(0, 500).split(/[,;.\n]/)]
    .map((clause) => otherPeriodIn(subjectOf(clause)))
    .find(Boolean);
}

/** Refuses a published table that its name or description calls something else, whatever its content type says. */
export function requireDescribedContent(
  place: string,
  texts: readonly string[],
  comments: string,
  kind: RateKind,
): void {
  refuse(
    place,
    [...texts, ...statementsIn(comments)],
    kind,
    (text) => partYearIn(text, kind) ?? lookAlikeIn(text, kind, [...LOOK_ALIKES, ...OTHER_KINDS]),
  );
}

/** Refuses a column of rates that the lines around it, or its own headings, call something else. */
export function requireStatedContent(
  place: string,
  { titles, footnotes }: { readonly titles: readonly string[]; readonly footnotes: readonly string[] },
  headings: readonly string[],
  kind: RateKind,
  expects: RateKind | undefined,
): void {
  const isYearly = (text: string): boolean =>
    /(?<!semi-? ?|half-)(annual|yearly)|\bp\.?a\b/i.test(text.replaceAll("_", " "));
  // A footnote may say how to get other rates from these.
  const remarks = titles.some(isYearly)
    ? []
    : footnotes.filter((text) => !/deriv|conver|obtain|divid|calculat|^source/i.test(text));
  refuse(
    place,
    headings.some(isYearly) ? headings.slice(0, 1) : [...headings, ...titles, ...remarks],
    kind,
    (text) => partYearIn(text, kind),
  );
  refuse(place, footnotes.flatMap(statementsIn), kind, (text) => lookAlikeIn(text, kind, LOOK_ALIKES));

  // A heading that names its kind overrules a title that is about the whole sheet.
  const [heading = ""] = headings;
  const isSymbol = headings.some(
    (each) => isProbabilityHeading(each) || isSurvivorsHeading(each) || /probabilit/i.test(each),
  );
  const isNamed = isSymbol || (kindNamedIn(heading) !== undefined && !/yield|interest/i.test(heading));
  const bearing = titles.filter(
    (title) => !isSymbol && !(isNamed && (kind === "spot" || /\band\b|&/.test(title))),
  );
  refuse(place, [heading, ...bearing], kind, (text) => lookAlikeIn(text, kind, LOOK_ALIKES));

  const named = isNamed ? undefined : kindNamedIn(titles.map(subjectOf).join(" "));
  // Life tables are often titled with the interest rate of their annuities.
  if (expects && named && named !== expects && named !== "spot")
    refuse(place, titles, kind, (text) =>
      kindNamedIn(subjectOf(text)) === named ? KIND_NAMES[named] : undefined,
    );
}

/** Refuses rates that the other cells of their rows call something else, as "mx" does in a column of measures. */
export function requireLabelledContent(
  place: string,
  labels: readonly (readonly [heading: string, value: string])[],
  kind: RateKind,
): void {
  for (const [heading, value] of labels) {
    if (
      !/^(measure|indicator|indic\w*|variable|function|statistic|basis|period|unit|(rate.?)?type)$/i.test(
        heading,
      )
    )
      continue;
    const holds = partYearIn(`basis: ${value}`, kind) ?? lookAlikeIn(value, kind, LOOK_ALIKES);
    refuse(place, [`${heading}: ${value}`], kind, () => holds);
  }
}

/** The calendar year that a table says its rates are for. A year in its name may be only when it was published. */
export function statedBaseYear(texts: readonly string[]): number | undefined {
  const stated =
    /\b(?:base|central) year(?: is| of)?\W{1,3}((?:19|20)\d\d)(?![-–/]?\d)|\bq[xy] ?\(?((?:19|20)\d\d)(?![-–/]?\d)/i;
  const [, inWords, inSymbol] = texts.map((text) => stated.exec(text)).find(Boolean) ?? [];
  return Number(inWords ?? inSymbol) || undefined;
}
