import type { Basis, Model } from "../documents/model.js";
import { type BasisSection, SECTION_KEYS } from "../documents/sections.js";
import { findBasis, modelOf } from "../valuation/product-model.js";
import { type Section, SECTIONS } from "./comparison-types.js";

/** Equal as JSON, whatever the order of keys. */
function sameContent(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => sameContent(item, b[index]));
  }
  const [one, other] = [a, b] as [Record<string, unknown>, Record<string, unknown>];
  for (const key in one) if (!sameContent(one[key], other[key])) return false;
  for (const key in other) if (one[key] === undefined && other[key] !== undefined) return false;
  return true;
}

/** The sections that differ in one basis. A basis that only one model has is the same on both sides. */
export function sectionsChangedIn(before: Model, after: Model, key: string): BasisSection[] {
  const [one, other] = [findBasis(before, key), findBasis(after, key)];
  if (!one || !other) return [];
  return SECTION_KEYS.filter((section) => !sameContent(one[section], other[section]));
}

const productsByCode = ({ products }: Model): object =>
  Object.fromEntries(products.map((product) => [product.code, product]));

export function sectionsChanged(before: Model, after: Model): Section[] {
  const changed = new Set<Section>(
    Object.keys(after.bases).flatMap((key) => sectionsChangedIn(before, after, key)),
  );
  if (!sameContent(productsByCode(before), productsByCode(after))) changed.add("products");
  return SECTIONS.filter((section) => changed.has(section));
}

/** Whether a change reaches anything that the product's values depend on. */
export function touchesProduct(before: Model, after: Model, code: string): boolean {
  return !sameContent(modelOf(before, code), modelOf(after, code));
}

/** The sections whose bits are set in `mask`. */
export const sectionsIn = (mask: number, sections: readonly Section[]): Section[] =>
  sections.filter((_, bit) => mask & (1 << bit));

/** Every combination of some sections, as masks: first none of them, and last all. */
export const masksOf = (sections: readonly Section[]): number[] => [...Array(1 << sections.length).keys()];

export const maskOf = (applied: readonly Section[], sections: readonly Section[]): number =>
  sections.reduce((mask, section, bit) => (applied.includes(section) ? mask | (1 << bit) : mask), 0);

/** The model part of the way from `before` to `after`, with only some sections switched. */
export function partlyChanged(before: Model, after: Model, applied: readonly Section[]): Model {
  const switched = applied.filter((section) => section !== "products");
  const bases = Object.entries({ ...after.bases, ...before.bases }).map(([key, basis]): [string, Basis] => {
    const changed = findBasis(after, key) ?? basis;
    return [key, { ...basis, ...Object.fromEntries(switched.map((section) => [section, changed[section]])) }];
  });
  return {
    products: (applied.includes("products") ? after : before).products,
    bases: Object.fromEntries(bases),
  };
}
