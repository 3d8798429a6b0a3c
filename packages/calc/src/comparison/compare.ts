import { joinWarnings } from "../base/limits.js";
import { byProduct, sumOf } from "../valuation/adding.js";
import { mapChunks, type PortfolioRequest } from "../valuation/value.js";
import { combineComparison } from "./combine-comparison.js";
import { compareChunk } from "./compare-chunk.js";
import { type Comparison, type ComparisonTerms, SECTIONS } from "./comparison-types.js";
import { addBooks } from "./movements.js";
import { addParts } from "./parts.js";

type ComparisonRequest = PortfolioRequest & ComparisonTerms;

/** What a change of model does to a portfolio in every book, and which sections do it. */
export function compare(request: ComparisonRequest): Comparison {
  const sums = mapChunks(request, (chunk) => compareChunk({ ...request, chunk }));
  return combineComparison({ ...request, sums });
}

/** Adds the comparisons of portfolios that were valued apart. No capital is diversified between them. */
export function addComparisons(
  comparisons: readonly Comparison[],
): Omit<Comparison, "date" | "cohorts" | "movers" | "notValued"> {
  const sections = SECTIONS.filter((section) => comparisons.some((each) => each.sections.includes(section)));
  return {
    sections,
    ...addBooks(comparisons, sections),
    parts: addParts(comparisons.map(({ parts }) => parts)),
    products: byProduct(comparisons.flatMap(({ products }) => products)).map(([product, parts]) => ({
      product,
      policies: sumOf(parts.map(({ policies }) => policies)),
      ...addBooks(parts, sections),
    })),
    warnings: joinWarnings(comparisons.map(({ warnings }) => warnings)),
  };
}
