import type { Basis, ProductTerms } from "../documents/model.js";
import type { Policy, Shock } from "../documents/policy.js";
import type { PolicyColumns } from "../portfolio/policy-columns.js";

export type ProjectionRequest = {
  readonly basis: Basis;
  readonly product: ProductTerms;
  readonly shock?: Shock;
} & ({ readonly policy: Policy } | { readonly policies: PolicyColumns });

/** Expected amounts per policy issued, and the present values at this month of all from then on. */
export interface ProjectedMonth {
  readonly month: number;
  readonly premiums: number;
  readonly benefits: number;
  readonly expenses: number;
  readonly commissions: number;
  readonly pvPremiums: number;
  readonly pvBenefits: number;
  readonly pvExpenses: number;
  readonly pvCommissions: number;
  /** Outgo less premiums. */
  readonly reserve: number;
}

export interface Projection {
  readonly months: readonly ProjectedMonth[];
  readonly warnings: readonly string[];
}
