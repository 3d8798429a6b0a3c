import { z } from "zod";
import { sexSchema } from "./basis.js";
import { premiumsPerYearSchema, years } from "./product.js";
import { interestRate } from "./table.js";

export const policySchema = z.strictObject({
  issueAge: z.int().min(0).max(150),
  /** For annuities and the health kinds, a year's benefit. */
  sumAssured: z.number().positive().max(1e15),
  product: z.string().min(1).optional(),
  sex: sexSchema.optional(),
  riskClass: z.string().min(1).optional(),
  issueYear: z.int().min(1800).max(2200).optional(),
  /** A multiple of mortality: 1.5 is 150%. */
  rating: z.number().positive().optional(),
  /** The gross premium charged in a year. */
  annualPremium: z.number().min(0).max(1e15).optional(),
  termYears: years.optional(),
  premiumYears: years.optional(),
  premiumsPerYear: premiumsPerYearSchema.optional(),
});
export type Policy = z.infer<typeof policySchema>;

/** `mortality` and `lapse` multiply the final rates; `interest` and `lapseShift` add to them. */
export const shockSchema = z.strictObject({
  mortality: z.number().min(0).optional(),
  lapse: z.number().min(0).optional(),
  interest: interestRate.optional(),
  lapseShift: z.number().min(-1).max(1).optional(),
});
export type Shock = z.infer<typeof shockSchema>;
