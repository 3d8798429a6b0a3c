import type { Curve } from "../documents/model.js";
import type { ProductKind } from "../documents/product-kinds.js";
import { type PackedDate, yearsSinceNewYear } from "../portfolio/dates.js";
import { discountFactor } from "../rates/curve.js";
import type { DatedActual } from "../valuation/actuals.js";
import { sumOf } from "../valuation/adding.js";
import { grownAmounts, type Past, pastOf } from "../valuation/cohort-past.js";
import type { CohortSums } from "../valuation/gaap-sums.js";
import { deferredProfitOf, limitedPayShareOf, netPremiumRatioOf } from "../valuation/net-premium-ratio.js";
import type { GaapCohort } from "../valuation/valuation-types.js";
import type { DeferredProfitMovement, GaapMovement, Rollforward } from "./close-types.js";

export interface Period {
  readonly opening: PackedDate;
  readonly closing: PackedDate;
}

/** The two present values that are rolled forward. */
export interface Sides<T = number> {
  readonly benefits: T;
  readonly netPremiums: T;
}

/** What a cohort has at the close, whatever the model. */
export interface CohortPeriod {
  readonly product: string;
  readonly issueYear: number;
  readonly period: Period;
  /** Up to the closing date. */
  readonly actuals: readonly DatedActual[];
  /** Those of them that are dated in the period. */
  readonly flows: readonly DatedActual[];
  readonly issuances: Sides;
}

/** A cohort's closing policies, valued on one model. */
export interface OnModel {
  readonly sums: CohortSums;
  readonly kind: ProductKind;
  readonly curve: Curve;
}

export interface Remeasured extends OnModel {
  readonly ratio: number;
  readonly past: Past;
  /** The period's flows, grown to the closing date. */
  readonly flows: Past;
  /** The value at the opening date of 1 due at the closing date, and of 1 due half way. */
  readonly fromClosing: number;
  readonly fromMiddle: number;
  /** The opening present values, with the hindsight of the close. */
  readonly adjustedOpening: Sides;
}

export function remeasure(cohort: CohortPeriod, on: OnModel): Remeasured {
  const { issueYear, period, issuances } = cohort;
  const { sums, kind, curve } = on;
  const growth = { kind, issueYear, curve, date: period.closing };
  const past = pastOf(cohort.actuals, growth);
  const flows = grownAmounts(cohort.flows, growth);
  const { ratio } = netPremiumRatioOf(sums, past);

  const timeOf = (date: PackedDate): number => Math.max(0, yearsSinceNewYear(issueYear, date));
  const [start, end] = [timeOf(period.opening), timeOf(period.closing)];
  const from = (time: number): number => discountFactor(curve, time) / discountFactor(curve, start);
  const [fromClosing, fromMiddle] = [from(end), from((start + end) / 2)];
  const adjustedOpening = {
    benefits: (sums.pvBenefits + flows.benefits) * fromClosing - issuances.benefits * fromMiddle,
    netPremiums:
      ratio * (sums.pvPremiums + flows.premiums) * fromClosing - issuances.netPremiums * fromMiddle,
  };
  return { ...on, ratio, past, flows, fromClosing, fromMiddle, adjustedOpening };
}

/** A cohort at the opening date, as its own valuation had it. */
export interface Opened {
  readonly sums: CohortSums;
  readonly cohort: GaapCohort;
}

type Liability = Omit<GaapMovement, "deferredProfit" | "deferredCosts" | "disclosures">;

export function liabilityMovementOf(
  cohort: CohortPeriod,
  opened: Opened | undefined,
  old: Remeasured,
  now: Remeasured,
): Liability {
  const paid = sumOf(cohort.flows.map(({ benefits }) => benefits));
  const received = sumOf(cohort.flows.map(({ premiums }) => premiums));
  const openingRatio = opened?.cohort.netPremiumRatio ?? 0;

  type Values = Pick<Rollforward, "opening" | "openingLockedIn" | "closingLockedIn" | "closing">;
  function rolled(side: keyof Sides, values: Values, payments: number, paymentsGrown: number): Rollforward {
    const { opening, openingLockedIn, closingLockedIn, closing } = values;
    const [adjustedOpening, issuances] = [now.adjustedOpening[side], cohort.issuances[side]];
    const growth =
      adjustedOpening * (1 / now.fromClosing - 1) + issuances * (now.fromMiddle / now.fromClosing - 1);
    return {
      opening,
      openingLockedIn,
      assumptions: adjustedOpening - old.adjustedOpening[side],
      variances: old.adjustedOpening[side] - openingLockedIn,
      adjustedOpening,
      issuances,
      interest: growth - (paymentsGrown - payments),
      payments: 0 - payments,
      closingLockedIn,
      discountRate: closing - closingLockedIn,
      closing,
    };
  }
  const benefits = rolled(
    "benefits",
    {
      opening: opened?.sums.currentPvBenefits ?? 0,
      openingLockedIn: opened?.sums.pvBenefits ?? 0,
      closingLockedIn: now.sums.pvBenefits,
      closing: now.sums.currentPvBenefits,
    },
    paid,
    now.flows.benefits,
  );
  const netPremiums = rolled(
    "netPremiums",
    {
      opening: openingRatio * (opened?.sums.currentPvPremiums ?? 0),
      openingLockedIn: openingRatio * (opened?.sums.pvPremiums ?? 0),
      closingLockedIn: now.ratio * now.sums.pvPremiums,
      closing: now.ratio * now.sums.currentPvPremiums,
    },
    now.ratio * received,
    now.ratio * now.flows.premiums,
  );

  const net = (line: keyof Rollforward): number => Math.max(0, benefits[line] - netPremiums[line]);
  const remeasurement = net("adjustedOpening") - net("openingLockedIn");
  return {
    netPremiums,
    benefits,
    openingLiability: net("opening"),
    remeasurement,
    flooring: net("closing") - (benefits.closing - netPremiums.closing),
    liability: net("closing"),
    otherComprehensiveIncome:
      net("opening") - net("openingLockedIn") - (net("closing") - net("closingLockedIn")),
    benefitExpense: paid + net("closingLockedIn") - net("openingLockedIn") - remeasurement,
    grossPremiums: received,
  };
}

export function deferredProfitMovementOf(
  { product }: CohortPeriod,
  opened: Opened | undefined,
  { sums, past, flows, ratio, fromClosing }: Remeasured,
): DeferredProfitMovement {
  const opening = opened?.cohort.deferredProfit ?? 0;
  const [openingShare, share] = [opened ? limitedPayShareOf(opened.sums) : 0, limitedPayShareOf(sums)];
  const terms = { product, sums, past, ratio, share };
  const closing = deferredProfitOf(terms, { premiums: sums.pvPremiums, base: sums.pvBase });
  if (!openingShare && !share) return { opening, remeasurement: 0, closing };
  if (past.base === undefined) return { opening, remeasurement: null, closing };
  const remeasured = deferredProfitOf(
    { ...terms, share: sums.policies ? share : openingShare },
    { premiums: sums.pvPremiums + flows.premiums, base: sums.pvBase + flows.base! },
  );
  return { opening, remeasurement: remeasured * fromClosing - opening, closing };
}
