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
