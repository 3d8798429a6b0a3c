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
  /** The rule's rate, and that rate after any shock. The second is 0 in a year when no policy can lapse. */
  readonly lapse: { readonly tableRate: number; readonly rate: number };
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
  /** Premiums of 1 a year. */
  readonly premiumAnnuity: number;
  readonly pvExpenses: number;
  /** The commission on premiums of 1 a year. */
  readonly commissionAnnuity: number;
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
  readonly grossPremiumSteps: readonly Step[];
  /** Where a month was asked for. */
  readonly reserve: ReserveWorking | null;
  readonly warnings: readonly string[];
}
