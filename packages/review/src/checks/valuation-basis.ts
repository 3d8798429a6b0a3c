import {
  groupedBy,
  BASIS_SECTIONS,
  conditionsOf,
  listed,
  meets,
  type PolicyGroup,
  type Rule,
  sectionsRead,
  valueOn,
} from "@basisbook/calc";
import { basesOn, type RuleLists, sectionDiffers } from "./changed-sections.js";
import { type Check, warning } from "./check.js";

/** The rules that some of a group may take, each with only the conditions that the group cannot answer. */
function rulesOpenTo(group: PolicyGroup, rules: readonly Rule[]): [position: number, rule: Rule][] {
  const open: [number, Rule][] = [];
  for (const [position, rule] of rules.entries()) {
    const conditions = conditionsOf(rule.when);
    const unknown = conditions.filter((condition) => valueOn(condition, group) === undefined);
    if (!conditions.every((condition) => unknown.includes(condition) || meets(condition, group))) continue;
    open.push([
      position,
      { ...rule, when: Object.fromEntries(unknown.map(({ key }) => [key, rule.when![key]])) },
    ]);
    if (unknown.length === 0) break;
  }
  return open;
}

/** Groups that take the same rules are compared once. */
function ofIssued(groups: readonly PolicyGroup[], lists: RuleLists): RuleLists[] {
  const distinct = new Map<string, RuleLists>();
  for (const group of groups) {
    const open = lists.map((rules) => rulesOpenTo(group, rules));
    const [before, after] = open.map((side) => side.map(([, rule]) => rule));
    distinct.set(JSON.stringify(open.map((side) => side.map(([position]) => position))), [before!, after!]);
  }
  return [...distinct.values()];
}

export const valuationBasis: Check = {
  name: "valuation-basis",
  title: "Policies already issued keep their statutory valuation basis",
  find: (change) => {
    const held = [...groupedBy(change.groups, ({ product }) => product)].flatMap(([code, groups]) => {
      const bases = basesOn(change, code, "statutory");
      if (!bases) return [];
      const sections = sectionsRead("statutory", bases[1].method).filter((name) =>
        sectionDiffers(bases, name, (lists) => ofIssued(groups, lists)),
      );
      const key = change.after.products.find((product) => product.code === code)!.bases.statutory;
      return sections.length > 0 ? { code, key, sections } : [];
    });
    return [...groupedBy(held, ({ key }) => key)].map(([key, products]) => {
      const sections = new Set(
        products.flatMap(({ sections }) => sections.map((name) => BASIS_SECTIONS[name].label.toLowerCase())),
      );
      return warning(
        `bases.${key}`,
        `This changes the statutory ${listed([...sections], "and")} of ${listed(
          products.map(({ code }) => code),
          "and",
        )} policies already issued, ` +
          "which is a change in valuation basis. It is reported apart from the year's change in reserves, and may need the regulator's approval. " +
          "To leave those policies alone, limit the change to later issue years.",
      );
    });
  },
};
