import type { BasisDocument } from "./basis.js";
import type { ProductDocument, ProductTermsDocument } from "./product.js";
import type { Scale, SpotRates, Table, TableSource } from "./table.js";

type With<T, Changes> = Omit<T, keyof Changes> & Changes;
type RuleOf<Section extends "mortality" | "interest" | "lapse" | "expenses" | "morbidity"> = NonNullable<
  BasisDocument[Section]
>[number];

export type MortalityRule = With<
  RuleOf<"mortality">,
  {
    table: Table;
    improvement?: { baseYear: number; rate?: number; table?: { scale: Scale; source?: TableSource } };
  }
>;
export type Curve = With<
  NonNullable<BasisDocument["currentInterest"]>,
  { spot?: SpotRates; source?: TableSource }
>;
export type InterestRule = With<RuleOf<"interest">, Curve>;
export type LapseRule = With<RuleOf<"lapse">, { rates: readonly number[]; source?: TableSource }>;
export type ExpenseRule = RuleOf<"expenses">;
export type MorbidityRule = With<RuleOf<"morbidity">, { incidence: Table }>;

/** A basis with every file that it cites read: all that the mathematics needs, as plain JSON. */
export type Basis = With<
  BasisDocument,
  {
    mortality: readonly MortalityRule[];
    interest: readonly InterestRule[];
    currentInterest?: Curve;
    lapse?: readonly LapseRule[];
    morbidity?: readonly MorbidityRule[];
  }
>;

interface ReadCashValues {
  cashValues?: { mortality: readonly MortalityRule[]; rate: number };
}
export type ProductTerms = With<ProductTermsDocument, ReadCashValues>;
export type Product = With<ProductDocument, ReadCashValues>;

/** Products, and the bases that they name by key. */
export interface Model {
  readonly products: readonly Product[];
  readonly bases: Readonly<Record<string, Basis>>;
}
