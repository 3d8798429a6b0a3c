import { groupedBy, listed } from "@basisbook/calc";
import { basesOn, sectionDiffers } from "./changed-sections.js";
import { type Check, warning } from "./check.js";

/** Statutory rates are prescribed, and are nobody's best estimate. */
const BOOKS = { gaap: "GAAP", solvency: "Solvency II" } as const;
const SECTIONS = { mortality: "mortality changes", lapse: "lapses change" } as const;

export const bestEstimatesInStep: Check = {
  name: "best-estimates-in-step",
  title: "GAAP and Solvency II best estimates change together",
  find: (change) => {
    const behind = change.after.products.flatMap(({ code, bases: keys }) => {
      const [gaap, solvency] = [basesOn(change, code, "gaap"), basesOn(change, code, "solvency")];
      if (!gaap || !solvency) return [];
      return (["mortality", "lapse"] as const).flatMap((section) => {
        const inGaap = sectionDiffers(gaap, section);
        if (inGaap === sectionDiffers(solvency, section)) return [];
        const [changed, kept] = inGaap ? (["gaap", "solvency"] as const) : (["solvency", "gaap"] as const);
        return { code, section, changed, kept, path: `bases.${keys[kept]!}.${section}`, key: keys[kept]! };
      });
    });
    return [...groupedBy(behind, ({ path, kept }) => `${kept} ${path}`).values()].map((products) => {
      const { path, section, changed, kept, key } = products[0]!;
      return warning(
        path,
        `${BOOKS[changed]} ${SECTIONS[section]} for ${listed(
          products.map(({ code }) => code),
          "and",
        )}, and the ${BOOKS[kept]} best estimate does not. ` +
          `Change basis ${key} too, or explain it in the rationale.`,
      );
    });
  },
};
