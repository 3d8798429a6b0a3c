import { LIMITS } from "../base/limits.js";
import { omissionWarnings, tableLimits, unusedParts } from "../quotes/quote-warnings.js";
import type { Cell } from "../cash-flows/cell.js";
import type { Span } from "./in-force-chunk.js";

/** Adds what a reader should know of a span on any book. The words are stored, so they name no single policy. */
export function warnOfCell(warnings: Set<string>, cell: Cell, { newLife, runs }: Span): void {
  const { life, cover, contract } = cell;
  for (const limit of [...tableLimits(cell), ...unusedParts(cell)]) warnings.add(LIMITS[limit]);
  if (newLife && (life.sex === undefined || life.riskClass === undefined)) {
    for (const warning of omissionWarnings(cell)) warnings.add(warning.replace("The policy", "A policy"));
  }
  for (const { month, claimMonths } of runs) {
    if (month > cover.months) {
      warnings.add(
        `Some ${life.product} policies have outlived a year whose mortality rate is 1, so their present values are 0. Check their ages and ratings.`,
      );
    } else if (claimMonths >= contract.waitingMonths + contract.benefitMonths) {
      warnings.add(
        `Some ${life.product} claims have had every payment that the product allows, so their present values are 0. Check their claim dates.`,
      );
    }
  }
}
