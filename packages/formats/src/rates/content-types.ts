import { InputError } from "@basisbook/calc";
import { quoted } from "../input/question.js";
import type { PublishedFile } from "./published-file.js";
import { KIND_NAMES, type RateKind } from "./rate-options.js";

const KINDS: readonly (readonly [RegExp, RateKind])[] = [
  [/projection scale|improvement/i, "improvement"],
  [/termination voluntary|lapse|withdrawal/i, "lapse"],
  [/incidence/i, "incidence"],
  [/mortality|\bCSO\b|life table|group life|\bADB\b/i, "mortality"],
  [/^spot/i, "spot"],
];

/** Yearly probabilities, which can be shown, but which no part of a basis cites. */
const OTHER_DECREMENTS = /claim termination|recovery|remarriage|retirement/i;

/** Some files of factors are classed with the rates that they apply to, and only their names tell. */
const NAMED_AS_FACTORS = /\b(selection|select|adjustment|conversion) factors\b|\bcontinuance\b/i;

/** What a published file says that it holds. Refuses, by that name, what is not rates or not the rates wanted. */
export function kindOfContent(
  place: string,
  { contentType, name }: PublishedFile,
  expects: RateKind | undefined,
): RateKind | undefined {
  const kind = KINDS.find(([pattern]) => pattern.test(contentType))?.[1];
  const isOtherDecrement = !kind && OTHER_DECREMENTS.test(contentType);
  const factors = /\b(with|using|based on)\b/i.test(name) ? undefined : NAMED_AS_FACTORS.exec(name)?.[0];
  const holds = (what: string): string =>
    `This file${name && ` (${quoted(name)})`} holds ${what.toLowerCase().slice(0, 80)}`;
  if (factors || (contentType && !kind && !isOtherDecrement)) {
    throw InputError.at(
      place,
      `${holds(factors ?? contentType)}, not ${expects ? KIND_NAMES[expects] : "rates of mortality, incidence, lapse or improvement"}. Use a table of rates.`,
    );
  }
  if (expects && contentType && kind !== expects) {
    throw InputError.at(
      place,
      `${holds(kind ? KIND_NAMES[kind] : `${contentType} rates`)}, but ${KIND_NAMES[expects]} are needed here. Use another table.`,
    );
  }
  return kind;
}
