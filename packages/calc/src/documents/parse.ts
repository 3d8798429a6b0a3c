import { z } from "zod";
import { type BasisDocument, basisSchema } from "./basis.js";
import { parseWith } from "./parse-with.js";
import { type Policy, policySchema, type Shock, shockSchema } from "./policy.js";
import {
  type ProductDocument,
  productSchema,
  type ProductTermsDocument,
  productTermsSchema,
} from "./product.js";

/** A batch of premiums checks thousands. */
const compiledPolicySchema = z.compile(policySchema);

// Each throws an InputError with every problem, and fills in no default.
export const parseBasis = (input: unknown): BasisDocument => parseWith(basisSchema, input);
export const parseProduct = (input: unknown): ProductDocument => parseWith(productSchema, input);
export const parseProductTerms = (input: unknown): ProductTermsDocument =>
  parseWith(productTermsSchema, input);
export const parsePolicy = (input: unknown): Policy => parseWith(compiledPolicySchema, input);
export const parseShock = (input: unknown): Shock => parseWith(shockSchema, input);
