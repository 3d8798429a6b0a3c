import { LIMITS } from "../base/limits.js";
import { omissionWarnings, tableLimits, unusedParts } from "../quotes/quote-warnings.js";
import type { Cell } from "../cash-flows/cell.js";
import type { MatchedRules } from "../cash-flows/matched-rules.js";
import type { Span } from "./in-force-chunk.js";

/** What a reader should know of the spans valued on one basis. The words are stored, so they name no single policy. */
export class CellWarnings {
  private readonly warnings = new Set<string>();
  private lastRules: MatchedRules | undefined = undefined;

  add(warning: string): void {
    this.warnings.add(warning);
  }

  list(): string[] {
    return [...this.warnings];
  }

  visit(cell: Cell, { newLife, runs }: Span): void {
    const { rules, life, cover, contract, cashValues } = cell;
    if (cover.closed || cashValues?.closed) this.add(LIMITS.closedTable);
    if (rules !== this.lastRules) {
      this.lastRules = rules;
      for (const limit of tableLimits(cell)) this.add(LIMITS[limit]);
      for (const limit of unusedParts(cell)) this.add(LIMITS[limit]);
    }
    if (newLife && (life.sex === undefined || life.riskClass === undefined)) {
      for (const warning of omissionWarnings(cell)) this.add(warning.replace("The policy", "A policy"));
    }
    for (const { month, claimMonths } of runs) {
      if (month > cover.months) {
        this.add(
          `Some ${life.product} policies have outlived a year whose mortality rate is 1, so their present values are 0. Check their ages and ratings.`,
        );
      } else if (claimMonths >= contract.waitingMonths + contract.benefitMonths) {
        this.add(
          `Some ${life.product} claims have had every payment that the product allows, so their present values are 0. Check their claim dates.`,
        );
      }
    }
  }
}
