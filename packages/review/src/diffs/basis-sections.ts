import {
  type StatedBasis,
  type BasisDocument,
  conventionsOf,
  type InterestRule,
  METHODS,
  SECTION_KEYS,
  BASIS_SECTIONS,
  listed,
  type Rule,
} from "@basisbook/calc";
import type { Setting } from "./diff.js";
import { multiple, percent } from "./figures.js";
import { currentInterestSection, interestSection } from "./interest.js";
import { expenseSection, lapseSection } from "./lapse-and-expenses.js";
import { morbiditySection, mortalitySection } from "./mortality-and-morbidity.js";
import { marginSection } from "./margins.js";
import type { Section } from "./section.js";
import { setting, valueWords } from "./settings.js";

export interface BasisSection {
  readonly section: Section;
  readonly rulesOf: (basis: StatedBasis) => readonly Rule[];
}

function of<R extends Rule>(
  section: Section<R>,
  rules: (basis: StatedBasis) => readonly R[] | undefined,
): BasisSection {
  return { section, rulesOf: (basis) => rules(basis) ?? [] };
}

/** A section holds either rules with rates, or plain settings. */
type SectionDiff =
  | { readonly rates: (basis: StatedBasis) => BasisSection }
  | { readonly settings: (basis: StatedBasis) => Setting[] };

function statedWords(basis: StatedBasis & { readonly inherited?: readonly string[] }): string {
  const stated = SECTION_KEYS.filter(
    (key) => key !== "margins" && basis[key] !== undefined && !basis.inherited?.includes(key),
  );
  return (
    listed(
      stated.map((key) => BASIS_SECTIONS[key].label.toLowerCase()),
      "and",
    ) || "nothing"
  );
}

/** Whether a section is left to a parent that is not at hand, as it is in a derived basis that has not been made whole. */
export function isLeftToParent(basis: StatedBasis, section: string): boolean {
  const isInheritable = section !== "margins" && section !== "derivedFrom";
  return isInheritable && basis.derivedFrom !== undefined && !("inherited" in basis) && !(section in basis);
}

/** How each key of a basis is shown and compared, in the order in which they are shown. */
const SECTIONS: Readonly<Record<keyof BasisDocument, SectionDiff>> = {
  method: { settings: ({ method }) => setting("method", method && METHODS[method].label) },
  derivedFrom: {
    settings: (basis) => [
      ...setting("derivedFrom", basis.derivedFrom),
      ...setting("derivedFrom/stated", basis.derivedFrom && statedWords(basis), "stated here, not inherited"),
    ],
  },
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
  margins: { rates: () => of(marginSection, (basis) => basis.margins) },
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
export function basisSections(basis: StatedBasis): BasisSection[] {
  return Object.values(SECTIONS).flatMap((section) => ("rates" in section ? section.rates(basis) : []));
}

export function basisSettings(basis: StatedBasis): Setting[] {
  return Object.entries(SECTIONS).flatMap(([key, section]) =>
    "settings" in section && !isLeftToParent(basis, key) ? section.settings(basis) : [],
  );
}
