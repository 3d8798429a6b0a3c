import type { Model } from "@basisbook/calc";
import { riskClassesOf } from "@basisbook/formats";

/** The product codes and risk classes that a file of policies may use. */
export function vocabularyOf({ products, bases }: Model): { products: string[]; riskClasses: string[] } {
  return {
    products: products.map(({ code }) => code),
    riskClasses: riskClassesOf(Object.values(bases), products),
  };
}
