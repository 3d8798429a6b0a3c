import type { MorbidityRule } from "../documents/model.js";
import type { Conventions } from "../rates/conventions.js";
import { monthlyEquivalent } from "../rates/lapse.js";
import { incidenceRate } from "../rates/morbidity.js";
import { valueInYear } from "../rates/rules.js";
import type { Contract } from "./contract.js";
import type { CoverRequest } from "./cover.js";
import { type MonthlyMortality, monthlyMortality } from "./monthly-rates.js";
import type { Workspace } from "./workspace.js";

export interface Morbidity {
  /** The chance that an active life who survives each policy month starts a claim at its end. */
  readonly incidence: Float64Array;
  readonly claimantMortality: MonthlyMortality;
  /**
   * Monthly, by completed months of claim. With a limit on benefits, the last state is the one whose payment ends
   * the policy. With none, it stands for itself and every later month, which are alike.
   */
  readonly recovery: readonly number[];
}

export function morbidityOf(
  rule: MorbidityRule,
  { life, contract }: CoverRequest,
  mortality: readonly number[],
  years: number,
  conventions: Conventions,
  workspace: Workspace,
): Morbidity {
  const incidence = workspace.months();
  for (let year = 0; year < years; year++) {
    incidence.fill(monthlyEquivalent(incidenceRate(rule, life.issueAge, year)), 12 * year, 12 * year + 12);
  }
  const onClaim = mortality.map((rate) => Math.min(1, rate * (rule.claimantMortality ?? 1)));
  return {
    incidence,
    claimantMortality: monthlyMortality(onClaim, years, conventions, workspace),
    recovery: recoveryByClaimMonth(rule, contract),
  };
}

function recoveryByClaimMonth(rule: MorbidityRule, { waitingMonths, benefitMonths }: Contract): number[] {
  const byYear = (rule.recovery ?? [0]).map(monthlyEquivalent);
  const states =
    benefitMonths < Infinity
      ? waitingMonths + benefitMonths
      : Math.max(waitingMonths, 12 * (byYear.length - 1)) + 1;
  const byMonth: number[] = [];
  for (let months = 0; months < states; months++) byMonth.push(valueInYear(byYear, Math.floor(months / 12)));
  return byMonth;
}
