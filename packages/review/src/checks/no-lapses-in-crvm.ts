import { isHealth } from "@basisbook/calc";
import { type Check, warning } from "./check.js";
import { changedBases, productOf } from "./model-parts.js";

export const noLapsesInCrvm: Check = {
  name: "no-lapses-in-crvm",
  title: "CRVM reserves assume no lapses",
  find: (change) =>
    changedBases(change).flatMap(({ key, is: { method, lapse = [] } }) => {
      const position = lapse.findIndex(({ when, rates }) => {
        const product = when?.product === undefined ? undefined : productOf(change.after, when.product);
        return rates.some((rate) => rate > 0) && !(product && isHealth(product.kind));
      });
      if (method !== "crvm" || position < 0) return [];
      return warning(
        `bases.${key}.lapse[${position}]`,
        "The law allows no lapses in life CRVM reserves. Remove the lapse rates, or limit them to health products.",
      );
    }),
};
