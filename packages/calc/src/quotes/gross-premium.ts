import type { Basis } from "../documents/model.js";
import type { PremiumsPerYear } from "../documents/product.js";
import { InputError } from "../base/input-error.js";
import type { Cell } from "../cash-flows/cell.js";
import { PresentValues } from "../cash-flows/present-values.js";
import { pricingCell } from "../methods/by-year.js";
import { matchRule } from "../rates/rules.js";
import type { PremiumBuildUp } from "./quote-types.js";

/** What prices every policy in a cell. The present values are at issue. */
export interface Tariff {
  readonly pricing: Basis["pricing"];
  readonly premiumsPerYear: PremiumsPerYear;
  /** For a sum assured of 1. */
  readonly benefits: number;
  /** For premiums of 1 a year. */
  readonly annuity: number;
  readonly commissions: number;
  /** For one policy. */
  readonly acquisition: number;
  readonly maintenance: number;
}

/** A refusal's path is within the basis. */
export function tariffOf(whole: Cell): Tariff {
  const cell = pricingCell(whole);
  const { basis, expenses } = cell;
  const atIssue = new PresentValues(cell, 0);
  const annuity = atIssue.annuity();
  const commissions = atIssue.commissions();
  if (basis.pricing?.load === undefined && commissions >= annuity) {
    throw InputError.at(
      `expenses[${matchRule(basis.expenses, cell.life)}].ofPremium`,
      "Commission takes the whole of the premiums, so no premium can cover it. Lower it, or price with a load.",
    );
  }
  return {
    pricing: basis.pricing,
    premiumsPerYear: cell.contract.premiumsPerYear,
    benefits: atIssue.benefits(),
    annuity,
    commissions,
    acquisition: expenses?.atIssue ?? 0,
    maintenance: atIssue.maintenance(),
  };
}

/** Whether the gross premium is the net one for want of any word on it. A `load` or `profit` of 0 says that none is meant. */
export function isUnloaded(pricing: Basis["pricing"], ...expenses: number[]): boolean {
  return pricing?.load === undefined && pricing?.profit === undefined && expenses.every((amount) => !amount);
}

export const chargesNet = ({ pricing, acquisition, maintenance, commissions }: Tariff): boolean =>
  isUnloaded(pricing, acquisition, maintenance, commissions);

export function grossPremium(tariff: Tariff, sumAssured: number): number {
  const { pricing, annuity } = tariff;
  const benefits = sumAssured * tariff.benefits;
  if (pricing?.load !== undefined) return (benefits / annuity) * (1 + pricing.load);
  const outgo = benefits * (1 + (pricing?.profit ?? 0)) + tariff.acquisition + tariff.maintenance;
  return outgo / (annuity - tariff.commissions);
}

/** The gross premium for a year, each instalment rounded to cents. Continuous premiums have no instalments. */
export function roundedGrossPremium(tariff: Tariff, sumAssured: number): number {
  const gross = grossPremium(tariff, sumAssured);
  const instalments = tariff.premiumsPerYear;
  if (instalments === "continuous") return gross;
  return (Math.round((gross / instalments) * 100) * instalments) / 100;
}

export function premiumBuildUp(tariff: Tariff, sumAssured: number): PremiumBuildUp {
  const { annuity, pricing } = tariff;
  const gross = grossPremium(tariff, sumAssured);
  const netPremium = (sumAssured * tariff.benefits) / annuity;
  const acquisition = tariff.acquisition / annuity;
  const maintenance = tariff.maintenance / annuity;
  const commission = (gross * tariff.commissions) / annuity;
  const profit =
    pricing?.load === undefined
      ? netPremium * (pricing?.profit ?? 0)
      : netPremium * pricing.load - acquisition - maintenance - commission;
  return { netPremium, acquisition, maintenance, commission, profit };
}
