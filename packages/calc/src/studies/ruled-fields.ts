import { InputError } from "../base/input-error.js";
import type { Basis } from "../documents/model.js";
import {
  attributesIn,
  type Band,
  bandsIn,
  plainName,
  type Rule,
  type RuleSubject,
} from "../documents/when.js";
import { attributeColumn } from "../portfolio/further-columns.js";
import { lifeAt, type PolicyColumns } from "../portfolio/policy-columns.js";
import { requireAttributes, variantsOf } from "../portfolio/variants.js";
import type { Census } from "./census.js";
import type { StudyTerms } from "./study-terms.js";

type Fields = Pick<RuleSubject, "sumAssured" | "levelYears" | "attributes">;

/** What a study keeps only where the basis that it was run on asks for it: face bands, level periods and attributes. */
export interface RuledFields {
  /** The conditions that its cohorts were told apart by. */
  readonly rules: readonly Rule[];
  /** Whether level periods were looked for. */
  readonly readsLevelYears: boolean;
  /** For each variant, the fields of its first policy, and for each cohort its variant. */
  readonly variants: readonly Fields[];
  readonly codes: Uint32Array;
}

/** The rules that give a study's expected rates. */
export const studiedRules = (
  basis: Basis,
  decrement: StudyTerms["decrement"],
): (Rule & { shockLapse?: number })[] => [
  ...(decrement === "death" ? basis.mortality : (basis.lapse ?? [])),
  ...(basis.margins ?? []),
];

export const needsLevelYears = (rules: ReturnType<typeof studiedRules>): boolean =>
  rules.some(({ when, shockLapse }) => when?.levelYears ?? shockLapse);

/** `codes` are by row of the census. Undefined where the rules need none of these. */
export function ruledFieldsOf(
  { policies, hasAmounts }: Census,
  given: ReturnType<typeof studiedRules>,
): RuledFields | undefined {
  const rules = given.flatMap(({ when: { sumAssured, attributes } = {} }) =>
    (sumAssured ?? attributes)
      ? [{ when: { ...(sumAssured && { sumAssured }), ...(attributes && { attributes }) } }]
      : [],
  );
  const readsLevelYears = needsLevelYears(given);
  if (rules.length === 0 && !readsLevelYears) return undefined;
  requireAttributes(policies, rules);
  const kept: PolicyColumns = {
    ...policies,
    levelYears: readsLevelYears ? policies.levelYears : undefined,
    attributes: attributesIn(rules).map((name) => attributeColumn(policies, name)!),
  };
  const codes = variantsOf(kept, rules) ?? new Uint32Array(policies.length);
  const variants: Fields[] = [];
  codes.forEach((code, row) => {
    if (variants[code]) return;
    const { sumAssured, levelYears, attributes } = lifeAt(kept, row);
    variants[code] = { ...(hasAmounts && { sumAssured }), ...(levelYears && { levelYears }), attributes };
  });
  return { rules, readsLevelYears, variants, codes };
}

const edgesOf = (bands: readonly Band[]): string[] =>
  bands.flatMap(([from, to]) => [
    ...(from === null ? [] : [`from ${from}`]),
    ...(to === null ? [] : [`to ${to}`]),
  ]);

const valuesOf = (rules: readonly Rule[]): string[] =>
  rules.flatMap(({ when }) =>
    Object.entries(when?.attributes ?? {}).flatMap(([name, values]) =>
      [values].flat().map((value) => `${plainName(name)} ${plainName(String(value))}`),
    ),
  );

/** Another basis may draw lines that the study's cohorts cross, and its expected rates would then be wrong. */
export function requireToldApart(
  kept: RuledFields | undefined,
  rules: ReturnType<typeof studiedRules>,
  section: string,
): void {
  const known = kept?.rules ?? [];
  const isNew = (wanted: string[], had: string[]): boolean => wanted.some((each) => !had.includes(each));
  const lacking =
    (needsLevelYears(rules) && !kept?.readsLevelYears && "level period") ||
    (isNew(edgesOf(bandsIn(rules, "sumAssured")), edgesOf(bandsIn(known, "sumAssured"))) &&
      "these bands of sum assured") ||
    (isNew(valuesOf(rules), valuesOf(known)) && "these attributes");
  if (lacking)
    throw InputError.at(
      section,
      `This basis tells policies apart by ${lacking}, and the study was run on one that does not. Run a new study on this basis.`,
    );
}
