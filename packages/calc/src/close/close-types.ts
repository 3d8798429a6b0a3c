/** The statutory reserve from one date to the next. Each line is a change in `total`. */
export interface StatutoryMovement {
  readonly opening: number;
  /** Less the opening reserves of the policies that did not continue. */
  readonly exits: number;
  /** The continuing policies as they now stand, on the opening model, less their opening reserves. */
  readonly ageing: number;
  /** The closing model less the opening one, on the continuing policies. */
  readonly assumptions: number;
  /** The closing reserves of all the others. */
  readonly newBusiness: number;
  readonly closing: number;
}

/** A present value from one date to the next, in the order of ASC 944-40-55-29E. */
export interface Rollforward {
  /** On the current rate. */
  readonly opening: number;
  readonly openingLockedIn: number;
  readonly assumptions: number;
  readonly variances: number;
  readonly adjustedOpening: number;
  readonly issuances: number;
  readonly interest: number;
  /** Negative. */
  readonly payments: number;
  readonly closingLockedIn: number;
  readonly discountRate: number;
  /** On the current rate. */
  readonly closing: number;
}

export interface DeferredProfitMovement {
  readonly opening: number;
  /** Null where a limited-pay life cohort's actuals do not give `in_force`. */
  readonly remeasurement: number | null;
  readonly closing: number;
}

/** Deductions are negative. */
export interface DeferredCostsMovement {
  readonly opening: number;
  readonly capitalized: number;
  readonly amortization: number;
  /** Written off because less is in force than was expected. */
  readonly experience: number;
  readonly closing: number;
}

export interface FutureAmounts {
  readonly undiscounted: number;
  readonly lockedIn: number;
  readonly current: number;
}

/** At the closing date. The last three are null where there is no liability to weight them by. */
export interface Disclosures {
  readonly benefits: FutureAmounts;
  readonly grossPremiums: FutureAmounts;
  /** The liability on the locked-in curve, which weights the rest. */
  readonly lockedInLiability: number;
  /** Macaulay's, in years, of benefits less net premiums. */
  readonly duration: number | null;
  /** The level yields that give the benefits' two present values. */
  readonly lockedInRate: number | null;
  readonly currentRate: number | null;
}

/** Every figure but `deferredProfit` excludes deferred profit. */
export interface GaapMovement {
  readonly netPremiums: Rollforward;
  readonly benefits: Rollforward;
  /** On the current rate, with each cohort floored at 0. */
  readonly openingLiability: number;
  /** A loss is positive. */
  readonly remeasurement: number;
  /** What the floor added to `liability`. */
  readonly flooring: number;
  readonly liability: number;
  /** A gain is positive. */
  readonly otherComprehensiveIncome: number;
  readonly benefitExpense: number;
  /** Received in the period. */
  readonly grossPremiums: number;
  readonly deferredProfit: DeferredProfitMovement;
  readonly deferredCosts: DeferredCostsMovement;
  readonly disclosures: Disclosures;
}

export interface Movements {
  readonly statutory: StatutoryMovement;
  readonly gaap: GaapMovement;
}

interface CohortName {
  readonly product: string;
  readonly issueYear: number;
}

export interface StatutoryCohortMovement extends CohortName, StatutoryMovement {}

export interface GaapCohortMovement extends CohortName, GaapMovement {
  /** Null if it had no policies then. */
  readonly openingNetPremiumRatio: number | null;
  readonly netPremiumRatio: number;
}

/** A part of the `assumptions` lines. */
export interface AssumptionsShare {
  readonly statutory: number;
  readonly benefits: number;
  readonly netPremiums: number;
}

/** One product's part of a close, as plain JSON. */
export interface ProductClose {
  readonly product: string;
  readonly statutory: readonly StatutoryCohortMovement[];
  readonly gaap: readonly GaapCohortMovement[];
  /** For each step from the opening model to the closing one. */
  readonly steps: readonly AssumptionsShare[];
  readonly warnings: readonly string[];
}

export interface Close extends Movements {
  /** YYYY-MM-DD. */
  readonly openingDate: string;
  readonly closingDate: string;
  /** Both lists of cohorts are by product and issue year, and hold those with policies at either date. */
  readonly statutory: StatutoryMovement & { readonly cohorts: readonly StatutoryCohortMovement[] };
  readonly gaap: GaapMovement & { readonly cohorts: readonly GaapCohortMovement[] };
  readonly products: readonly (Movements & { readonly product: string })[];
  readonly warnings: readonly string[];
}
