import { z } from "zod";
import { premiumsPerYearSchema, years } from "./product.js";
import { interestRate, multiple, notAFraction, positiveMultiple } from "./table.js";
import { attributesSchema, sexSchema } from "./when.js";

export const policySchema = z
  .strictObject({
    issueAge: z.int().min(0).max(150).describe("Age at issue, in whole years."),
    sumAssured: z
      .number()
      .positive()
      .max(1e15)
      .describe("The face amount or, for annuities and the health kinds, a year's benefit."),
    product: z.string().min(1).optional().describe("The product's code, for rules that depend on it."),
    sex: sexSchema.optional(),
    riskClass: z.string().min(1).optional().describe("The underwriting class, such as nonsmoker."),
    issueYear: z.int().min(1800).max(2200).optional().describe("The calendar year of issue."),
    rating: positiveMultiple.optional().describe("A multiple of mortality: 1.5 is 150%. Default: 1."),
    annualPremium: z
      .number()
      .min(0)
      .max(1e15)
      .optional()
      .describe("The gross premium charged in a year. Default: the basis's gross premium."),
    termYears: years.optional().describe("Overrides the product's term."),
    premiumYears: years.optional().describe("Overrides the product's years of premiums."),
    premiumsPerYear: premiumsPerYearSchema.optional().describe("Overrides how often premiums are paid."),
    levelYears: years.optional().describe("Overrides the product's years of level premium."),
    attributes: attributesSchema
      .optional()
      .describe("Anything else that rules depend on: { channel: direct }."),
  })
  .describe("One policy on one life.");
export type Policy = z.infer<typeof policySchema>;

/** The fields that unit values depend on. The sum assured serves only to choose rules. */
export type Life = Omit<Policy, "sumAssured" | "annualPremium"> & { sumAssured?: number | undefined };

const shift = { error: notAFraction("shift") };

export const shockSchema = z
  .strictObject({
    mortality: multiple.optional().describe("Multiplies the final mortality rates: 1.1 is 10% heavier."),
    lapse: multiple.optional().describe("Multiplies the final lapse rates."),
    interest: interestRate.optional().describe("Is added to interest rates: -0.01 is one point lower."),
    lapseShift: z
      .number()
      .min(-1, shift)
      .max(1, shift)
      .optional()
      .describe("Is added to the final lapse rates."),
  })
  .describe("A change to the final rates, for a sensitivity.");
export type Shock = z.infer<typeof shockSchema>;
