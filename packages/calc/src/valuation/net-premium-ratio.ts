import { InputError } from "../base/input-error.js";
import type { Past } from "./cohort-past.js";
import type { CohortSums } from "./gaap-sums.js";

interface NetPremiumRatio {
  readonly ratio: number;
  /** It would be above 1. */
  readonly capped: boolean;
}

/** A cohort with no past takes the ratio of its policies at issue. */
export function netPremiumRatioOf(sums: CohortSums, past: Past | undefined): NetPremiumRatio {
  const benefits = past ? past.benefits + sums.pvBenefits : sums.benefitsAtIssue;
  const premiums = past ? past.premiums + sums.pvPremiums : sums.premiumsAtIssue;
  if (past?.carried) {
    const ratio = premiums > 0 ? (benefits - past.carried.liability) / premiums : 0;
    return { ratio: Math.min(1, ratio), capped: ratio > 1 };
  }
  const capped = benefits > premiums;
  return { ratio: capped ? 1 : benefits && benefits / premiums, capped };
}

/** The share of the sum assured whose premiums stop before its cover does. */
export const limitedPayShareOf = ({ limitedPaySumAssured, sumAssured }: CohortSums): number =>
  limitedPaySumAssured && limitedPaySumAssured / sumAssured;

interface ProfitTerms {
  readonly product: string;
  readonly sums: CohortSums;
  readonly past: Past | undefined;
  readonly ratio: number;
  /** Of the cohort that is limited-pay. */
  readonly share: number;
}

/** The profit that waits on `ahead`: the premiums and the base that are still to come. */
export function deferredProfitOf(
  { product, sums, past, ratio, share }: ProfitTerms,
  ahead: { readonly premiums: number; readonly base: number },
): number {
  if (!share) return 0;
  if (past?.carried) requireTransitionTerms(`${product} ${sums.issueYear}`, past, share);
  if (!(ahead.base > 0)) return 0;
  if (past?.base === undefined) {
    const premiumsToBase = sums.premiumsAtIssue / sums.baseAtIssue;
    return share * Math.max(0, (1 - ratio) * (premiumsToBase * ahead.base - ahead.premiums));
  }
  const premiums = past.premiums + sums.pvPremiums;
  const base = past.base + sums.pvBase;
  if (!past.carried) {
    return share * Math.max(0, (1 - ratio) * ((premiums / base) * ahead.base - ahead.premiums));
  }
  const { liability, deferredProfit } = past.carried;
  const benefits = past.benefits + sums.pvBenefits;
  const atTransition = Math.max(0, liability + deferredProfit + ratio * premiums - benefits);
  const profit = atTransition + (1 - ratio) * premiums;
  return Math.max(0, (profit * ahead.base) / base - (1 - ratio) * ahead.premiums);
}

function requireTransitionTerms(cohort: string, { base }: Past, share: number): void {
  if (share < 1) {
    throw InputError.at(
      "actuals",
      `${cohort} has a carryover, and is a mixed cohort: only some of its policies are limited-pay. Split the product, so that each part has its own carryover.`,
    );
  }
  if (base === undefined) {
    throw InputError.at(
      "actuals",
      `${cohort} is limited-pay and has a carryover, so its deferred profit needs in_force. Give it in every row after the carryover.`,
    );
  }
}
