import { z } from "zod";
import { mortalityRuleSchema } from "./basis.js";
import { interestRate } from "./table.js";

const paymentsPerYear = z.literal([1, 2, 4, 12]);
export const premiumsPerYearSchema = z.literal([1, 2, 4, 12, "continuous"]);
export type PremiumsPerYear = z.infer<typeof premiumsPerYearSchema>;

export const years = z.int().min(1).max(150);
const basisKey = z.string().min(1);

/** The terms of a contract. A quote needs no more than these. */
export const productTermsSchema = z.strictObject({
  code: z.string().min(1).optional(),
  kind: z.enum([
    "term",
    "whole-life",
    "endowment",
    "pure-endowment",
    "annuity",
    "disability-income",
    "long-term-care",
  ]),
  termYears: years.optional(),
  premiumYears: years.optional(),
  premiumsPerYear: premiumsPerYearSchema.optional(),
  cashValues: z
    .strictObject({ mortality: z.array(mortalityRuleSchema).min(1), rate: interestRate })
    .optional(),
  deferralYears: z.int().min(0).max(150).optional(),
  paymentsPerYear: paymentsPerYear.optional(),
  timing: z.enum(["due", "immediate"]).optional(),
  waitingMonths: z.int().min(0).max(1800).optional(),
  benefitMonths: z.int().min(1).max(1800).optional(),
  bases: z
    .strictObject({
      statutory: basisKey,
      gaap: basisKey,
      solvency: basisKey.optional(),
      pricing: basisKey.optional(),
    })
    .optional(),
});
export type ProductTermsDocument = z.infer<typeof productTermsSchema>;

export const productSchema = productTermsSchema.required({ code: true, bases: true });
export type ProductDocument = z.infer<typeof productSchema>;
