import { closest, listed, matchesWhen, namesIn, type PolicyGroup, type Rule } from "@basisbook/calc";
import { basisSections } from "../diffs/basis-sections.js";
import { boxOf, pointsIn, policySpace, whenIdentity, winners } from "../segments/policy-space.js";
import { whenLabel } from "../segments/segment-words.js";
import { type Check, type Finding, warning } from "./check.js";
import { changedBases, changedProducts, productsOn } from "./model-parts.js";

/** For each rule, the earlier rules that take all its policies: none if it can match. */
function hiders(rules: readonly Rule[]): number[][] {
  const space = policySpace(rules);
  const winner = winners(space, rules);
  return rules.map(({ when }, position) => {
    const taking = new Set(Array.from(pointsIn(space, boxOf(space, when)), (point) => winner[point]!));
    return taking.has(position) ? [] : [...taking].sort((a, b) => a - b);
  });
}

/** `codes` are the products that use the rules: none for a basis that is proposed ahead of its products. */
function deadRules(
  path: string,
  codes: string[],
  was: readonly Rule[] = [],
  is: readonly Rule[] = [],
): Finding[] {
  const hiddenBefore = hiders(was).flatMap((by, i) => (by.length > 0 ? whenIdentity(was[i]!.when) : []));
  return hiders(is).flatMap((by, position) => {
    const { when } = is[position]!;
    const [place, rule] = [`${path}[${position}]`, `The rule for ${whenLabel(when)}`];
    if (by.length > 0 && !hiddenBefore.includes(whenIdentity(when))) {
      const earlier = listed(
        by.map((i) => `rule ${i + 1} (${whenLabel(is[i]!.when)})`),
        "and",
      );
      return warning(
        place,
        `${rule} can never match: its policies all go to ${earlier}. Move it up, or remove it.`,
      );
    }
    const known = [...codes, ...namesIn(was, "product")];
    const code = namesIn([{ when }], "product").find((name) => !known.includes(name));
    if (code === undefined || codes.length === 0) return [];
    const near = closest(code, codes);
    const fix = near ? `Did you mean ${near}?` : "Check the code, or propose the product too.";
    return warning(place, `${rule} matches nothing, since no product ${code} uses these rules. ${fix}`);
  });
}

/** A class that the rules newly name and no policy of their products has. With no such policies, nothing is known. */
function absentClasses(
  path: string,
  groups: readonly PolicyGroup[],
  was: readonly Rule[] = [],
  is: readonly Rule[] = [],
): Finding[] {
  if (groups.length === 0) return [];
  const held = [...new Set(groups.flatMap(({ riskClass }) => riskClass ?? []))].sort();
  const known = [...held, ...namesIn(was, "riskClass")];
  const have = held.length > 0 ? `They have ${listed(held, "and")}.` : "They have no classes.";
  return is.flatMap((rule, position) =>
    namesIn([rule], "riskClass")
      .filter((name) => !known.some((riskClass) => matchesWhen({ riskClass: name }, { riskClass })))
      .map((name) =>
        warning(
          `${path}[${position}]`,
          `No policy in force that uses these rules has the risk class "${name}". ${have} Check the name, unless the class is for new business.`,
        ),
      ),
  );
}

export const rulesCanMatch: Check = {
  name: "rules-can-match",
  title: "Every rule can match a policy",
  find: (change) => [
    ...changedBases(change).flatMap(({ key, was, is }) => {
      const codes = productsOn(change.after, key).map(({ code }) => code);
      const groups = change.groups.filter(({ product }) => codes.includes(product));
      return basisSections(is).flatMap(({ section, rulesOf }) => {
        if (is.inherited?.includes(section.key)) return [];
        const [path, before, after] = [`bases.${key}.${section.key}`, was && rulesOf(was), rulesOf(is)];
        return [...deadRules(path, codes, before, after), ...absentClasses(path, groups, before, after)];
      });
    }),
    ...changedProducts(change).flatMap(({ was, is }) => {
      const groups = change.groups.filter(({ product }) => product === is.code);
      const lists = [
        ["cashValues.mortality", was?.cashValues?.mortality, is.cashValues?.mortality],
        ["renewalRates", was?.renewalRates, is.renewalRates],
      ] as const;
      return lists.flatMap(([list, before, after]) => {
        const path = `products.${is.code}.${list}`;
        return [...deadRules(path, [is.code], before, after), ...absentClasses(path, groups, before, after)];
      });
    }),
  ],
};
