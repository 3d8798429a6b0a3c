import type { Basis, ProductTerms } from "../documents/model.js";
import type { Policy, Shock } from "../documents/policy.js";

export interface QuoteRequest {
  readonly basis: Basis;
  readonly product: ProductTerms;
  readonly policy: Policy;
  readonly shock?: Shock;
}

/** Yearly amounts that add up to the gross premium. */
export interface PremiumBuildUp {
  readonly netPremium: number;
  /** The expense at issue, spread over the premiums. */
  readonly acquisition: number;
  /** The expenses for each policy, spread over the premiums. */
  readonly maintenance: number;
  readonly commission: number;
  /** What is left. It is negative where a load does not cover the expenses. */
  readonly profit: number;
}

/** Premiums are yearly amounts, however often they are paid. For renewable term, P and G are of the level period alone. */
export interface Premiums {
  readonly method: Basis["method"];
  /** B(0). */
  readonly pvBenefits: number;
  /** a(0): the present value of premiums of 1 a year. */
  readonly premiumAnnuity: number;
  readonly netPremium: number;
  /** α: the valuation premium in policy year 1. */
  readonly firstYearPremium: number;
  /** β: the valuation premium in later years or, where they differ, in policy year 2. */
  readonly renewalPremium: number;
  readonly grossPremium: number;
  /** The policy's `annualPremium`, or else the gross premium with each instalment rounded to cents. */
  readonly premiumCharged: number;
  readonly buildUp: PremiumBuildUp;
  readonly warnings: readonly string[];
}

/** The lists hold a value for each anniversary, from issue to the end of cover. */
export interface Quote extends Premiums {
  /** Those of `warnings` that are about this policy, product or basis. The rest are standing limits of the methods. */
  readonly alerts: readonly string[];
  readonly reserves: readonly number[];
  /** Under `net-level`, `fpt`, `crvm` and `xxx`. */
  readonly deficiencyReserves?: readonly number[];
  /** Where the product has them. */
  readonly cashValues?: readonly number[];
  /** For term insurance: the premium charged in each policy year. */
  readonly premiums?: readonly number[];
  /** Under `xxx` and `vm20-npr`: the net premium in each policy year. Under `xxx` they are the segmented ones. */
  readonly valuationPremiums?: readonly number[];
  /** Under `xxx`: the length of each segment in years, and the two reserves before any floor. */
  readonly segments?: readonly number[];
  readonly segmentedReserves?: readonly number[];
  readonly unitaryReserves?: readonly number[];
}
