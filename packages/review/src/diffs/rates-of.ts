import type { StatedBasis, Rule } from "@basisbook/calc";
import { NO_RULE, policySpace, segmentsOf } from "../segments/policy-space.js";
import { basisSections, basisSettings } from "./basis-sections.js";
import type { GridFrame, Rates, Setting } from "./diff.js";
import { framesOf } from "./diff-section.js";
import type { GridKind, Section } from "./section.js";
import { ruleSettings } from "./settings.js";

interface RuleGrid {
  /** The rule's place in its list. */
  readonly position: number;
  readonly frame: GridFrame;
  readonly kind: GridKind<Rule>;
}

/** The grids of each rule that some policy can take. */
export function ruleGrids(section: Section, rules: readonly Rule[]): RuleGrid[] {
  const space = policySpace(rules);
  return segmentsOf(space, [rules]).flatMap(({ positions: [position = NO_RULE], points }) =>
    position === NO_RULE
      ? []
      : framesOf(section, [rules[position]!], space, points).map(([frame, kind]) => ({
          position,
          frame,
          kind,
        })),
  );
}

export function settingsOf(basis: StatedBasis): Setting[] {
  const rules = basisSections(basis).flatMap(({ section, rulesOf }) => ruleSettings(section, rulesOf(basis)));
  return [...basisSettings(basis), ...rules];
}

/** Everything that a basis says, in the shapes and at the addresses that a diff uses. */
export function ratesOf(basis: StatedBasis): Rates {
  const grids = basisSections(basis).flatMap(({ section, rulesOf }) => {
    const rules = rulesOf(basis);
    return ruleGrids(section, rules).map(({ position, frame, kind }) => ({
      ...frame,
      values: kind.cells(rules[position]!, frame),
    }));
  });
  return { settings: settingsOf(basis), grids };
}
