import { isHealth, namesIn } from "@basisbook/calc";
import { type Check, warning } from "./check.js";
import { changedBases, productOf } from "./model-parts.js";

export const noLapsesInCrvm: Check = {
  name: "no-lapses-in-crvm",
  title: "CRVM reserves assume no lapses",
  find: (change) =>
    changedBases(change).flatMap(({ key, is: { method, lapse = [], inherited, derivedFrom } }) => {
      const position = lapse.findIndex(({ when, rates }) => {
        const codes = namesIn([{ when }], "product");
        const forHealth = (code: string): boolean => {
          const product = productOf(change.after, code);
          return product !== undefined && isHealth(product.kind);
        };
        return rates.some((rate) => rate > 0) && !(codes.length > 0 && codes.every(forHealth));
      });
      if (method !== "crvm" || position < 0) return [];
      if (inherited?.includes("lapse")) {
        return warning(
          `bases.${key}.lapse`,
          `The law allows no lapses in life CRVM reserves, and this basis takes those of ${derivedFrom}. Give it an empty list of lapse rules.`,
        );
      }
      return warning(
        `bases.${key}.lapse[${position}]`,
        "The law allows no lapses in life CRVM reserves. Remove the lapse rates, or limit them to health products.",
      );
    }),
};
