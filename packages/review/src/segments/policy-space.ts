import { type Band, InputError, type When } from "@basisbook/calc";

export interface Rule {
  readonly when?: When | undefined;
}

/**
 * Every kind of policy that some lists of rules can tell apart. A point is one value on each of the four
 * axes, so all policies at a point match the same rules. `null` stands for any value that no rule names.
 */
export interface PolicySpace {
  readonly products: readonly (string | null)[];
  readonly sexes: readonly (string | null)[];
  readonly riskClasses: readonly (string | null)[];
  readonly issueYears: readonly Band[];
  readonly size: number;
}

/** A block of points: its positions on each axis, in the order product, sex, risk class, issue years. */
export type Box = readonly [readonly number[], readonly number[], readonly number[], readonly number[]];

export const NO_RULE = -1;

/** 200 products, 20 classes and 60 issue years, each with rules of its own, stay well under this. */
const MAX_POINTS = 2_000_000;

type Named = "product" | "sex" | "riskClass";

const plainName = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");

/** The form in which the engine compares a name. */
const asMatched = (key: Named, name: string): string => (key === "riskClass" ? plainName(name) : name);

export function policySpace(...lists: (readonly Rule[])[]): PolicySpace {
  const whens = lists.flat().map(({ when }) => when ?? {});
  const named = (key: Named): (string | null)[] => {
    const names = whens.flatMap((when) => when[key] ?? []);
    return [...new Map(names.map((name) => [asMatched(key, name), name])).values(), null];
  };
  const edges = whens.flatMap(({ issueYears: [from, to] = [null, null] }) => [
    ...(from === null ? [] : [from]),
    ...(to === null ? [] : [to + 1]),
  ]);
  const starts = [null, ...[...new Set(edges)].sort((a, b) => a - b)];
  const issueYears = starts.map((from, i): Band => {
    const next = starts[i + 1];
    return [from, next == null ? null : next - 1];
  });
  const [products, sexes, riskClasses] = [named("product"), named("sex"), named("riskClass")];
  const size = products.length * sexes.length * riskClasses.length * issueYears.length;
  if (size > MAX_POINTS) {
    throw InputError.at(
      "",
      "These rules tell over two million kinds of policy apart, too many to compare. Split the basis by product.",
    );
  }
  return { products, sexes, riskClasses, issueYears, size };
}

export function bandsOverlap(a: Band = [null, null], b: Band = [null, null]): boolean {
  return (a[0] ?? -Infinity) <= (b[1] ?? Infinity) && (b[0] ?? -Infinity) <= (a[1] ?? Infinity);
}

/** The points that `when` matches. It must come from one of the space's lists. */
export function boxOf(space: PolicySpace, when: When = {}): Box {
  const on = (axis: readonly (string | null)[], key: Named): number[] => {
    const wanted = when[key] && asMatched(key, when[key]);
    return wanted !== undefined
      ? [axis.findIndex((name) => name !== null && asMatched(key, name) === wanted)]
      : [...axis.keys()];
  };
  return [
    on(space.products, "product"),
    on(space.sexes, "sex"),
    on(space.riskClasses, "riskClass"),
    space.issueYears.flatMap((band, i) => (bandsOverlap(band, when.issueYears) ? [i] : [])),
  ];
}

export function* pointsIn(space: PolicySpace, box: Box): Generator<number> {
  for (const product of box[0]) {
    for (const sex of box[1]) {
      for (const riskClass of box[2]) {
        const row = (product * space.sexes.length + sex) * space.riskClasses.length + riskClass;
        for (const years of box[3]) yield row * space.issueYears.length + years;
      }
    }
  }
}

export function boxAt(space: PolicySpace, point: number): Box {
  let rest = point;
  const take = ({ length }: readonly unknown[]): number[] => {
    const position = rest % length;
    rest = (rest - position) / length;
    return [position];
  };
  const [years, riskClass, sex] = [take(space.issueYears), take(space.riskClasses), take(space.sexes)];
  return [[rest], sex, riskClass, years];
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

/** The condition that two overlapping rules both meet. */
export function intersection(a: When = {}, b: When = {}): When {
  const [from, to] = [
    Math.max(a.issueYears?.[0] ?? -Infinity, b.issueYears?.[0] ?? -Infinity),
    Math.min(a.issueYears?.[1] ?? Infinity, b.issueYears?.[1] ?? Infinity),
  ];
  return {
    product: a.product ?? b.product,
    sex: a.sex ?? b.sex,
    riskClass: a.riskClass ?? b.riskClass,
    issueYears: [Number.isFinite(from) ? from : null, Number.isFinite(to) ? to : null],
  };
}

/** Empty for a band that is open at both ends. */
export function bandAddress(name: string, [from, to]: Band = [null, null]): string {
  return from === null && to === null ? "" : `${name}=${from ?? ""}..${to ?? ""}`;
}

/** The same for two conditions that the engine reads alike, however they are spelt. */
export function whenIdentity(when: When = {}): string {
  return whenAddress({ ...when, riskClass: when.riskClass && plainName(when.riskClass) });
}

/** Such as `sex=M,issueYears=2017..`. Stored comments point at these, so a risk class keeps its hyphens and spaces. */
export function whenAddress(when: When = {}): string {
  const parts = (["product", "sex", "riskClass"] as const).map((key) =>
    when[key] === undefined
      ? ""
      : `${key}=${(key === "riskClass" ? when[key].toLowerCase() : when[key]).replace(/[%/,=#]/g, encodeURIComponent)}`,
  );
  return [...parts, bandAddress("issueYears", when.issueYears)].filter(Boolean).join(",") || "all";
}
