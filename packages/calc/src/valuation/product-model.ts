import { InputError } from "../base/input-error.js";
import { requireResolved } from "../documents/derived-bases.js";
import type { Basis, Model, Product } from "../documents/model.js";
import type { Purpose } from "../documents/purposes.js";
import { RULE_SECTIONS, rulesIn } from "../documents/sections.js";
import { admitsProduct, conditionsOf, type Rule } from "../documents/when.js";
import { listed } from "../documents/wording.js";

/** A basis, with the key that refusals call it by. */
export interface NamedBasis {
  readonly key: string;
  readonly basis: Basis;
}

const findProduct = ({ products }: Model, code: string): Product | undefined =>
  products.find((product) => product.code === code);

export const findBasis = ({ bases }: Model, key: string): Basis | undefined =>
  Object.hasOwn(bases, key) ? bases[key] : undefined;

export function productIn(model: Model, code: string): Product {
  const product = findProduct(model, code);
  if (product) return product;
  const known = model.products.map((each) => each.code);
  const choices = known.length ? `, or use ${listed(known, "or")} in the policies` : "";
  throw InputError.at(
    "products",
    `There are policies of product ${code}, which is not defined. Add it${choices}.`,
  );
}

/** A product with no pricing basis is priced on its GAAP basis. Ask for `solvency` only where it is named. */
export function basisFor(model: Model, product: Product, purpose: Purpose): NamedBasis {
  const key = product.bases[purpose] ?? product.bases.gaap;
  const basis = findBasis(model, key);
  if (basis) return { key, basis };
  requireResolved(model, key);
  throw InputError.at(
    `products.${product.code}.bases.${purpose}`,
    `There is no basis with the key "${key}". Add it, or name another.`,
  );
}

/** The rules that a policy of the product can match: none after the first that takes them all. */
function rulesFor(rules: readonly Rule[], code: string): Rule[] {
  const own = rules.filter(({ when }) => admitsProduct(when, code));
  const last = own.findIndex(({ when }) => conditionsOf(when).every(({ key }) => key === "product"));
  return last < 0 ? own : own.slice(0, last + 1);
}

/** A section that is left with no rules is dropped, unless a basis must have it. */
function basisOfProduct(basis: Basis, code: string): Basis {
  const { derivedFrom, inherited, ...sections } = basis;
  const own: Record<string, unknown> = sections;
  for (const section of RULE_SECTIONS) {
    const rules = rulesFor(basis[section] ?? [], code);
    delete own[section];
    if (rules.length > 0 || section === "mortality" || section === "interest") own[section] = rules;
  }
  return own as Basis;
}

/**
 * All of a model that one product's values depend on. A comparison with an `other` model also depends on the
 * bases that the product names there, since attribution tries each version of the product on each side's bases.
 */
export function modelOf(model: Model, code: string, other: Model = model): Model {
  const product = findProduct(model, code);
  const keys = [product, findProduct(other, code)].flatMap((each) => Object.values(each?.bases ?? {}));
  const bases = [...new Set(keys)].sort().flatMap((key) => {
    const basis = findBasis(model, key);
    return basis ? [[key, basisOfProduct(basis, code)] as const] : [];
  });
  return { products: product ? [product] : [], bases: Object.fromEntries(bases) };
}

/** Every rule that a product's policies may meet, in one model or in any step between two. */
export function rulesOfProduct(code: string, model: Model, other: Model = model): Rule[] {
  const sides =
    other === model ? [modelOf(model, code)] : [modelOf(model, code, other), modelOf(other, code, model)];
  return sides
    .flatMap(({ bases, products }) => rulesIn(Object.values(bases), products))
    .filter(({ when }) => admitsProduct(when, code));
}
