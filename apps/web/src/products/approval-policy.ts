import type { Area } from "@basisbook/review";
import { graphql } from "@/generated";
import type { GroupsQuery } from "@/generated/graphql";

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

export type ApprovalPolicy = Record<keyof typeof APPROVAL_TERMS, number> & { areas?: Area[] };

/** The thresholds that an area may add. */
export const AREA_LIMITS = {
  totalAmount: "Material amount in a total",
  productAmount: "Material amount in one product",
  totalThreshold: APPROVAL_TERMS.totalThreshold,
  productThreshold: APPROVAL_TERMS.productThreshold,
  premiumThreshold: APPROVAL_TERMS.premiumThreshold,
} as const;

export const GROUPS = graphql(`
  query Groups {
    groups {
      name
      signOnGroups
      members {
        name
        canReview
      }
    }
  }
`);

export type AccountGroup = GroupsQuery["groups"][number];

export const membersInWords = ({ members }: AccountGroup): string =>
  members.map(({ name, canReview }) => (canReview ? name : `${name} (cannot review)`)).join(", ") || "None";

export const isThreshold = (term: string): boolean => term.endsWith("Threshold");
