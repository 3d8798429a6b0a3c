import { type Basis, listed, methodsFor, type Purpose } from "@basisbook/calc";
import { keyWords } from "../segments/section-words.js";
import { type Check, error } from "./check.js";
import { usesOf } from "./model-parts.js";

const NEEDS: Partial<Record<Purpose, readonly (keyof Basis)[]>> = {
  solvency: ["currentInterest", "riskMargin"],
};

export const basesSuitBooks: Check = {
  name: "bases-suit-books",
  title: "Each book has a basis of its own method",
  find: ({ after }) =>
    usesOf(after).flatMap(({ product, purpose, key, basis }) => {
      // Premiums can be priced on any method.
      if (!basis || purpose === "pricing") return [];
      const methods = methodsFor(purpose);
      const use = `${product.code}'s ${keyWords(purpose)}`;
      if (!methods.includes(basis.method)) {
        return error(
          `products.${product.code}.bases.${purpose}`,
          `${use} needs the method ${listed(methods, "or")}, and "${key}" is ${basis.method}. Name another basis, or change its method.`,
        );
      }
      return (NEEDS[purpose] ?? [])
        .filter((section) => basis[section] === undefined)
        .map((section) =>
          error(`bases.${key}.${section}`, `${use} cannot be valued without ${section}. Add it.`),
        );
    }),
};
