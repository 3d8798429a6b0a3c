import { listed } from "../documents/wording.js";
import { allFinite } from "../base/finite.js";
import { LIMITS } from "../base/limits.js";
import type { Model } from "../documents/model.js";
import { statutoryLimits } from "../quotes/quote-warnings.js";
import { basisFor, productIn } from "./product-model.js";
import type { Actual } from "../portfolio/policy-columns.js";
import { historyOf } from "./actuals.js";
import { byProduct, sumFields } from "./adding.js";
import { NONE_IN_FORCE } from "./block.js";
import { cohortsOf, NO_GAAP } from "./gaap-cohorts.js";
import { addNotValued } from "./not-valued.js";
import { addSolvencySums, solvencyOf } from "./solvency-capital.js";
import { NO_STATUTORY } from "./statutory.js";
import type { Valuation } from "./valuation-types.js";
import type { ValuationSums, ValuationTerms } from "./value-chunk.js";

interface CombineValuationRequest extends ValuationTerms {
  readonly sums: readonly ValuationSums[];
  readonly actuals?: readonly Actual[] | undefined;
}

const NONE_LAPSED = { count: 0, cashValuesPaid: 0 };

/** Those of this result first, then the limits that hold for every result of its books. */
export function valuationWarnings(
  particular: readonly string[],
  hasSolvency: boolean,
  model: Model,
  products: readonly { readonly product: string }[],
): string[] {
  const methods = products.map(
    ({ product }) => basisFor(model, productIn(model, product), "statutory").basis.method,
  );
  const limits = [...statutoryLimits(methods), LIMITS.gaap, ...(hasSolvency ? [LIMITS.solvency] : [])];
  return [...[...new Set(particular)].sort(), ...limits];
}

/** Adds up the chunks, in any order, and applies what holds for a cohort or for the portfolio as a whole. */
export function combineValuation(request: CombineValuationRequest): Valuation {
  const { sums, model, date, actuals = [], shock, massLapse } = request;
  const history = historyOf(actuals, date, model);
  const parts = byProduct(sums).map(([product, chunks]) => {
    const lapsed = chunks.flatMap((chunk) => chunk.lapsed);
    const solvency = chunks.flatMap((chunk) => chunk.solvency ?? []);
    const gaap = chunks.map((chunk) => chunk.gaap);
    const statutory = chunks.map((chunk) => chunk.statutory);
    const inForce = chunks.map((chunk) => chunk.inForce);
    return {
      product,
      inForce: sumFields(NONE_IN_FORCE, inForce),
      statutory: sumFields(NO_STATUTORY, statutory),
      ...cohortsOf(product, gaap, { model, history, shock, lapsed }),
      solvency: solvency.length ? addSolvencySums(solvency) : undefined,
    };
  });
  const products = parts.map(({ product, inForce, statutory, cohorts, solvency }) => ({
    product,
    inForce,
    statutory,
    gaap: sumFields(NO_GAAP, cohorts),
    ...(solvency && { solvency: { bestEstimate: solvency.bestEstimate } }),
  }));
  const column = <Key extends "inForce" | "statutory" | "gaap">(key: Key): (typeof products)[number][Key][] =>
    products.map((product) => product[key]);

  const covered = parts.flatMap(({ product, solvency }) => (solvency ? [{ product, sums: solvency }] : []));
  const solvency = covered.length ? solvencyOf(covered, model, shock) : undefined;
  const uncovered = parts.filter((part) => solvency && !part.solvency).map(({ product }) => product);
  const lapsed = sums.flatMap((chunk) => chunk.lapsed);
  const warnings = [
    ...history.warnings,
    ...sums.flatMap(({ statutory, gaap }) => [...statutory.warnings, ...gaap.warnings]),
    ...parts.flatMap((part) => part.warnings),
    ...(solvency?.warnings ?? []),
    ...leftOutOfSolvency(uncovered),
  ];
  return allFinite({
    date,
    inForce: sumFields(NONE_IN_FORCE, column("inForce")),
    statutory: sumFields(NO_STATUTORY, column("statutory")),
    gaap: { ...sumFields(NO_GAAP, column("gaap")), cohorts: parts.flatMap(({ cohorts }) => cohorts) },
    ...(solvency && { solvency: solvency.totals }),
    products,
    ...(massLapse !== undefined && { massLapse: sumFields(NONE_LAPSED, lapsed) }),
    notValued: addNotValued(sums.map(({ notValued }) => notValued)),
    warnings: valuationWarnings(warnings, solvency !== undefined, model, products),
  });
}

export function leftOutOfSolvency(codes: readonly string[]): string[] {
  return codes.length
    ? [`Solvency II leaves out ${listed(codes, "and")}, for want of a solvency basis.`]
    : [];
}
