/** The terms of the approval policy, in the order in which pages show them. Thresholds are fractions. */
export const APPROVAL_TERMS = {
  reviewers: "Approvals for any change",
  materialReviewers: "Approvals for a material change",
  materialChiefActuaries: "Of which by chief actuaries",
  totalThreshold: "Material move in a total",
  productThreshold: "Material move in one product",
  premiumThreshold: "Material move in a premium",
  portfolioShrinkThreshold: "Fall in a portfolio that needs confirming",
  portfolioAgeMonths: "Months until a portfolio is old",
} as const;

/** For the terms that a document may leave out. */
export const APPROVAL_DEFAULTS: Partial<ApprovalPolicy> = {
  portfolioShrinkThreshold: 0.25,
  portfolioAgeMonths: 12,
};

export type ApprovalPolicy = Record<keyof typeof APPROVAL_TERMS, number>;

export const isThreshold = (term: string): boolean => term.endsWith("Threshold");
