import { type Basis, METHODS, type Model } from "@basisbook/calc";
import { type Check, type Finding, warning } from "./check.js";
import { changedBases, productsOn } from "./model-parts.js";

/** What a basis states in vain, by its path. A basis that others rest on is used as they are too. */
function unusedIn(model: Model, key: string, basis: Basis): Map<string, string> {
  const readers = (section: string): Basis[] => [
    basis,
    ...Object.values(model.bases).filter(
      (other) => other.derivedFrom === key && other.inherited?.includes(section),
    ),
  ];
  const states = (section: "lapse" | "mortality"): boolean => !basis.inherited?.includes(section);
  const { method, mortality, lapse = [], expenses = [], margins = [] } = basis;
  const { termOnly } = METHODS[method];
  const products = productsOn(model, key);
  const found = {
    lapse:
      states("lapse") &&
      ((lapse.length > 0 &&
        readers("lapse").every((each) => METHODS[each.method].termOnly) &&
        `The method ${method} sets the lapses, so these rates are unused. Remove them.`) ||
        (lapse.some((rule) => rule.shockLapse) &&
          products.length > 0 &&
          !products.some((product) => product.renewalRates) &&
          "No product on this basis has renewalRates, so its shock lapses move nothing. Remove them, or propose the product too.")),
    mortality:
      states("mortality") &&
      mortality.some((rule) => rule.xFactors) &&
      !readers("mortality").some((each) => each.method === "xxx") &&
      "Only the method xxx reads xFactors, so these are unused. Remove them, or change the method.",
    margins:
      (margins.some((rule) => rule.lapse !== undefined) &&
        (termOnly || lapse.length === 0) &&
        `The margin on lapses moves nothing, since ${termOnly ? `the method ${method} sets the lapses` : "this basis has no lapse rates"}. Remove it.`) ||
      (margins.some((rule) => rule.expenses !== undefined) &&
        !expenses.some((rule) => rule.atIssue ?? rule.perPolicy) &&
        "The margin on expenses moves nothing, since this basis has no atIssue or perPolicy. Remove it."),
  };
  return new Map(Object.entries(found).flatMap(([path, message]) => (message ? [[path, message]] : [])));
}

export const assumptionsAreUsed: Check = {
  name: "assumptions-are-used",
  title: "Every assumption that a basis states is used",
  find: (change) =>
    changedBases(change).flatMap(({ key, was, is }): Finding[] => {
      const known = was && unusedIn(change.before, key, was);
      return [...unusedIn(change.after, key, is)]
        .filter(([path, message]) => known?.get(path) !== message)
        .map(([path, message]) => warning(`bases.${key}.${path}`, message));
    }),
};
