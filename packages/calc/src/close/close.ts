import { InputError, type Problem } from "../base/input-error.js";
import { LIMITS } from "../base/limits.js";
import { byText, type Chunk, splitIntoChunks } from "../portfolio/chunks.js";
import type { PolicyColumns } from "../portfolio/policy-columns.js";
import { statutoryLimits } from "../quotes/quote-warnings.js";
import { groupedBy } from "../valuation/adding.js";
import { findBasis } from "../valuation/product-model.js";
import { closeProduct } from "./close-product.js";
import type { Close, ProductClose } from "./close-types.js";
import { type CloseEnd, type CloseTerms, periodOf, periodWarnings } from "./period.js";
import { blamed, CLOSING, OPENING } from "./side.js";
import { withTotals } from "./totals.js";

export interface CloseRequest extends CloseTerms {
  readonly opening: CloseEnd & { readonly policies: PolicyColumns };
  readonly closing: CloseEnd & { readonly policies: PolicyColumns };
  /** Called after each product, with numbers of products. */
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

/** Adds up the products, in any order. */
export function combineClose(terms: CloseTerms, products: readonly ProductClose[]): Close {
  const parts = products.toSorted((a, b) => byText(a.product, b.product));
  const gaap = parts.flatMap((part) => part.gaap);
  const cohorts = gaap.map((cohort) => ({ ...cohort, isNew: cohort.openingNetPremiumRatio === null }));
  const warnings = [...periodWarnings(terms, cohorts), ...parts.flatMap((part) => part.warnings)];
  const methods = [terms.opening.model, terms.closing.model].flatMap((model) =>
    model.products
      .filter(({ code }) => parts.some(({ product, gaap: own }) => product === code && own.length > 0))
      .flatMap((product) => findBasis(model, product.bases.statutory)?.method ?? []),
  );
  return {
    openingDate: terms.opening.date,
    closingDate: terms.closing.date,
    ...withTotals(
      parts.flatMap((part) => part.statutory),
      gaap,
    ),
    warnings: [...[...new Set(warnings)].sort(), ...statutoryLimits(methods), LIMITS.close],
  };
}

/** How a portfolio's reserves moved between two dates. A refusal's path starts with `opening` or `closing`. */
export function close(request: CloseRequest): Close {
  periodOf(request.opening.date, request.closing.date);
  const byProduct = (policies: PolicyColumns): Map<string, Chunk[]> =>
    groupedBy(splitIntoChunks(policies), ({ productCode }) => productCode);
  const opening = blamed(OPENING, () => byProduct(request.opening.policies));
  const closing = blamed(CLOSING, () => byProduct(request.closing.policies));
  const codes = [...new Set([...opening.keys(), ...closing.keys()])].sort(byText);

  const problems = new Map<string, Problem>();
  const products = codes.flatMap((product, index) => {
    const chunks = { opening: opening.get(product) ?? [], closing: closing.get(product) ?? [] };
    try {
      return [closeProduct({ ...request, product, chunks })];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const problem of error.problems) problems.set(`${problem.path} ${problem.message}`, problem);
      return [];
    } finally {
      request.onProgress?.(index + 1, codes.length);
    }
  });
  if (problems.size) throw new InputError([...problems.values()]);
  return combineClose(request, products);
}
