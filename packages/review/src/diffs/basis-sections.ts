import type { Basis, InterestRule } from "@basisbook/calc";
import type { Rule } from "../segments/policy-space.js";
import { currentInterestSection, interestSection } from "./interest.js";
import { expenseSection, lapseSection } from "./lapse-and-expenses.js";
import { morbiditySection, mortalitySection } from "./mortality-and-morbidity.js";
import type { Section } from "./section.js";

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

/** Every part of a basis that holds rates, in the order in which they are shown. */
export function basisSections({ method }: Basis): BasisSection[] {
  return [
    of(mortalitySection, (basis) => basis.mortality),
    of(interestSection(method), (basis) => basis.interest),
    of<InterestRule>(currentInterestSection, ({ currentInterest }) => currentInterest && [currentInterest]),
    of(lapseSection, (basis) => basis.lapse),
    of(expenseSection, (basis) => basis.expenses),
    of(morbiditySection, (basis) => basis.morbidity),
  ];
}
