import { type Product, unsuitability } from "@basisbook/calc";
import { type Check, error } from "./check.js";
import { usesOf } from "./model-parts.js";

/** Policies may have terms of their own, but a product with renewal rates is meant to renew. */
function usualTerms({
  termYears: years = Infinity,
  premiumYears = years,
  levelYears = 1,
  renewalRates,
}: Product): Parameters<typeof unsuitability>[2] {
  return { years, premiumYears, levelYears: renewalRates ? levelYears : years };
}

export const methodsSuitProducts: Check = {
  name: "methods-suit-products",
  title: "Each method can value the products that use it",
  find: ({ after }) => [
    ...usesOf(after).flatMap(({ product, purpose, key, basis }) => {
      const fault = basis && unsuitability(basis.method, product, usualTerms(product));
      return fault
        ? error(
            `products.${product.code}.bases.${purpose}`,
            `Basis ${key} cannot value ${product.code}: ${fault}`,
          )
        : [];
    }),
    ...after.products
      .filter(({ levelYears, expiryAge, renewalRates }) => levelYears && expiryAge && !renewalRates)
      .map(({ code, levelYears, expiryAge }) =>
        error(
          `products.${code}.levelYears`,
          `${code}'s premium is level for ${levelYears} years, and its cover runs to age ${expiryAge}. Add renewalRates for the rest, or remove levelYears.`,
        ),
      ),
  ],
};
