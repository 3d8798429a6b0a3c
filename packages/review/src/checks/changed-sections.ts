import {
  type Basis,
  basisKeyFor,
  type BasisSection,
  conventionsOf,
  type Model,
  modelOf,
  type Purpose,
  type Rule,
} from "@basisbook/calc";
import { basisSections } from "../diffs/basis-sections.js";
import { diffSection } from "../diffs/diff-section.js";
import { sameData } from "../same-data.js";
import type { ModelChange } from "./check.js";
import { basisOf, productOf } from "./model-parts.js";

/** The basis that a product takes for a purpose on each side, with only the rules that its policies can match. */
export function basesOn(
  { before, after }: ModelChange,
  code: string,
  purpose: Purpose,
): [Basis, Basis] | undefined {
  const [was, is] = [before, after].map((model: Model) => {
    const product = productOf(model, code);
    return product && basisOf(modelOf(model, code), basisKeyFor(product, purpose));
  });
  return was && is && [was, is];
}

export type RuleLists = readonly [before: readonly Rule[], after: readonly Rule[]];

/** Whether a section says anything else, and not merely the same in other words. `pick` narrows its rules. */
export function sectionDiffers(
  [was, is]: readonly [Basis, Basis],
  name: BasisSection,
  pick = (lists: RuleLists): RuleLists[] => [lists],
): boolean {
  if (sameData(was[name], is[name])) return false;
  if (name === "conventions") return !sameData(conventionsOf(was), conventionsOf(is));
  const rated = basisSections(is).find(({ section }) => section.key === name);
  if (!rated) return true;
  const { section, rulesOf } = rated;
  const said = (rules: readonly Rule[]): string[] =>
    [
      ...new Set(
        rules.flatMap((rule) =>
          section.terms(rule).flatMap(({ key, subject, value }) => (subject ? `${key} ${value}` : [])),
        ),
      ),
    ].sort();
  return pick([rulesOf(was), rulesOf(is)]).some(
    ([before, after]) =>
      diffSection(section, before, after).grids.length > 0 || !sameData(said(before), said(after)),
  );
}
