import { z } from "zod";
import { remembered } from "../base/remembered.js";
import { crossCheck } from "./cross-check.js";

export const sexSchema = z.enum(["M", "F", "U"]).describe("Male, female or unisex.");
export type Sex = z.infer<typeof sexSchema>;

export const BAND = "A band is [from, to], inclusive, with null for an open end.";
const bandOf = (
  end: z.ZodNumber,
): z.ZodType<[number | null, number | null], [number | null, number | null]> =>
  z
    .tuple([end.nullable(), end.nullable()], BAND)
    .refine(
      ([from, to]) => from === null || to === null || from <= to,
      "Write the lower end of a band first.",
    );
export const bandSchema = bandOf(z.int().min(0));
export type Band = z.infer<typeof bandSchema>;

export function inBand(band: Band | undefined, value: number): boolean {
  return !band || (value >= (band[0] ?? -Infinity) && value <= (band[1] ?? Infinity));
}

const name = z.string().min(1);
const names = z.union([name, z.array(name).min(1)]);
const ANY_OF = "Any of a list matches.";

const namedOnce = crossCheck((attributes, complain) => {
  const seen = new Set<string>();
  for (const written of Object.keys(attributes)) {
    if (!plainName(written)) complain([written], "Give the heading of a column of the policy file.");
    else if (seen.has(plainName(written)))
      complain(
        [written],
        "This attribute is given twice, since case, spaces, hyphens and underscores do not count. Keep one.",
      );
    seen.add(plainName(written));
  }
});

/** Numbers and true or false match as the text that they are written as. */
type AttributeValue = string | number | boolean;
export type Attributes = Readonly<Record<string, AttributeValue>>;

export const attributesSchema = z
  .record(z.string(), z.union([z.string(), z.number(), z.boolean()]))
  .check(namedOnce);

const namedValue = z.union([
  z
    .string()
    .refine(
      (value) => plainName(value) !== "",
      "A blank matches no policy. Put a rule with no such condition after this one.",
    ),
  z.number(),
  z.boolean(),
]);

export const whenSchema = z
  .strictObject({
    product: names.optional().describe(`A product's code. ${ANY_OF}`),
    sex: z
      .union([z.array(sexSchema).min(1), sexSchema])
      .optional()
      .describe(`Male, female or unisex. ${ANY_OF}`),
    riskClass: names.optional().describe(`An underwriting class, such as nonsmoker. ${ANY_OF}`),
    issueYears: bandSchema.optional().describe(`Calendar years of issue. ${BAND}`),
    issueAges: bandSchema.optional().describe(`Ages at issue. ${BAND}`),
    sumAssured: bandOf(z.number().min(0)).optional().describe(`The sum assured of one policy. ${BAND}`),
    levelYears: bandSchema
      .optional()
      .describe(`Years of level premium: the term, unless the policy renews. ${BAND}`),
    attributes: z
      .record(z.string(), z.union([z.array(namedValue).min(1), ...namedValue.options]))
      .check(namedOnce)
      .optional()
      .describe(`Values in other columns of the policy file, by heading: { channel: direct }. ${ANY_OF}`),
  })
  .optional()
  .describe("The policies that this rule is for. The first rule that matches a policy applies.");
export type When = NonNullable<z.infer<typeof whenSchema>>;

export interface Rule {
  readonly when?: When | undefined;
}

/** The fields of a policy that a rule's `when` looks at. */
export interface RuleSubject {
  readonly product?: string | undefined;
  readonly sex?: Sex | undefined;
  readonly riskClass?: string | undefined;
  readonly issueYear?: number | undefined;
  readonly issueAge?: number | undefined;
  readonly sumAssured?: number | undefined;
  readonly levelYears?: number | undefined;
  readonly attributes?: Attributes | undefined;
}

const MAX_SPELLINGS_KEPT = 1000;
const spellings = new Map<string, string>();

