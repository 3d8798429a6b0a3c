import { closest } from "@basisbook/calc";
import { type Check, error } from "./check.js";
import { usesOf } from "./model-parts.js";

export const basesExist: Check = {
  name: "bases-exist",
  title: "Every basis that a product or a derived basis names exists",
  find: ({ after }) => [
    ...Object.values(after.unresolved ?? {}).flatMap((problems) =>
      problems.map(({ path, message }) => error(path, message)),
    ),
    ...usesOf(after)
      .filter(({ basis, key }) => !basis && !Object.hasOwn(after.unresolved ?? {}, key))
      .map(({ product, purpose, key }) => {
        const near = closest(key, Object.keys(after.bases));
        return error(
          `products.${product.code}.bases.${purpose}`,
          `There is no basis "${key}". ${near ? `Did you mean "${near}"? Otherwise add` : "Add"} it to this proposal.`,
        );
      }),
  ],
};
