/** The totals that an impact or a valuation gives, in the order in which pages show them. */
export const BOOKS = {
  statutory: "Statutory",
  gaap: "GAAP",
  gaapBalanceSheet: "GAAP balance sheet",
  solvency: "Solvency II",
} as const;
export type Book = keyof typeof BOOKS;

/** Shown wherever a Solvency II figure is. */
export const SOLVENCY_SCOPE =
  "Solvency II here is the best estimate and a risk margin for life underwriting risk only. It leaves out " +
  "contract boundaries and disability, revision, health, market and operational risk, and it runs capital " +
  "off by a simplification.";
