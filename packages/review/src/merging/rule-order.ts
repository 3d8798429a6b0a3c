import type { Rule } from "@basisbook/calc";
import { boxOf, pointsIn, type PolicySpace } from "../segments/policy-space.js";
import type { Sides } from "./three-way.js";

/** The order of the side that moved rules, with the other side's new rules beside their neighbours. */
export function writtenOrder(orders: Sides<readonly string[]>): string[] {
  const shared = (of: readonly string[], other: readonly string[]): string =>
    of.filter((rule) => other.includes(rule)).join("\n");
  const weMoved = shared(orders.ours, orders.base) !== shared(orders.base, orders.ours);
  const [order, other] = weMoved ? [[...orders.ours], orders.theirs] : [[...orders.theirs], orders.ours];
  let before = order.length;
  for (const rule of other.toReversed()) {
    if (order.includes(rule)) before = order.indexOf(rule);
    else order.splice(before, 0, rule);
  }
  return order;
}

/**
 * The rules, as near to their given order as can be, such that at each point the first match is the one
 * `wanted` there (`undefined` for none). `undefined` if no order does that.
 */
export function orderFor(
  space: PolicySpace,
  rules: ReadonlyMap<string, Rule>,
  wanted: readonly (string | undefined)[],
): string[] | undefined {
  if (wanted.some((rule) => rule !== undefined && !rules.has(rule))) return undefined;
  const mustFollow = new Map<string, Set<string | undefined>>();
  for (const [rule, { when }] of rules) {
    const ahead = new Set(Array.from(pointsIn(space, boxOf(space, when)), (point) => wanted[point]));
    ahead.delete(rule);
    mustFollow.set(rule, ahead);
  }
  const order: string[] = [];
  while (mustFollow.size > 0) {
    const [next] = [...mustFollow].find(([, ahead]) => ahead.size === 0) ?? [];
    if (next === undefined) return undefined;
    order.push(next);
    mustFollow.delete(next);
    for (const ahead of mustFollow.values()) ahead.delete(next);
  }
  return order;
}
