import type { Problem } from "../base/input-error.js";
import type { BasisDocument } from "./basis.js";
import type { ProductDocument, ProductTermsDocument } from "./product.js";
import type { Scale, SpotRates, Table, TableSource } from "./table.js";

type With<T, Changes> = Omit<T, keyof Changes> & Changes;
type RuleOf<Section extends "mortality" | "interest" | "lapse" | "expenses" | "morbidity" | "margins"> =
  NonNullable<BasisDocument[Section]>[number];

export type MortalityRule = With<
  RuleOf<"mortality">,
  {
    table: Table;
    improvement?: { baseYear: number; rate?: number; table?: { scale: Scale; source?: TableSource } };
  }
>;
export type Curve = With<
  NonNullable<BasisDocument["currentInterest"]>,
  {
    spot?: SpotRates;
    source?: TableSource;
    /** Of a named curve whose rates, with the spread added, have been put in `spot`. */
    date?: string;
  }
>;
export type InterestRule = With<RuleOf<"interest">, Curve>;
export type LapseRule = With<RuleOf<"lapse">, { rates: readonly number[]; source?: TableSource }>;
export type ExpenseRule = RuleOf<"expenses">;
export type MarginRule = RuleOf<"margins">;
export type MorbidityRule = With<RuleOf<"morbidity">, { incidence: Table }>;

/** What a basis itself states, with every file that it cites read. A derived basis leaves sections out. */
export type StatedBasis = With<
  BasisDocument,
  {
    mortality?: readonly MortalityRule[];
    interest?: readonly InterestRule[];
    currentInterest?: Curve;
    lapse?: readonly LapseRule[];
    morbidity?: readonly MorbidityRule[];
  }
>;

/** A whole basis: all that the mathematics needs, as plain JSON. */
export type Basis = With<StatedBasis, Required<Pick<StatedBasis, "method" | "mortality" | "interest">>> & {
  /** The sections that it takes from the basis that it is `derivedFrom`. */
  inherited?: readonly string[];
};

interface ReadRates {
  cashValues?: { mortality: readonly MortalityRule[]; rate: number };
  renewalRates?: readonly MortalityRule[];
}
export type ProductTerms = With<ProductTermsDocument, ReadRates>;
export type Product = With<ProductDocument, ReadRates>;

/** Products, and the bases that they name by key. */
export interface Model {
  readonly products: readonly Product[];
  readonly bases: Readonly<Record<string, Basis>>;
  /** Derived bases that cannot be made whole, and why. They are not in `bases`. */
  readonly unresolved?: Readonly<Record<string, readonly Problem[]>>;
}
