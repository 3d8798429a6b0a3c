import {
  type Band,
  type Condition,
  conditionsOf,
  InputError,
  type NameCondition,
  type Rule,
  type When,
  WHEN_DIMENSIONS,
} from "@basisbook/calc";

/** One thing that some rules ask about a policy, cut into the values that they can tell apart. */
export interface Axis {
  /** A condition's `axis`. */
  readonly id: string;
  readonly label: string;
  /** Names as written, then `null` for any that no rule names. Or bands, which together hold every number. */
  readonly values: readonly (string | null)[] | readonly Band[];
  readonly banded: boolean;
}

/**
 * Every kind of policy that some lists of rules can tell apart. A point is one value on each axis, so all
 * policies at a point match the same rules.
 */
export interface PolicySpace {
  readonly axes: readonly Axis[];
  readonly size: number;
}

/** A block of points: its positions on each axis. */
export type Box = readonly (readonly number[])[];

export const NO_RULE = -1;

/** 200 products, 20 classes and 60 issue years, each with rules of its own, stay well under this. */
const MAX_POINTS = 2_000_000;

function axisOf(conditions: readonly Condition[]): Axis {
  const { axis: id, label, band } = conditions[0]!;
  if (!band) {
    const spelt = conditions.flatMap((each) =>
      each.band ? [] : each.names.map((name, i) => [name, each.written[i]!] as const),
    );
    return { id, label, banded: false, values: [...new Map(spelt).values(), null] };
  }
  const edges = conditions.flatMap(({ band: [from, to] = [null, null] }) => [
    ...(from === null ? [] : [Math.ceil(from)]),
    ...(to === null ? [] : [Math.floor(to) + 1]),
  ]);
  const starts = [null, ...[...new Set(edges)].sort((a, b) => a - b)];
  const values = starts.map((from, i): Band => {
    const next = starts[i + 1];
    return [from, next == null ? null : next - 1];
  });
  return { id, label, banded: true, values };
}

export function policySpace(...lists: (readonly Rule[])[]): PolicySpace {
  const keys: readonly string[] = Object.keys(WHEN_DIMENSIONS);
  const conditions = lists.flat().flatMap(({ when }) => conditionsOf(when));
  const inOrder = conditions.toSorted((a, b) => keys.indexOf(a.key) - keys.indexOf(b.key));
  const ids = [...new Set(inOrder.map(({ axis }) => axis))];
  const axes = ids.map((id) => axisOf(inOrder.filter(({ axis }) => axis === id)));
  const size = axes.reduce((points, { values }) => points * values.length, 1);
  if (size > MAX_POINTS) {
    throw InputError.at(
      "",
      "These rules tell over two million kinds of policy apart, too many to compare. Split the basis by product.",
    );
  }
  return { axes, size };
}

export function bandsOverlap(a: Band = [null, null], b: Band = [null, null]): boolean {
  return (a[0] ?? -Infinity) <= (b[1] ?? Infinity) && (b[0] ?? -Infinity) <= (a[1] ?? Infinity);
}

function holds(condition: Condition, value: string | null | Band): boolean {
  if (condition.band) return bandsOverlap(value as Band, condition.band);
  return value !== null && condition.names.includes(condition.normal(value as string));
}

/** The points that `when` matches. It must come from one of the space's lists. */
export function boxOf(space: PolicySpace, when?: When): Box {
  return space.axes.map(({ id, values }) => {
    const conditions = conditionsOf(when).filter(({ axis }) => axis === id);
    return values.flatMap((value, i) => (conditions.every((each) => holds(each, value)) ? [i] : []));
  });
}

/** In ascending order, if each axis's positions are. */
export function pointsIn({ axes }: PolicySpace, box: Box): number[] {
  let points = [0];
  for (const [axis, positions] of box.entries()) {
    const { length } = axes[axis]!.values;
    const finer: number[] = [];
    for (const point of points) for (const position of positions) finer.push(point * length + position);
    points = finer;
  }
  return points;
}

export function boxAt({ axes }: PolicySpace, point: number): Box {
  let rest = point;
  return axes
    .toReversed()
    .map(({ values: { length } }) => {
      const position = rest % length;
      rest = (rest - position) / length;
      return [position];
    })
    .reverse();
}

/** At each point, the position of the first rule that matches, or `NO_RULE`. */
export function winners(space: PolicySpace, rules: readonly Rule[]): Int32Array {
  const winner = new Int32Array(space.size).fill(NO_RULE);
  for (const [position, { when }] of [...rules.entries()].reverse()) {
    for (const point of pointsIn(space, boxOf(space, when))) winner[point] = position;
  }
  return winner;
}

/** The policies that take the same rule as each other in every list. */
export interface Segment {
  /** For each list, the position of the rule that applies, or `NO_RULE`. */
  readonly positions: readonly number[];
  readonly points: readonly number[];
}

/** In the order of the last list's rules. */
export function segmentsOf(space: PolicySpace, lists: readonly (readonly Rule[])[]): Segment[] {
  const winnersByList = lists.map((rules) => winners(space, rules));
  const segments = new Map<string, { positions: number[]; points: number[] }>();
  for (let point = 0; point < space.size; point++) {
    const positions = winnersByList.map((winner) => winner[point]!);
    const key = positions.join();
    const segment = segments.get(key) ?? { positions, points: [] };
    segment.points.push(point);
    segments.set(key, segment);
  }
  const rank = ({ positions }: Segment): number => {
    const position = positions.at(-1)!;
    return position === NO_RULE ? Number.MAX_SAFE_INTEGER : position;
  };
  return [...segments.values()].sort((a, b) => rank(a) - rank(b));
}

/** Empty for a band that is open at both ends. */
export function bandAddress(name: string, [from, to]: Band = [null, null]): string {
  return from === null && to === null ? "" : `${name}=${from ?? ""}..${to ?? ""}`;
}

function addressOf(when: When | undefined, spell: (condition: NameCondition) => readonly string[]): string {
  const escaped = (text: string): string => text.replace(/[%/,=#]/g, encodeURIComponent);
  const parts = conditionsOf(when).flatMap((condition) =>
    condition.band
      ? bandAddress(condition.axis, condition.band)
      : spell(condition).map((name) => `${escaped(condition.axis)}=${escaped(name)}`),
  );
  return parts.filter(Boolean).join(",") || "all";
}

/** The same for two conditions that the engine reads alike, however they are spelt. */
export function whenIdentity(when?: When): string {
  return addressOf(when, ({ names }) => names);
}

/** Such as `sex=M,issueYears=2017..`. Stored comments point at these, so a risk class keeps its hyphens and spaces. */
export function whenAddress(when?: When): string {
  return addressOf(when, ({ written, normal }) =>
    written.map((name) => (normal(name.toLowerCase()) === normal(name) ? name.toLowerCase() : name)),
  );
}
