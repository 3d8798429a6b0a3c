import { InputError } from "../base/input-error.js";
import type { Life } from "../documents/policy.js";
import {
  attributesIn,
  bandNumberer,
  bandsIn,
  conditionsOf,
  plainName,
  type Rule,
  WHEN_DIMENSIONS,
} from "../documents/when.js";
import { CELL_FIELDS } from "./cells.js";
import { attributeColumn } from "./further-columns.js";
import type { AttributeColumn, PolicyColumns } from "./policy-columns.js";

const attributesLacking = (policies: PolicyColumns, rules: readonly Rule[]): string[] =>
  attributesIn(rules).filter((name) => !attributeColumn(policies, name));

export function requireAttributes(policies: PolicyColumns, rules: readonly Rule[]): void {
  const problems = attributesLacking(policies, rules).map((name) => ({
    path: "policies",
    message: `A rule names the attribute "${name}", and the policy file has no such column. Add the column, or correct the rule.`,
  }));
  if (problems.length) throw new InputError(problems);
}

/** Values that no rule names are all alike, but for a blank, which draws a warning. */
function attributeNumberer(
  { name, values, index }: AttributeColumn,
  rules: readonly Rule[],
): (row: number) => number {
  const named = rules
    .flatMap(({ when }) => conditionsOf(when))
    .flatMap((each) =>
      each.key === "attributes" && !each.band && plainName(each.label) === plainName(name) ? each.names : [],
    );
  const places = new Map(["", ...named].map((value, place) => [value, place + 1]));
  const numbers = values.map((value) => places.get(plainName(value)) ?? 0);
  return (row) => numbers[index[row]!]!;
}

/**
 * Within a cell, policies may still differ in their level period, or match different rules by their sum assured
 * or attributes. This numbers each row by those, and is undefined where there is nothing to tell apart.
 */
export function variantsOf(policies: PolicyColumns, rules: readonly Rule[]): Uint32Array | undefined {
  const { levelYears, sumAssured } = policies;
  const bands = bandsIn(rules, "sumAssured");
  const faceBand = bandNumberer(bands);
  const numberers = [
    ...(levelYears ? [(row: number): number => levelYears[row]!] : []),
    ...(bands.length ? [(row: number): number => faceBand(sumAssured[row]!)] : []),
    ...attributesIn(rules)
      .flatMap((name) => attributeColumn(policies, name) ?? [])
      .map((column) => attributeNumberer(column, rules)),
  ];
  if (numberers.length === 0) return undefined;
  const variants = new Uint32Array(policies.length);
  for (const numberOf of numberers) {
    const known = new Map<number, number>();
    for (let row = 0; row < variants.length; row++) {
      const key = numberOf(row) * variants.length + variants[row]!;
      if (!known.has(key)) known.set(key, known.size);
      variants[row] = known.get(key)!;
    }
  }
  return variants;
}

/**
 * What the rules look at, but for what a variant settles. A level period is not only a column: it follows the term.
 * The issue year is always there, since improvement goes by it.
 */
function segmentFields(rules: readonly Rule[]): (keyof Life)[] {
  const keys = rules.flatMap(({ when }) => conditionsOf(when)).map(({ key }) => key);
  return [...new Set([...keys, "issueYears" as const])]
    .map((key) => WHEN_DIMENSIONS[key].field)
    .filter((field) => field === "levelYears" || CELL_FIELDS[field] !== "variant");
}

interface Branch {
  readonly next: Map<unknown, Branch>;
  number: number;
}

/** Gives a number, counting from 0, that is equal for two lives of one variant only if every rule matches them alike. */
export function segmentNumberer(rules: readonly Rule[]): (life: Life, variant: number) => number {
  const fields = segmentFields(rules);
  const root: Branch = { next: new Map(), number: -1 };
  let count = 0;
  const follow = ({ next }: Branch, value: unknown): Branch => {
    let branch = next.get(value);
    if (!branch) next.set(value, (branch = { next: new Map(), number: -1 }));
    return branch;
  };
  return (life, variant) => {
    let branch = follow(root, variant);
    for (const field of fields) branch = follow(branch, life[field]);
    if (branch.number < 0) branch.number = count++;
    return branch.number;
  };
}
