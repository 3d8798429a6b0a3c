import { z } from "zod";
import { type Area, areasSchema, fractionSchema as threshold } from "./area.js";

export const approvalPolicySchema = z
  .strictObject({
    /** Approvals that any proposal needs. */
    reviewers: z.int().min(1, "Every change needs at least one reviewer.").max(10),
    /** Approvals that a material proposal needs, and how many of them from chief actuaries. */
    materialReviewers: z.int().min(1).max(10),
    materialChiefActuaries: z.int().min(0).max(10),
    /** A move of at least this fraction is material: in a total, in one product's total, in a rate-card premium. */
    totalThreshold: threshold,
    productThreshold: threshold,
    premiumThreshold: threshold,
    /** A portfolio that is smaller by this fraction than an earlier one of its name needs a chief actuary's confirmation. */
    portfolioShrinkThreshold: threshold.gt(0).optional(),
    /** A portfolio that is older than this draws a warning. */
    portfolioAgeMonths: z.int().min(1).max(120).optional(),
    /** What a proposal needs besides, from a group, for each area that it touches. */
    areas: areasSchema.optional(),
  })
  .refine((policy) => policy.materialReviewers >= policy.reviewers, {
    path: ["materialReviewers"],
    error: "A material change needs at least as many reviewers as any other.",
  })
  .refine((policy) => policy.materialChiefActuaries <= policy.materialReviewers, {
    path: ["materialChiefActuaries"],
    error: "The chief actuaries are among the reviewers, so there cannot be more of them.",
  });
export type ApprovalPolicy = z.infer<typeof approvalPolicySchema>;

/** A policy, and the names of those of its areas that one change touches. */
export interface PolicyForChange {
  readonly approvalPolicy: ApprovalPolicy;
  readonly areas?: readonly string[];
}

export function areasOf({ approvalPolicy, areas = [] }: PolicyForChange): Area[] {
  return (approvalPolicy.areas ?? []).filter(({ name }) => areas.includes(name));
}

/** There is one approval policy, under this key. */
export const APPROVAL_POLICY_KEY = "approval-policy";

/** In force until a version replaces it. */
export const DEFAULT_APPROVAL_POLICY: ApprovalPolicy = {
  reviewers: 1,
  materialReviewers: 2,
  materialChiefActuaries: 1,
  totalThreshold: 0.01,
  productThreshold: 0.05,
  premiumThreshold: 0.05,
};

/** Settings that a document may leave out are filled in when it is read, so that its hash stays as it is. */
export function withDefaults({
  areas: _,
  ...policy
}: ApprovalPolicy): Record<Exclude<keyof ApprovalPolicy, "areas">, number> {
  const { portfolioShrinkThreshold = 0.25, portfolioAgeMonths = 12 } = policy;
  return { ...policy, portfolioShrinkThreshold, portfolioAgeMonths };
}
