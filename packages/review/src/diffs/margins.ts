import type { MarginRule } from "@basisbook/calc";
import { multiple } from "./figures.js";
import { factorTerms } from "./mortality-and-morbidity.js";
import type { Section, Term } from "./section.js";

function marginTerms({ mortality = [], lapse, expenses }: MarginRule = {}): Term[] {
  const factor = (key: string, words: string, value: number | undefined): Term[] =>
    value === undefined ? [] : [{ key, words, value: multiple(value) }];
  const terms = [
    ...factorTerms("mortality", "mortality", mortality),
    ...factor("lapse", "lapses", lapse),
    ...factor("expenses", "expenses", expenses),
  ];
  if (terms.length === 0) return [{ key: "margins", words: "margins", value: "none" }];
  return terms.map((term) => ({ ...term, subject: `margin on ${term.words}`, isNamed: true }));
}

export const marginSection: Section<MarginRule> = {
  key: "margins",
  subject: "margin",
  zeroWithoutRule: true,
  grids: [],
  terms: marginTerms,
  phrases: () => [],
};
