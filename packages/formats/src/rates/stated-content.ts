import { InputError } from "@basisbook/calc";
import { quoted } from "../input/question.js";
import { kindNamedIn } from "../grids/headings.js";
import { KIND_NAMES, type RateKind } from "./rate-options.js";

const BY_AGE: readonly RateKind[] = ["mortality", "incidence"];

/** Numbers that pass for rates of these kinds, and the words that give them away. */
const LOOK_ALIKES: readonly (readonly [readonly RateKind[], RegExp, string])[] = [
  [["spot"], /\bpar (yield|rate|curve)|\bswap (rate|curve)/i, "par rates"],
  [["spot"], /\bforward (rate|curve)/i, "forward rates"],
  [["spot"], /continuous(ly)? compound|semi-?annual(ly)? compound/i, "rates that are not compounded yearly"],
  [BY_AGE, /\b(selection|select|adjustment) factors\b/i, "factors"],
  [BY_AGE, /\bcentral (death|mortality) rates\b/i, "central death rates"],
  [
    [...BY_AGE, "lapse"],
    /\b(monthly|quarterly) (lapse|surrender|mortality|death|incidence|rate|q)/i,
    "rates for less than a year",
  ],
];

/** "Spot rates from the swap curve" and "2017 CSO with scale G2" only say how the rates were made. */
const subjectOf = (text: string): string =>
  text
    .replaceAll("_", " ")
    .split(/\b(?:with|without|using|from|based on|before|after|including|excluding|no)\b/i)[0]!;

/** Refuses a column of rates that the lines above it, or its own heading, call something else. */
export function requireStatedContent(
  place: string,
  titles: readonly string[],
  heading: string | undefined,
  kind: RateKind,
  expects: RateKind | undefined,
): void {
  // A heading that names its kind overrules a title, which may be about the whole sheet.
  const isNamed =
    heading !== undefined &&
    (/^q_?\(?x?\)?$/i.test(heading) || (kindNamedIn(heading) && !/yield|interest/i.test(heading)));
  const texts = [heading ?? "", ...(isNamed ? [] : titles)];
  const named = isNamed ? undefined : kindNamedIn(titles.map(subjectOf).join(" "));
  // Life tables are often titled with the interest rate of their annuities.
  const isOtherKind = expects && named && named !== expects && named !== "spot";
  for (const text of texts) {
    const holds =
      LOOK_ALIKES.find(([kinds, words]) => kinds.includes(kind) && words.test(subjectOf(text)))?.[2] ??
      (isOtherKind && kindNamedIn(subjectOf(text)) === named ? KIND_NAMES[named] : undefined);
    if (!holds) continue;
    throw InputError.at(
      place,
      `By the words ${quoted(text)}, this table holds ${holds}, but ${kind === "spot" ? "annual" : "yearly"} ${KIND_NAMES[kind]} are needed. Use another table, or correct those words.`,
    );
  }
}
