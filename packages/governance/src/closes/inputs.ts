import type { DeferredCostBalance } from "@basisbook/calc";
import type { PinnedVersion } from "@basisbook/review";
import type { PinnedPortfolio } from "../portfolios/portfolio.js";

/** A reported valuation, at one end of a close. */
export interface PinnedValuation {
  readonly valuationId: string;
  readonly portfolio: PinnedPortfolio;
  readonly versions: readonly PinnedVersion[];
}

/** The inputs and the result of something that was signed. */
export interface Signed {
  readonly inputsHash: string;
  readonly resultHash: string;
}

/** A proposal that reached the books in the period. */
export interface AssumptionStep {
  readonly proposalId: string;
  readonly title: string;
  readonly effectiveFrom: string;
  readonly approvedBy: readonly string[];
  /** The impact that they approved. */
  readonly impact: Signed;
  /** What the opening products rest on at the closing date, with it and the steps before it. */
  readonly versions: readonly PinnedVersion[];
}

export interface OpeningBalances {
  /** The upload that they were read from. */
  readonly fileId: string;
  readonly balances: readonly DeferredCostBalance[];
}

/** All that a close depends on. */
export interface CloseInputs {
  readonly format: 1;
  readonly engineVersion: string;
  readonly opening: PinnedValuation;
  readonly closing: PinnedValuation;
  readonly steps: readonly AssumptionStep[];
  /** Deferred costs open from the previous close's signed figures or, in a first close, from `OpeningBalances`. */
  readonly previous: (Signed & { readonly closeId: string }) | null;
  readonly balancesHash: string | null;
}
