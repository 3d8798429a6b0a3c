import { type Basis, listed } from "@basisbook/calc";
import { keyWords } from "../segments/section-words.js";
import { type Check, error } from "./check.js";
import { type Role, usesOf } from "./model-parts.js";

/** Premiums can be priced on any method. */
const METHODS: Partial<Record<Role, readonly Basis["method"][]>> = {
  statutory: ["net-level", "fpt", "crvm"],
  gaap: ["ldti"],
  solvency: ["best-estimate"],
};

const NEEDS: Partial<Record<Role, readonly (keyof Basis)[]>> = {
  solvency: ["currentInterest", "riskMargin"],
};

export const basesSuitBooks: Check = {
  name: "bases-suit-books",
  title: "Each book has a basis of its own method",
  find: ({ after }) =>
    usesOf(after).flatMap(({ product, role, key, basis }) => {
      const methods = METHODS[role];
      if (!basis || !methods) return [];
      const use = `${product.code}'s ${keyWords(role)}`;
      if (!methods.includes(basis.method)) {
        return error(
          `products.${product.code}.bases.${role}`,
          `${use} needs the method ${listed(methods, "or")}, and "${key}" is ${basis.method}. Name another basis, or change its method.`,
        );
      }
      return (NEEDS[role] ?? [])
        .filter((section) => basis[section] === undefined)
        .map((section) =>
          error(`bases.${key}.${section}`, `${use} cannot be valued without ${section}. Add it.`),
        );
    }),
};
