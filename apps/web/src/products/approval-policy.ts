/** The terms of the approval policy, in the order in which pages show them. Thresholds are fractions. */
export const APPROVAL_TERMS = {
  reviewers: "Approvals for any change",
  materialReviewers: "Approvals for a material change",
  materialChiefActuaries: "Of which by chief actuaries",
  totalThreshold: "Material move in a total",
  productThreshold: "Material move in one product",
  premiumThreshold: "Material move in a premium",
} as const;

export type ApprovalPolicy = Record<keyof typeof APPROVAL_TERMS, number>;

export const isThreshold = (term: string): boolean => term.endsWith("Threshold");
