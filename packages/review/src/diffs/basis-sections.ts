import {
  type Basis,
  type BasisDocument,
  conventionsOf,
  type InterestRule,
  METHODS,
  type Rule,
} from "@basisbook/calc";
import type { Setting } from "./diff.js";
import { multiple, percent } from "./figures.js";
import { currentInterestSection, interestSection } from "./interest.js";
import { expenseSection, lapseSection } from "./lapse-and-expenses.js";
import { morbiditySection, mortalitySection } from "./mortality-and-morbidity.js";
import type { Section } from "./section.js";
import { setting, valueWords } from "./settings.js";

export interface BasisSection {
  readonly section: Section;
  readonly rulesOf: (basis: Basis) => readonly Rule[];
}

function of<R extends Rule>(
  section: Section<R>,
  rules: (basis: Basis) => readonly R[] | undefined,
): BasisSection {
  return { section, rulesOf: (basis) => rules(basis) ?? [] };
}

/** A section holds either rules with rates, or plain settings. */
type SectionDiff =
  { readonly rates: (basis: Basis) => BasisSection } | { readonly settings: (basis: Basis) => Setting[] };

/** How each key of a basis is shown and compared, in the order in which they are shown. */
const SECTIONS: Readonly<Record<keyof BasisDocument, SectionDiff>> = {
  method: { settings: ({ method }) => setting("method", METHODS[method].label) },
  conventions: {
    settings: (basis) =>
      Object.entries(conventionsOf(basis)).flatMap(([key, value]) =>
        setting(`conventions/${key}`, valueWords(value)),
      ),
  },
  mortality: { rates: () => of(mortalitySection, (basis) => basis.mortality) },
  interest: { rates: ({ method }) => of(interestSection(method), (basis) => basis.interest) },
  currentInterest: {
    rates: () =>
      of<InterestRule>(currentInterestSection, ({ currentInterest }) => currentInterest && [currentInterest]),
  },
  lapse: { rates: () => of(lapseSection, (basis) => basis.lapse) },
  expenses: { rates: () => of(expenseSection, (basis) => basis.expenses) },
  morbidity: { rates: () => of(morbiditySection, (basis) => basis.morbidity) },
  pricing: {
    settings: ({ pricing: { load, profit } = {} }) => [
      ...setting("pricing/load", load !== undefined && percent(load), "premium load"),
      ...setting("pricing/profit", profit !== undefined && percent(profit), "profit margin"),
    ],
  },
  riskMargin: {
    settings: ({ riskMargin }) => [
      ...setting("riskMargin/costOfCapital", riskMargin && percent(riskMargin.costOfCapital)),
      ...setting("riskMargin/decay", riskMargin && multiple(riskMargin.decay ?? 1), "risk margin decay"),
      ...setting("riskMargin/floor", riskMargin && multiple(riskMargin.floor ?? 0), "risk margin floor"),
    ],
  },
};

/** Every part of a basis that holds rates. */
export function basisSections(basis: Basis): BasisSection[] {
  return Object.values(SECTIONS).flatMap((section) => ("rates" in section ? section.rates(basis) : []));
}

export function basisSettings(basis: Basis): Setting[] {
  return Object.values(SECTIONS).flatMap((section) => ("settings" in section ? section.settings(basis) : []));
}