/** "Non-Smoker" is "nonsmoker": letter case, spaces, hyphens and underscores do not count. */
export function plainName(name: string): string {
  let plain = spellings.get(name);
  if (plain === undefined) {
    if (spellings.size >= MAX_SPELLINGS_KEPT) spellings.clear();
    spellings.set(name, (plain = name.toLowerCase().replace(/[\s_-]/g, "")));
  }
  return plain;
}

const exactly = (name: string): string => name;

type Dimension = {
  readonly label: string;
  /** The field of a policy that it looks at. */
  readonly field: keyof RuleSubject;
} & (
  | { readonly holds: "band" }
  | { readonly holds: "names" | "attributes"; readonly normal: (name: string) => string }
);

/** How each key of a `when` matches. The engine, diffs and merges all go by this, through `conditionsOf`. */
export const WHEN_DIMENSIONS: Readonly<Record<keyof When, Dimension>> = {
  product: { label: "product", field: "product", holds: "names", normal: exactly },
  sex: { label: "sex", field: "sex", holds: "names", normal: exactly },
  riskClass: { label: "risk class", field: "riskClass", holds: "names", normal: plainName },
  issueYears: { label: "issue years", field: "issueYear", holds: "band" },
  issueAges: { label: "issue ages", field: "issueAge", holds: "band" },
  sumAssured: { label: "sum assured", field: "sumAssured", holds: "band" },
  levelYears: { label: "level years", field: "levelYears", holds: "band" },
  attributes: { label: "attributes", field: "attributes", holds: "attributes", normal: plainName },
};

interface Axis {
  readonly key: keyof When;
  /** Equal for two conditions on the same thing: the key or, for an attribute, `attributes.NAME` in normal form. */
  readonly axis: string;
  /** For an attribute, its name as the author spelt it. */
  readonly label: string;
}

export interface NameCondition extends Axis {
  readonly band?: undefined;
  /** Any of these matches. They are in normal form, distinct and sorted. */
  readonly names: readonly string[];
  /** Each of `names` as the author spelt it. */
  readonly written: readonly string[];
  readonly normal: (name: string) => string;
}

interface BandCondition extends Axis {
  readonly band: Band;
}

export type Condition = NameCondition | BandCondition;

function nameCondition(axis: Axis, given: unknown, normal: NameCondition["normal"]): NameCondition {
  const spelt = new Map([given].flat().map((name) => [normal(String(name)), String(name)]));
  const names = [...spelt.keys()].sort();
  return { ...axis, names, written: names.map((name) => spelt.get(name)!), normal };
}

const attributeAxis = (name: string): string => `attributes.${plainName(name)}`;

const attributesByAxis = remembered(
  (attributes: Attributes) =>
    new Map(
      Object.entries(attributes)
        .filter(([, value]) => plainName(String(value)) !== "")
        .map(([name, value]) => [attributeAxis(name), String(value)]),
    ),
);

const conditionsIn = remembered((when: When): readonly Condition[] =>
  (Object.keys(WHEN_DIMENSIONS) as (keyof When)[]).flatMap((key): Condition[] => {
    const [dimension, given] = [WHEN_DIMENSIONS[key], when[key]];
    if (given === undefined) return [];
    const axis = { key, axis: key, label: dimension.label };
    if (dimension.holds === "band") return [{ ...axis, band: given as Band }];
    if (dimension.holds === "names") return [nameCondition(axis, given, dimension.normal)];
    return Object.entries(given)
      .map(([label, values]) =>
        nameCondition({ key, axis: attributeAxis(label), label }, values, dimension.normal),
      )
      .sort((one, other) => (one.axis < other.axis ? -1 : 1));
  }),
);

/** The normal form of a `when`: a policy matches if it meets every one. They come in one order, whatever was written. */
export const conditionsOf = (when: When | undefined): readonly Condition[] =>
  when ? conditionsIn(when) : [];

/** What a policy has on a condition's axis, if anything. */
export function valueOn({ key, axis }: Condition, policy: RuleSubject): string | number | undefined {
  const { field } = WHEN_DIMENSIONS[key];
  return field === "attributes"
    ? policy.attributes && attributesByAxis(policy.attributes).get(axis)
    : policy[field];
}

