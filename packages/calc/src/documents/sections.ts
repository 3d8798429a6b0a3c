import type { BasisDocument } from "./basis.js";
import type { ProductTerms, StatedBasis } from "./model.js";
import type { Purpose } from "./purposes.js";
import type { Rule } from "./when.js";

/** `derivedFrom` is no section: it says where sections come from. */
export type BasisSection = Exclude<keyof BasisDocument, "derivedFrom">;

/** The sections that are lists of rules. */
type RuleSection = {
  [Key in BasisSection]-?: NonNullable<BasisDocument[Key]> extends readonly unknown[] ? Key : never;
}[BasisSection];

interface SectionFacts<Key extends BasisSection> {
  readonly label: string;
  /** `required` rules refuse a policy that needs one and matches none. With `optional` rules it has none. */
  readonly rules: Key extends RuleSection ? "required" | "optional" : false;
  /** The purposes that read it under any method. A method may read more for statutory reserves: see `METHODS`. */
  readonly readFor: readonly Purpose[];
}

const ALL: readonly Purpose[] = ["statutory", "gaap", "solvency", "pricing"];

/** Every key of a basis, in the order in which changes are attributed and shown. */
export const BASIS_SECTIONS: { readonly [Key in BasisSection]-?: SectionFacts<Key> } = {
  method: { label: "Method", rules: false, readFor: ALL },
  conventions: { label: "Conventions", rules: false, readFor: ALL },
  mortality: { label: "Mortality", rules: "required", readFor: ALL },
  interest: { label: "Interest", rules: "required", readFor: ["statutory", "gaap", "pricing"] },
  currentInterest: { label: "Current interest", rules: false, readFor: ["gaap", "solvency"] },
  lapse: { label: "Lapses", rules: "optional", readFor: ALL },
  expenses: { label: "Expenses", rules: "optional", readFor: ["solvency", "pricing"] },
  morbidity: { label: "Morbidity", rules: "required", readFor: ALL },
  margins: { label: "Margins", rules: "optional", readFor: ALL },
  pricing: { label: "Pricing", rules: false, readFor: ["pricing"] },
  // It is applied to the sums of a whole portfolio, so no policy is valued again for it.
  riskMargin: { label: "Risk margin", rules: false, readFor: [] },
};

export const SECTION_KEYS = Object.keys(BASIS_SECTIONS) as readonly BasisSection[];
export const RULE_SECTIONS = SECTION_KEYS.filter((key): key is RuleSection => !!BASIS_SECTIONS[key].rules);

/** Every list of rules in a basis. */
export const ruleListsOf = (
  basis: Pick<StatedBasis, RuleSection> | Pick<BasisDocument, RuleSection>,
): (readonly Rule[])[] => RULE_SECTIONS.map((section) => basis[section] ?? []);

/** Every list of rules in a product. */
export const productRuleListsOf = ({
  cashValues,
  renewalRates,
}: Pick<ProductTerms, "cashValues" | "renewalRates">): (readonly Rule[])[] => [
  cashValues?.mortality ?? [],
  renewalRates ?? [],
];

/** Every rule of some bases and products. */
export const rulesIn = (
  bases: readonly Pick<StatedBasis, RuleSection>[],
  products: readonly Pick<ProductTerms, "cashValues" | "renewalRates">[] = [],
): Rule[] => [...bases.flatMap(ruleListsOf), ...products.flatMap(productRuleListsOf)].flat();
