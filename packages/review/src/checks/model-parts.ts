import {
  type Basis,
  contractYears,
  type PolicyGroup,
  possibleRules,
  type Rule,
  EVERY_PURPOSE,
  type Model,
  type Product,
  type Purpose,
  type RuleSubject,
} from "@basisbook/calc";
import { sameData } from "../same-data.js";
import { whenLabel } from "../segments/segment-words.js";
import type { ModelChange } from "./check.js";

export function basisOf({ bases }: Model, key: string | undefined): Basis | undefined {
  return key !== undefined && Object.hasOwn(bases, key) ? bases[key] : undefined;
}

export function productOf({ products }: Model, code: string): Product | undefined {
  return products.find((product) => product.code === code);
}

/** Each basis that a product names, whether it exists or not. */
export function usesOf(
  model: Model,
): { product: Product; purpose: Purpose; key: string; basis: Basis | undefined }[] {
  return model.products.flatMap((product) =>
    EVERY_PURPOSE.flatMap((purpose) => {
      const key = product.bases[purpose];
      return key === undefined ? [] : [{ product, purpose, key, basis: basisOf(model, key) }];
    }),
  );
}

export function changedBases({
  before,
  after,
}: Pick<ModelChange, "before" | "after">): { key: string; was: Basis | undefined; is: Basis }[] {
  return Object.entries(after.bases)
    .map(([key, is]) => ({ key, was: basisOf(before, key), is }))
    .filter(({ was, is }) => !sameData(was, is));
}

export function changedProducts({
  before,
  after,
}: Pick<ModelChange, "before" | "after">): { was: Product | undefined; is: Product }[] {
  return after.products
    .map((is) => ({ was: productOf(before, is.code), is }))
    .filter(({ was, is }) => !sameData(was, is));
}

/** The products that name a basis, or one that is derived from it. */
export function productsOn(model: Model, key: string): Product[] {
  const uses = usesOf(model).filter((use) => use.key === key || use.basis?.derivedFrom === key);
  return [...new Set(uses.map(({ product }) => product))];
}

/** From issue to the end of cover, on the product's own terms. */
export const coverYears = (product: Product, issueAge: number): number =>
  contractYears(product, { issueAge });

/** What a group does not say of its policies. */
export const UNKNOWN_OF_A_GROUP = ["sumAssured", "levelYears", "attributes"] as const;

/** The rules that a group's youngest or oldest policy could take. */
export const rulesOpenTo = (rules: readonly Rule[], group: PolicyGroup, issueAge: number): number[] =>
  possibleRules(rules, { ...group, issueAge }, UNKNOWN_OF_A_GROUP);

/** Such as "male smoker, TERM 2019 issues". */
export function policyWords({ issueYear, product, sex, riskClass }: RuleSubject): string {
  return whenLabel({ product, sex, riskClass, issueYears: [issueYear ?? null, issueYear ?? null] });
}
