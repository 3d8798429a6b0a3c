export { InputError, type Problem } from "./input-error.js";
export type { Band, BasisDocument, Sex, When } from "./documents/basis.js";
export type * from "./documents/model.js";
export type { Policy, Shock } from "./documents/policy.js";
export type { PremiumsPerYear, ProductDocument, ProductTermsDocument } from "./documents/product.js";
export type {
  FileRates,
  FileReference,
  Scale,
  SpotRates,
  Table,
  TableDocument,
  TableSource,
} from "./documents/table.js";
export { basisSchema, sexSchema } from "./documents/basis.js";
export { type Citation, citations } from "./documents/citations.js";
export { parseBasis, parsePolicy, parseProduct, parseProductTerms, parseShock } from "./documents/parse.js";
export { parseWith } from "./documents/parse-with.js";
export { policySchema, shockSchema } from "./documents/policy.js";
export { productSchema, productTermsSchema } from "./documents/product.js";
export { type ReadCitation, resolveBasis, resolveProduct } from "./documents/resolve.js";
export { fileReferenceSchema } from "./documents/table.js";
export { closest, listed } from "./documents/wording.js";
