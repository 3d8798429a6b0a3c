import {
  incidenceRate,
  isHealth,
  type Model,
  type MorbidityRule,
  mortalityRates,
  type MortalityRule,
  type Product,
  type Rule,
} from "@basisbook/calc";
import { coverYears, usesOf } from "./model-parts.js";

/** A list in which every policy of a product has to find a rule. */
export interface RequiredRules {
  readonly product: Product;
  readonly path: string;
  readonly rules: readonly Rule[];
  /** Used only to price new policies, so those in force need no rule. */
  readonly newBusinessOnly: boolean;
  /** Looks up a life's rates as a valuation would, and throws the same `InputError`. */
  readonly readRates?: (position: number, life: { issueAge: number; issueYear: number }) => unknown;
}

export function requiredRules(model: Model): RequiredRules[] {
  const mortality = (product: Product, path: string, rules: readonly MortalityRule[]): RequiredRules => ({
    product,
    path,
    rules,
    newBusinessOnly: false,
    readRates: (position, life) => mortalityRates(rules[position]!, life, { years: coverYears(product) }),
  });
  const morbidity = (product: Product, path: string, rules: readonly MorbidityRule[]): RequiredRules => ({
    ...mortality(product, path, []),
    rules,
    readRates: (position, { issueAge }) => incidenceRate(rules[position]!, issueAge, 0),
  });
  const ofBases = usesOf(model).flatMap(({ product, purpose, key, basis }) => {
    if (!basis) return [];
    const lists = [
      mortality(product, `bases.${key}.mortality`, basis.mortality),
      { product, path: `bases.${key}.interest`, rules: basis.interest },
      ...(isHealth(product.kind)
        ? [morbidity(product, `bases.${key}.morbidity`, basis.morbidity ?? [])]
        : []),
    ];
    return lists.map((list) => ({ ...list, newBusinessOnly: purpose === "pricing" }));
  });
  const ofProducts = model.products.flatMap((product) =>
    product.cashValues
      ? mortality(product, `products.${product.code}.cashValues.mortality`, product.cashValues.mortality)
      : [],
  );
  return [...ofBases, ...ofProducts];
}
