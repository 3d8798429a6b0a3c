import { requireResolved, writtenAt } from "./derived-bases.js";
import type { Basis, Model, Product } from "./model.js";
import { closest, listed } from "./wording.js";
import { InputError } from "../base/input-error.js";

/** What a basis is used for: one of the three books, or setting the gross premium. */
export type Purpose = keyof Product["bases"];

/** A set of accounts that a product is valued for. */
export type Book = Exclude<Purpose, "pricing">;

export const PURPOSES = {
  statutory: "Statutory",
  gaap: "GAAP",
  solvency: "Solvency II",
  pricing: "Pricing",
} as const satisfies Record<Purpose, string>;

export const EVERY_PURPOSE = Object.keys(PURPOSES) as readonly Purpose[];
export type PurposeLabels = typeof PURPOSES;

export function productIn(model: Model, code: string): Product {
  const product = model.products.find((candidate) => candidate.code === code);
  if (product) return product;
  throw InputError.at(
    "product",
    unknownProduct(
      code,
      model.products.map((known) => known.code),
    ),
  );
}

export function unknownProduct(code: string, known: readonly string[], where = ""): string {
  const meant = closest(code, known);
  const others = known.length ? ` The products are ${listed(known, "and")}.` : "";
  return `There is no product "${code}"${where}.${meant ? ` Did you mean ${meant}?` : others}`;
}

/** A product with no pricing basis is priced on its GAAP basis. Only `solvency` can be missing. */
export function basisKeyFor({ bases }: Pick<Product, "bases">, purpose: Purpose): string | undefined {
  return purpose === "pricing" ? (bases.pricing ?? bases.gaap) : bases[purpose];
}

export function basisFor(model: Model, product: Product, purpose: Purpose): Basis {
  const key = basisKeyFor(product, purpose);
  if (key === undefined) throw InputError.at("", `Product ${product.code} has no ${purpose} basis.`);
  if (Object.hasOwn(model.bases, key)) return model.bases[key]!;
  requireResolved(model, key);
  throw InputError.at("", `Product ${product.code} names the basis "${key}", which does not exist.`);
}

/** Runs a call that takes one basis and product, and places any refusal within the model. */
export function onBasis<T>(model: Model, product: Product, purpose: Purpose, call: (basis: Basis) => T): T {
  const basis = basisFor(model, product, purpose);
  try {
    return call(basis);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const named = (path: string): string =>
      /^basis\b/.test(path)
        ? writtenAt(basisKeyFor(product, purpose)!, basis, path.replace(/^basis\.?/, ""))
        : path.replace(/^product\b/, () => `products.${product.code}`);
    throw new InputError(error.problems.map(({ path, message }) => ({ path: named(path), message })));
  }
}
