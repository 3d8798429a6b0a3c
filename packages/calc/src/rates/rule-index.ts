import {
  bandNumberer,
  type Condition,
  conditionsOf,
  matchesWhen,
  type Rule,
  type RuleSubject,
  valueOn,
} from "../documents/when.js";

const MAX_KINDS_KEPT = 50_000;

/** One of the things that rules look at. Values that they cannot tell apart have the same number, from 0 up to `size`. */
interface Axis {
  readonly condition: Condition;
  readonly size: number;
  numberOf(value: string | number): number;
}

function axisOf(conditions: readonly Condition[]): Axis {
  const condition = conditions[0]!;
  if (condition.band) {
    const bands = conditions.map(({ band }) => band!);
    const numberOf = bandNumberer(bands);
    const ends = new Set(bands.flatMap(([start, end]) => [`from ${start}`, `to ${end}`]));
    return { condition, size: ends.size + 1, numberOf: (value) => numberOf(value as number) };
  }
  const names = new Set(conditions.flatMap((each) => (each.band ? [] : each.names)));
  const places = new Map([...names].map((name, place) => [name, place + 1]));
  return {
    condition,
    size: names.size + 1,
    numberOf: (value) => places.get(condition.normal(value as string)) ?? 0,
  };
}

/** The index of the first rule that matches, or −1. */
export function searchRules(rules: readonly Rule[], policy: RuleSubject): number {
  for (let index = 0; index < rules.length; index++)
    if (matchesWhen(rules[index]!.when, policy)) return index;
  return -1;
}

/** `searchRules`, run once for each kind of policy that the rules can tell apart. */
export function ruleIndexOf(rules: readonly Rule[]): (policy: RuleSubject) => number {
  const conditions = rules.flatMap(({ when }) => conditionsOf(when));
  const axes = [...new Set(conditions.map(({ axis }) => axis))].map((name) =>
    axisOf(conditions.filter(({ axis }) => axis === name)),
  );
  if (!Number.isSafeInteger(axes.reduce((kinds, { size }) => kinds * (size + 1), 1)))
    return (policy) => searchRules(rules, policy);

  const known = new Map<number, number>();
  return (policy) => {
    let kind = 0;
    for (const axis of axes) {
      const value = valueOn(axis.condition, policy);
      kind = kind * (axis.size + 1) + (value === undefined ? axis.size : axis.numberOf(value));
    }
    let index = known.get(kind);
    if (index === undefined) {
      if (known.size >= MAX_KINDS_KEPT) known.clear();
      known.set(kind, (index = searchRules(rules, policy)));
    }
    return index;
  };
}
