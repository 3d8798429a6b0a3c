import {
  basisSchema,
  curveSchema,
  policySchema,
  productSchema,
  productTermsSchema,
  shockSchema,
  studyTermsSchema,
} from "@basisbook/calc";
import { policyFileOptionsSchema } from "@basisbook/formats";
import { z } from "zod";

const path = z.string().min(1).describe("A path, relative to this document.");
const basis = z.union([basisSchema, path]);
const terms = z.union([productTermsSchema, path]);

const curves = z
  .record(z.string().min(1), z.array(z.union([curveSchema, path])).min(1))
  .optional()
  .describe("The curves that bases name, by key: each as it was observed on one day or more.");

const dataFileSchema = z.union([path, z.strictObject({ file: path, ...policyFileOptionsSchema.shape })]);
export type DataFile = z.infer<typeof dataFileSchema>;

export const contractSchema = z.strictObject({ basis, product: terms, curves });
export type ContractDocument = z.infer<typeof contractSchema>;

export const quoteSchema = contractSchema
  .extend({ policy: policySchema, shock: shockSchema.optional() })
  .describe("What `basisbook quote` prices: one policy on one basis.");
export type QuoteDocument = z.infer<typeof quoteSchema>;

export const projectionSchema = contractSchema
  .extend({
    policy: policySchema.optional(),
    policies: dataFileSchema.optional().describe("A policy file, in place of policy."),
    shock: shockSchema.optional(),
  })
  .refine(
    ({ policy, policies }) => (policy === undefined) !== (policies === undefined),
    "Give either policy (one policy) or policies (a file).",
  )
  .describe("What `basisbook project` projects: one policy, or a file of them, on one basis.");
export type ProjectionDocument = z.infer<typeof projectionSchema>;

export const productListSchema = z.array(z.union([productSchema, path])).min(1);

export const valuationSchema = z
  .strictObject({
    date: z.iso.date().describe("The valuation date, as YYYY-MM-DD."),
    policies: dataFileSchema.describe("The policy file."),
    actuals: dataFileSchema.optional().describe("Past premiums and benefits by cohort, for GAAP."),
    deferredCosts: dataFileSchema
      .optional()
      .describe("Deferred acquisition costs by cohort at this date, which a close opens from."),
    products: z.union([productListSchema, path]).describe("The products, or a file that lists them."),
    bases: z.record(z.string().min(1), basis).describe("The bases that the products name, by key."),
    curves,
  })
  .describe("What `basisbook value`, `compare` and `close` value: a portfolio at a date.");
export type ValuationDocument = z.infer<typeof valuationSchema>;

/** A rate card needs no policies. */
export const modelSchema = valuationSchema.partial({ date: true, policies: true });
export type ModelDocument = z.infer<typeof modelSchema>;

export const studySchema = studyTermsSchema
  .safeExtend({ census: dataFileSchema.describe("Every policy, with how and when it left."), basis })
  .describe("What `basisbook study` measures: a census's deaths or lapses against a basis.");
export type StudyDocument = z.infer<typeof studySchema>;
