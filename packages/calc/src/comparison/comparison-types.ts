import type { Model } from "../documents/model.js";
import { type BasisSection, SECTION_KEYS } from "../documents/sections.js";
import type { Total } from "../valuation/figures.js";
import type { NotValued } from "../valuation/valuation-types.js";

export const SECTIONS: readonly Section[] = [...SECTION_KEYS, "products"];

/** A part of a model to which a change is attributed. It switches in all bases at once. */
export type Section = BasisSection | "products";

export interface Movement {
  readonly before: number;
  readonly after: number;
  /** The Shapley value of every section that differs. They add up to `after` less `before`. */
  readonly attribution: Readonly<Partial<Record<Section, number>>>;
}

export type BookMovements = Readonly<Record<Exclude<Total, "solvency">, Movement>>;

export interface ProductComparison extends BookMovements {
  readonly product: string;
  readonly policies: number;
  /** The best estimate alone: the risk margin belongs to the portfolio as a whole. */
  readonly solvency?: Movement;
}

export interface CohortComparison extends BookMovements {
  readonly product: string;
  readonly issueYear: number;
  readonly policies: number;
  readonly netPremiumRatio: { readonly before: number; readonly after: number };
  readonly capped: { readonly before: boolean; readonly after: boolean };
}

export interface PolicyMovement {
  readonly id: string;
  readonly product: string;
  readonly issueYear: number;
  readonly issueAge: number;
  readonly sumAssured: number;
  readonly before: number;
  readonly after: number;
}

/** In each book, up to 50 policies of each product whose value moves most, largest move first. */
export interface Movers {
  /** By the total reserve. */
  readonly statutory: readonly PolicyMovement[];
  /** By locked-in PV benefits less PV premiums charged, since the liability itself belongs to a cohort. */
  readonly gaap: readonly PolicyMovement[];
  /** By the best estimate. */
  readonly solvency: readonly PolicyMovement[];
}

export type Part =
  | "basic"
  | "deficiency"
  | "cashValueExcess"
  | "lockedIn"
  | "deferredProfit"
  | "currentRateEffect"
  | "bestEstimate"
  | "riskMargin";

/** What the totals of the books are made of. */
export type Parts = Readonly<Record<Part, { readonly before: number; readonly after: number }>>;

export interface Comparison extends BookMovements {
  readonly date: string;
  /** The sections that differ. */
  readonly sections: readonly Section[];
  readonly solvency?: Movement;
  readonly parts: Parts;
  readonly products: readonly ProductComparison[];
  readonly cohorts: readonly CohortComparison[];
  readonly movers: Movers;
  /** After the change. */
  readonly notValued: NotValued;
  readonly warnings: readonly string[];
}

export interface ComparisonTerms {
  readonly before: Model;
  readonly after: Model;
  /** YYYY-MM-DD. */
  readonly date: string;
}
