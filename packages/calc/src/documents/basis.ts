import { z } from "zod";
import {
  fileReferenceSchema,
  improvementRate,
  interestRate,
  probability,
  scaleSchema,
  spotSchema,
  tableSchema,
} from "./table.js";

export const sexSchema = z.enum(["M", "F", "U"]);
export type Sex = z.infer<typeof sexSchema>;

/** `[from, to]`, inclusive, with `null` for an open end. */
const band = z
  .tuple([z.int().min(0).nullable(), z.int().min(0).nullable()])
  .refine(([from, to]) => from === null || to === null || from <= to, "Write the lower end of a band first.");
export type Band = z.infer<typeof band>;

const when = z
  .strictObject({
    product: z.string().min(1).optional(),
    sex: sexSchema.optional(),
    riskClass: z.string().min(1).optional(),
    issueYears: band.optional(),
  })
  .optional();
export type When = NonNullable<z.infer<typeof when>>;

const factor = z.number().min(0);
const amount = z.number().min(0);
/** A list by year, whose last value goes on for ever. */
const byYear = <T extends z.ZodType>(value: T): z.ZodArray<T> => z.array(value).min(1);

export const mortalityRuleSchema = z.strictObject({
  when,
  table: tableSchema,
  ultimateOnly: z.boolean().optional(),
  multiplier: factor.optional(),
  adjustments: z
    .array(z.strictObject({ ages: band.optional(), policyYears: band.optional(), factor }))
    .optional(),
  improvement: z
    .strictObject({
      baseYear: z.int().min(1800).max(2200),
      rate: improvementRate.optional(),
      table: z.union([fileReferenceSchema, z.strictObject({ scale: scaleSchema })]).optional(),
    })
    .refine(({ rate, table }) => (rate === undefined) !== (table === undefined), "Give either rate or table.")
    .optional(),
});

const curve = {
  rate: interestRate.optional(),
  spot: z.union([fileReferenceSchema, spotSchema]).optional(),
  between: z.enum(["log-linear", "step"]).optional(),
};
const hasRateOrSpot = (given: { rate?: unknown; spot?: unknown }): boolean =>
  (given.rate === undefined) !== (given.spot === undefined);
const RATE_OR_SPOT = "Give either rate or spot.";

export const basisSchema = z.strictObject({
  method: z.enum(["net-level", "fpt", "crvm", "ldti", "best-estimate"]),
  conventions: z
    .strictObject({
      claims: z.enum(["end-of-year", "end-of-month", "start-of-month", "at-death"]).optional(),
      fractionalAges: z.enum(["udd", "constant-force"]).optional(),
      lapses: z.enum(["anniversary", "monthly"]).optional(),
      ageAt: z.enum(["month-start", "month-end"]).optional(),
      reserves: z.enum(["exact", "mean"]).optional(),
    })
    .optional(),
  mortality: z.array(mortalityRuleSchema).min(1),
  interest: z.array(z.strictObject({ when, ...curve }).refine(hasRateOrSpot, RATE_OR_SPOT)).min(1),
  currentInterest: z.strictObject(curve).refine(hasRateOrSpot, RATE_OR_SPOT).optional(),
  lapse: z
    .array(z.strictObject({ when, rates: z.union([byYear(probability), fileReferenceSchema]) }))
    .optional(),
  expenses: z
    .array(
      z.strictObject({
        when,
        atIssue: amount.optional(),
        perPolicy: byYear(amount).optional(),
        ofPremium: byYear(
          z.number().min(0).max(2, "This is a fraction of the premium: write 0.05 for 5%."),
        ).optional(),
        inflation: interestRate.optional(),
      }),
    )
    .optional(),
  morbidity: z
    .array(
      z.strictObject({
        when,
        incidence: tableSchema,
        multiplier: factor.optional(),
        recovery: byYear(probability).optional(),
        claimantMortality: factor.optional(),
      }),
    )
    .optional(),
  pricing: z
    .strictObject({ load: z.number().gt(-1).optional(), profit: z.number().gt(-1).optional() })
    .refine(
      ({ load, profit }) => load === undefined || profit === undefined,
      "Give load or profit, not both.",
    )
    .optional(),
  riskMargin: z
    .strictObject({
      costOfCapital: probability,
      decay: probability.optional(),
      floor: probability.optional(),
    })
    .optional(),
});

/** A basis as its author wrote it: it may cite files, and no default is filled in. */
export type BasisDocument = z.infer<typeof basisSchema>;
