import {
  incidenceRate,
  isHealth,
  type Model,
  type MorbidityRule,
  mortalityRates,
  type MortalityRule,
  type Product,
  type Rule,
  premiumRate,
  writtenAt,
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
    readRates: (position, life) =>
      mortalityRates(rules[position]!, life, { years: coverYears(product, life.issueAge) }),
  });
  const morbidity = (product: Product, path: string, rules: readonly MorbidityRule[]): RequiredRules => ({
    ...mortality(product, path, []),
    rules,
    readRates: (position, { issueAge }) => incidenceRate(rules[position]!, issueAge, 0),
  });
  const ofBases = usesOf(model).flatMap(({ product, purpose, key, basis }) => {
    if (!basis) return [];
    const lists = [
      mortality(product, writtenAt(key, basis, "mortality"), basis.mortality),
      { product, path: writtenAt(key, basis, "interest"), rules: basis.interest },
      ...(isHealth(product.kind)
        ? [morbidity(product, writtenAt(key, basis, "morbidity"), basis.morbidity ?? [])]
        : []),
    ];
    return lists.map((list) => ({ ...list, newBusinessOnly: purpose === "pricing" }));
  });
  const ofProducts = model.products.flatMap((product) =>
    product.cashValues
      ? mortality(product, `products.${product.code}.cashValues.mortality`, product.cashValues.mortality)
      : [],
  );
  const ofRenewals = model.products.flatMap((product): RequiredRules[] => {
    const { code, renewalRates: rules } = product;
    if (!rules) return [];
    const readRates: RequiredRules["readRates"] = (position, life) => {
      // A policy may have its own level period, but if it renews at all it needs the last year's rate.
      const years = coverYears(product, life.issueAge);
      return (
        years > (product.levelYears ?? years) &&
        years < Infinity &&
        premiumRate(rules[position]!, life, years - 1)
      );
    };
    return [{ product, path: `products.${code}.renewalRates`, rules, newBusinessOnly: false, readRates }];
  });
  return [...ofBases, ...ofProducts, ...ofRenewals];
}