export function meets(condition: Condition, policy: RuleSubject): boolean {
  const value = valueOn(condition, policy);
  if (value === undefined) return false;
  if (condition.band) return inBand(condition.band, value as number);
  return condition.names.includes(condition.normal(value as string));
}

export function matchesWhen(when: When | undefined, policy: RuleSubject): boolean {
  if (when) for (const condition of conditionsIn(when)) if (!meets(condition, policy)) return false;
  return true;
}

/** Whether a rule is open to a product's policies. */
export const admitsProduct = (when: When | undefined, product: string): boolean =>
  conditionsOf(when).every((condition) => condition.key !== "product" || meets(condition, { product }));

/** The names that some rules give under a key, as written, each once. */
export function namesIn(rules: readonly Rule[], key: keyof When): string[] {
  const conditions = rules.flatMap(({ when }) => conditionsOf(when));
  return [...new Set(conditions.flatMap((each) => (each.key === key && !each.band ? each.written : [])))];
}

/** The attributes that some rules name, each once, as it was first spelt. */
export function attributesIn(rules: readonly Rule[]): string[] {
  const conditions = rules
    .flatMap(({ when }) => conditionsOf(when))
    .filter(({ key }) => key === "attributes");
  return [...new Map(conditions.toReversed().map(({ axis, label }) => [axis, label])).values()].sort();
}

/** The bands that some rules give under a key. */
export const bandsIn = (rules: readonly Rule[], key: keyof When): Band[] =>
  rules
    .flatMap(({ when }) => conditionsOf(when))
    .flatMap((each) => (each.key === key && each.band ? [each.band] : []));

/** Gives a number that is equal for two values only if each of the bands holds both or neither. */
export function bandNumberer(bands: readonly Band[]): (value: number) => number {
  const [starts, ends] = [0, 1].map((side) => [...new Set(bands.flatMap((band) => band[side] ?? []))]);
  return (value) => {
    let passed = 0;
    for (const start of starts!) if (value >= start) passed += 1;
    for (const end of ends!) if (value > end) passed += 1;
    return passed;
  };
}

function bothOf(one: Condition, other: Condition): Condition | undefined {
  if (one.band) {
    const end = (side: 0 | 1, tighter: (...ends: number[]) => number): number | null => {
      const ends = [one.band[side], other.band![side]].filter((value) => value !== null);
      return ends.length ? tighter(...ends) : null;
    };
    const band: Band = [end(0, Math.max), end(1, Math.min)];
    return (band[0] ?? -Infinity) > (band[1] ?? Infinity) ? undefined : { ...one, band };
  }
  const shared = one.written.filter((name) => (other as NameCondition).names.includes(one.normal(name)));
  return shared.length ? nameCondition(one, shared, one.normal) : undefined;
}

/** The `when` of the policies that match both, in the first one's spelling. Undefined if there can be none. */
export function intersectWhen(one: When | undefined, other: When | undefined): When | undefined {
  const byAxis = new Map<string, Condition>();
  for (const condition of [...conditionsOf(one), ...conditionsOf(other)]) {
    const earlier = byAxis.get(condition.axis);
    const both = earlier ? bothOf(earlier, condition) : condition;
    if (!both) return undefined;
    byAxis.set(condition.axis, both);
  }
  const when: Record<string, unknown> = {};
  for (const key of Object.keys(WHEN_DIMENSIONS)) {
    const given = [...byAxis.values()].filter((condition) => condition.key === key);
    if (!given.length) continue;
    when[key] =
      key === "attributes"
        ? Object.fromEntries(given.map((each) => [each.label, asWritten(each)]))
        : asWritten(given[0]!);
  }
  return when;
}

/** Whether two conditions say the same, however they are spelt. */
export function isSameWhen(one: When | undefined, other: When | undefined): boolean {
  const [first, second] = [one, other].map((when) =>
    JSON.stringify(conditionsOf(when).map((each) => [each.axis, each.band ?? each.names])),
  );
  return first === second;
}

const asWritten = (condition: Condition): unknown =>
  condition.band ?? (condition.written.length === 1 ? condition.written[0] : condition.written);
