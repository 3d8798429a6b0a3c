import {
  NO_RENEWALS,
  type PresentValues,
  renewalValue,
  type RenewalValues,
} from "../cash-flows/present-values.js";
import { type Method, METHODS } from "../documents/methods.js";
import type { ModifiedPremiums, ValuationPremiums } from "./valuation-premiums.js";

/** What a reserve at one month is made of. */
export interface UnitValues {
  /** B, for a sum assured of 1. */
  readonly benefits: number;
  /** a₁ and aᵣ, for premiums of 1 a year. */
  readonly firstYearAnnuity: number;
  readonly renewalAnnuity: number;
  /** For one policy, and on premiums of 1 a year. */
  readonly expenses: number;
  readonly commissions: number;
  /** The premiums after a level period, less the commission on them. */
  readonly renewalIncome: RenewalValues;
}

/** Expenses and commission are left at 0 unless the method counts them. */
export function unitValues(pv: PresentValues): UnitValues {
  const firstYearAnnuity = pv.firstYearAnnuity();
  const counted = METHODS[pv.cell.basis.method].charged === "valued";
  return {
    benefits: pv.benefits(),
    firstYearAnnuity,
    renewalAnnuity: pv.cell.contract.premiumYears === 1 ? 0 : pv.annuity() - firstYearAnnuity,
    expenses: counted ? pv.expenses() : 0,
    commissions: counted ? pv.commissions() : 0,
    renewalIncome: counted ? pv.renewalIncome() : NO_RENEWALS,
  };
}

/** One policy's α and β. `annualPremium` is the policy's own, if it has one. */
export function policyPremiums(
  method: Method,
  premiums: ValuationPremiums,
  sumAssured: number,
  annualPremium = Infinity,
): ModifiedPremiums {
  const cap = METHODS[method].charged === "cap" ? annualPremium : Infinity;
  return {
    firstYear: Math.min(cap, sumAssured * premiums.firstYear),
    renewal: Math.min(cap, sumAssured * premiums.renewal),
  };
}

/** V = B − α·a₁ − β·aᵣ, before any floor. */
export function netPremiumReserve(
  values: UnitValues,
  sumAssured: number,
  firstYear: number,
  renewal: number,
): number {
  return sumAssured * values.benefits - firstYear * values.firstYearAnnuity - renewal * values.renewalAnnuity;
}

/** PV(benefits + expenses + commission − premiums charged). */
export function bestEstimate(values: UnitValues, sumAssured: number, charged: number): number {
  const annuity = values.firstYearAnnuity + values.renewalAnnuity;
  return (
    sumAssured * values.benefits +
    values.expenses +
    charged * (values.commissions - annuity) -
    renewalValue(values.renewalIncome, sumAssured)
  );
}
