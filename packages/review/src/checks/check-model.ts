import { assumptionsAreUsed } from "./assumptions-are-used.js";
import { basesExist } from "./bases-exist.js";
import { basesSuitBooks } from "./bases-suit-books.js";
import { bestEstimatesInStep } from "./best-estimates-in-step.js";
import { type Check, checkResult, type CheckResult, type ModelChange } from "./check.js";
import { curvesExist } from "./curves-exist.js";
import { methodsSuitProducts } from "./methods-suit-products.js";
import { noLapsesInCrvm } from "./no-lapses-in-crvm.js";
import { policiesHaveRates } from "./policies-have-rates.js";
import { policiesHaveRules } from "./policies-have-rules.js";
import { productsHaveRules } from "./products-have-rules.js";
import { rulesCanMatch } from "./rules-can-match.js";
import { smoothRates } from "./smooth-rates.js";
import { statutoryPrudence } from "./statutory-prudence.js";
import { tablesSuitLives } from "./tables-suit-lives.js";
import { valuationBasis } from "./valuation-basis.js";

/** To add a check, write a file beside this one and list it here. */
const CHECKS: readonly Check[] = [
  basesExist,
  curvesExist,
  basesSuitBooks,
  methodsSuitProducts,
  productsHaveRules,
  policiesHaveRules,
  policiesHaveRates,
  rulesCanMatch,
  tablesSuitLives,
  smoothRates,
  statutoryPrudence,
  noLapsesInCrvm,
  assumptionsAreUsed,
  valuationBasis,
  bestEstimatesInStep,
];

/** Errors are of the model as it would be. Warnings are of what the change brings. */
export function checkModel(change: ModelChange): CheckResult[] {
  return CHECKS.map((check) => {
    // A basis that serves a product in two books is looked at twice.
    const findings = new Map(check.find(change).map((found) => [`${found.path}\n${found.message}`, found]));
    return checkResult(check.name, check.title, [...findings.values()]);
  });
}
