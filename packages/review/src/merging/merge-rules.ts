import type { Rule } from "@basisbook/calc";
import { policySpace, whenIdentity, winners } from "../segments/policy-space.js";
import { segmentLabel, segmentWords, whenLabel } from "../segments/segment-words.js";
import { orderFor, writtenOrder } from "./rule-order.js";
import {
  allOf,
  ask,
  inside,
  mapSides,
  merge,
  type Merger,
  oneValue,
  type Place,
  same,
  type Sides,
} from "./three-way.js";

/** By identity, in order. A repeat of a `when` can never match; it travels with the rule that hides it. */
type RulesByWhen = ReadonlyMap<string, readonly Rule[]>;

function byWhen(rules: readonly Rule[]): RulesByWhen {
  const grouped = new Map<string, Rule[]>();
  for (const rule of rules) {
    const address = whenIdentity(rule.when);
    grouped.set(address, [...(grouped.get(address) ?? []), rule]);
  }
  return grouped;
}

function mergeEachRule(rules: Sides<RulesByWhen>, place: Place, mergeRule: Merger): RulesByWhen {
  const merged = new Map<string, Rule[]>();
  for (const address of writtenOrder(mapSides(rules, (side) => [...side.keys()]))) {
    const groups = mapSides(rules, (side) => side.get(address));
    const { when } = (groups.ours ?? groups.theirs)![0]!;
    const here = { ...inside(place, address, ""), label: `${place.label} rule for ${whenLabel(when)}` };
    const repeated = allOf(groups).some((group) => group && group.length > 1);
    const rule = repeated
      ? merge(groups, { ...here, label: `${here.label} (listed more than once)` })
      : merge(
          mapSides(groups, (group) => group?.[0]),
          here,
          (sides) =>
            allOf(sides).includes(undefined)
              ? oneValue(sides, { ...here, label: `${here.label} (${howDisputed(sides)})` })
              : mergeRule(sides, here),
        );
    if (rule !== undefined) merged.set(address, [rule].flat() as Rule[]);
  }
  return merged;
}

function howDisputed({ base, ours }: Sides): string {
  if (base === undefined) return "added by both sides";
  return ours === undefined
    ? "removed by this proposal, edited in the version in force"
    : "edited by this proposal, removed from the version in force";
}

/**
 * Rule by rule. What an order means is which rule each policy takes, so that is what is merged: a policy
 * takes the rule that either side moved it to, and the rules are put in an order that brings this about.
 */
export function ruleList(mergeRule: Merger): Merger {
  return (sides, place) => {
    if (sides.ours === undefined || sides.theirs === undefined) return oneValue(sides, place);
    const lists = mapSides(sides, (side) => (side ?? []) as readonly Rule[]);
    const rules = mapSides(lists, byWhen);
    const merged = mergeEachRule(rules, place, mergeRule);
    const undecided = (address: string): boolean =>
      place.conflicts.some(({ path }) => path === `${place.path}/${address}`);
    // Which rules there are has to be settled before their order can be.
    if ([...rules.base.keys()].some(undecided)) return sides.ours;

    const space = policySpace(...allOf(lists));
    const taken = mapSides(lists, (list) => {
      const addresses = list.map(({ when }) => whenIdentity(when));
      return Array.from(winners(space, list), (position) => addresses[position]);
    });
    const disputed: number[] = [];
    const wanted = taken.base.map((base, point) => {
      const [ours, theirs] = [taken.ours[point], taken.theirs[point]];
      // A rule that one side removed and a choice kept holds on to its policies.
      const kept = base !== undefined && merged.has(base);
      if (kept && !rules.ours.has(base)) return theirs;
      if (kept && !rules.theirs.has(base)) return ours;
      if (ours !== base && theirs !== base && ours !== theirs) disputed.push(point);
      return ours === base ? theirs : ours;
    });
    const stillApplies = new Set(wanted);
    for (const side of ["ours", "theirs"] as const) {
      // An edit is lost if the other side has taken every policy away from the rule.
      const lost = [...merged.keys()].filter(
        (address) =>
          rules.base.has(address) &&
          !stillApplies.has(address) &&
          !same(rules[side].get(address), rules.base.get(address)),
      );
      taken[side].forEach((address, point) => lost.includes(address!) && disputed.push(point));
    }
    if (disputed.length > 0) {
      const policies = segmentLabel(segmentWords(space, disputed));
      const side = ask(sides, inside(place, "order", `which rule applies to ${policies}`));
      if (!side) return sides.ours;
      for (const point of disputed) wanted[point] = taken[side][point];
    }

    const order = orderFor(space, new Map([...merged].map(([address, [rule]]) => [address, rule!])), wanted);
    if (order) return order.flatMap((address) => merged.get(address)!);
    return oneValue(sides, { ...place, label: `${place.label} rules: no order keeps both sides' changes` });
  };
}
