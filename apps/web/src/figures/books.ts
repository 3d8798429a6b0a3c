import type { FigureLabels, PurposeLabels, TotalLabels } from "@basisbook/calc";

// The pages import only types from the engine. These types hold its very labels, so the compiler keeps the two equal.

/** The totals that an impact or a valuation gives, in the order in which pages show them. */
export const BOOKS: TotalLabels = {
  statutory: "Statutory",
  gaap: "GAAP",
  gaapBalanceSheet: "GAAP balance sheet",
  solvency: "Solvency II",
};
export type Book = keyof typeof BOOKS;

/** What a product uses each of its bases for. */
export const PURPOSES: PurposeLabels = {
  statutory: "Statutory",
  gaap: "GAAP",
  solvency: "Solvency II",
  pricing: "Pricing",
};
export type Purpose = keyof typeof PURPOSES;

export const FIGURES: FigureLabels = {
  statutory: {
    basic: "Basic reserve",
    deficiency: "Deficiency reserve",
    cashValueExcess: "Cash value excess",
    total: "Total",
    netPremiums: "Net premiums",
  },
  gaap: {
    lockedIn: "Liability at the locked-in rate (LFPB)",
    deferredProfit: "Deferred profit (DPL)",
    total: "Total",
    currentRateEffect: "Current-rate effect (in AOCI)",
    balanceSheet: "Balance sheet",
    current: "Liability at the current rate (LFPB)",
    netPremiums: "Net premiums",
  },
  solvency: {
    bestEstimate: "Best estimate",
    riskMargin: "Risk margin",
    total: "Total",
    mortality: "Mortality risk",
    longevity: "Longevity risk",
    expense: "Expense risk",
    lapse: "Lapse risk",
    catastrophe: "Catastrophe risk",
    lifeCapital: "Life underwriting capital (life SCR)",
  },
};

/** Shown beside the parts of a valuation's Solvency II figure. */
export const SOLVENCY_SCOPE =
  "Solvency II here is the best estimate and a risk margin for life underwriting risk only. It leaves out " +
  "contract boundaries and disability, revision, health, market and operational risk, and it runs capital " +
  "off by a simplification.";
