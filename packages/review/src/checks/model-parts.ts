import { isDeepStrictEqual } from "node:util";
import {
  type Basis,
  EVERY_PURPOSE,
  type Model,
  type Product,
  type Purpose,
  type RuleSubject,
} from "@basisbook/calc";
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
}: ModelChange): { key: string; was: Basis | undefined; is: Basis }[] {
  return Object.entries(after.bases)
    .map(([key, is]) => ({ key, was: basisOf(before, key), is }))
    .filter(({ was, is }) => !isDeepStrictEqual(was, is));
}

export function changedProducts({ before, after }: ModelChange): { was: Product | undefined; is: Product }[] {
  return after.products
    .map((is) => ({ was: productOf(before, is.code), is }))
    .filter(({ was, is }) => !isDeepStrictEqual(was, is));
}

/** From issue to the end of cover, on the product's own terms. */
export function coverYears({ termYears = Infinity, deferralYears = 0 }: Product): number {
  return deferralYears + termYears;
}

/** Such as "male smoker, TERM 2019 issues". */
export function policyWords({ issueYear, product, sex, riskClass }: RuleSubject): string {
  return whenLabel({ product, sex, riskClass, issueYears: [issueYear ?? null, issueYear ?? null] });
}
