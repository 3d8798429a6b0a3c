export interface StatutoryTotals {
  readonly basic: number;
  readonly deficiency: number;
  /** What lifts the other two to the cash value. */
  readonly cashValueExcess: number;
  readonly total: number;
  /** This year's valuation premiums of the policies still paying. */
  readonly netPremiums: number;
}

export interface GaapTotals {
  /** The liability on the locked-in curve. */
  readonly lockedIn: number;
  /** The same on the current curve. */
  readonly current: number;
  /** `current` less `lockedIn`: the balance in accumulated other comprehensive income, a loss if positive. */
  readonly currentRateEffect: number;
  readonly deferredProfit: number;
  readonly netPremiums: number;
  /** `lockedIn` + `deferredProfit`, which drives income. */
  readonly total: number;
  /** `current` + `deferredProfit`, which is carried. */
  readonly balanceSheet: number;
}

/** The policies of one product and issue year. */
export interface GaapCohort extends GaapTotals {
  readonly product: string;
  readonly issueYear: number;
  readonly policies: number;
  readonly netPremiumRatio: number;
  /** The ratio would be above 1: the cohort is at a loss. */
  readonly capped: boolean;
  /** The cohort has no actuals, so it takes the at-issue ratio of its policies. */
  readonly atIssue: boolean;
  /** On the locked-in curve, at the valuation date. */
  readonly pastBenefits: number;
  readonly pastPremiums: number;
  /** The liability carried at transition, grown likewise. The past amounts are then those after it. */
  readonly carryover?: number;
  readonly pvBenefits: number;
  readonly pvPremiums: number;
}

export interface SolvencyRisks {
  readonly mortality: number;
  readonly longevity: number;
  readonly expense: number;
  /** The largest of `lapseRisks`. */
  readonly lapse: number;
  readonly catastrophe: number;
}

export interface SolvencyTotals {
  readonly bestEstimate: number;
  readonly risks: SolvencyRisks;
  readonly lapseRisks: { readonly up: number; readonly down: number; readonly mass: number };
  readonly lifeCapital: number;
  readonly riskMargin: number;
  readonly total: number;
}

/** What was valued. `policies` counts rows; the rest are multiplied by each row's `count`. */
export interface InForce {
  readonly policies: number;
  readonly count: number;
  readonly sumAssured: number;
  /** The premiums of this policy year, of the policies that pay any in it. */
  readonly annualPremiums: number;
  /** The part of `annualPremiums` that was paid once, at issue. Absent from a result of release 1.0.0. */
  readonly singlePremiums?: number;
}

export interface ProductValuation {
  readonly product: string;
  readonly inForce: InForce;
  readonly statutory: StatutoryTotals;
  readonly gaap: GaapTotals;
  /** Capital and the risk margin belong to the portfolio as a whole. */
  readonly solvency?: { readonly bestEstimate: number };
}

type NotValuedReason = "not-yet-issued" | "past-term";

export interface NotValued {
  readonly count: number;
  readonly notYetIssued: number;
  readonly pastTerm: number;
  /** By id; at most 1,000. The per-policy results hold them all. */
  readonly policies: readonly {
    readonly id: string;
    readonly product: string;
    readonly reason: NotValuedReason;
  }[];
}

export interface Valuation {
  /** YYYY-MM-DD. */
  readonly date: string;
  readonly inForce: InForce;
  readonly statutory: StatutoryTotals;
  readonly gaap: GaapTotals & { readonly cohorts: readonly GaapCohort[] };
  /** Of the products that name a solvency basis, if any does. */
  readonly solvency?: SolvencyTotals;
  /** By code. */
  readonly products: readonly ProductValuation[];
  /** Under a `massLapse` shock: what left on the date. Every other figure is of what stayed. */
  readonly massLapse?: { readonly count: number; readonly cashValuesPaid: number };
  readonly notValued: NotValued;
  readonly warnings: readonly string[];
}

/** One row of the per-policy results. Amounts are multiplied by `count`. */
export interface PolicyValue {
  readonly id: string;
  readonly product: string;
  readonly issueYear: number;
  readonly status: "valued" | NotValuedReason;
  /** The policy month at which it stands. */
  readonly month: number;
  /** The books are there only if it was valued. */
  readonly statutory?: StatutoryTotals;
  readonly gaap?: {
    readonly pvBenefits: number;
    readonly pvPremiums: number;
    readonly currentPvBenefits: number;
    readonly currentPvPremiums: number;
    /** Its cohort's. */
    readonly netPremiumRatio: number;
    /** Its share of the cohort's liability, before the cohort's floor at 0. */
    readonly lockedIn: number;
    readonly current: number;
  };
  readonly solvency?: { readonly bestEstimate: number };
}
