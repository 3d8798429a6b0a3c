import type { TableSource } from "../documents/table.js";
import type { MortalityFactors } from "../rates/mortality.js";

/** The rule that a policy matched in one section. */
export interface MatchedRule {
  readonly section: string;
  /** Where it stands in its document, such as `mortality[2]`. Null where none matched, which means zero. */
  readonly path: string | null;
  /** Its `when`, in words. */
  readonly appliesTo: string | null;
  readonly description: string;
  /** The files that its rates were read from. */
  readonly sources: readonly TableSource[];
}

export interface ExplainedMortality extends Omit<
  MortalityFactors,
  "policyYear" | "age" | "part" | "row" | "filled"
> {
  /** Where `tableRate` stands in the table, in words. */
  readonly cell: string;
  /** The product of `adjustments`. */
  readonly adjustment: number;
}

/** The yearly rates of one policy year. */
export interface YearRates {
  /** From 1. */
  readonly policyYear: number;
  readonly age: number;
  readonly mortality: ExplainedMortality;
  /** The rule's rate, and that rate after any margin and shock. The second is 0 in a year when no policy can lapse. */
  readonly lapse: { readonly tableRate: number; readonly rate: number };
  /** In the last year of a level period: the share of those left who then leave, after any margin and shock. */
  readonly shockLapse?: number;
  /** After a level period: the premium for each unit of sum assured. */
  readonly renewalRate?: number;
  /** Of claims, for the health kinds. */
  readonly incidence: number | null;
  /** From issue to the end of the year, after any shock. */
  readonly spotRate: number;
  /** At the end of the year, for the whole sum assured. */
  readonly cashValue: number | null;
}

/** A year or month of a working. Chances and values are for one policy in force when the working starts. */
export interface Period {
  /** From 1. */
  readonly policyYear: number;
  /** The policy month, from 0, at which it opens. */
  readonly month: number;
  /** The chances of being in force and not on claim, and of being on claim, as it opens. */
  readonly inForce: number;
  readonly onClaim: number | null;
  /** The chances of leaving during it. */
  readonly deaths: number;
  readonly lapses: number;
  /** From its opening and its close, to the start of the working. */
  readonly openingDiscount: number;
  readonly closingDiscount: number;
  readonly pvDeathBenefits: number;
  /** Maturities and annuity payments. */
  readonly pvSurvivalBenefits: number;
  readonly pvSurrenders: number;
  readonly pvHealthBenefits: number;
  /** Premiums of 1 a year, while the premium is level. */
  readonly premiumAnnuity: number;
  readonly pvExpenses: number;
  /** The commission on premiums of 1 a year. */
  readonly commissionAnnuity: number;
  /** For renewable term, after the level period: premiums of 1 a year, the premiums charged and the commission on them. */
  readonly renewalAnnuity?: number;
  readonly pvRenewalPremiums?: number;
  readonly pvRenewalCommissions?: number;
}

/** One policy year, under a method whose net premium differs from year to year. Values are at issue. */
export interface NetPremiumYear {
  /** Both from 1. The net premiums of a segment are one multiple of its premiums. */
  readonly policyYear: number;
  readonly segment: number;
  readonly premium: number;
  readonly pvClaims: number;
  /** Of premiums of 1 a year that are paid in this year. */
  readonly annuity: number;
  readonly netPremium: number;
  /** Under `xxx`: with the whole term as one segment. */
  readonly unitaryNetPremium: number | null;
}

/** One line of arithmetic. */
export interface Step {
  readonly name: string;
  readonly symbol: string;
  /** In earlier steps' symbols, or in words where the value is read from a table or a document. */
  readonly formula: string;
  /** The formula with its figures put in. Null where the value is read. */
  readonly figures: string | null;
  readonly value: number;
}

export interface ReserveWorking {
  /** Policy months from issue. */
  readonly month: number;
  readonly periods: readonly Period[];
  readonly steps: readonly Step[];
  /** Under `xxx` and `vm20-npr`: the reserve or floor that the basic reserve is. */
  readonly holds?: "segmented" | "unitary" | "net-premium" | "cost-of-insurance" | "zero";
}

/** All that is needed to redo a premium or a reserve by hand. */
export interface Explanation {
  readonly method: string;
  readonly rules: readonly MatchedRule[];
  /** The contract's terms and the basis's conventions, as sentences. */
  readonly notes: readonly string[];
  readonly rates: readonly YearRates[];
  /** From issue. */
  readonly periods: readonly Period[];
  readonly netPremiumSteps: readonly Step[];
  /** Where the net premium differs from year to year. */
  readonly netPremiums?: readonly NetPremiumYear[];
  readonly grossPremiumSteps: readonly Step[];
  /** Where a month was asked for. */
  readonly reserve: ReserveWorking | null;
  readonly warnings: readonly string[];
}
