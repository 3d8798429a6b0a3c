import type { Cell } from "../cash-flows/cell.js";
import { PresentValues } from "../cash-flows/present-values.js";
import { METHODS } from "../documents/methods.js";
import { pricingCell } from "../methods/by-year.js";
import { premiumAfterFirstYear, twentyPayLife } from "../methods/nineteen-pay.js";
import { isAnnuity, isHealth } from "../documents/product-kinds.js";

/** Yearly net premiums for policy year 1 (α) and for later years (β). */
export interface ModifiedPremiums {
  readonly firstYear: number;
  readonly renewal: number;
}

/** How `fpt` or `crvm` came to move the net premium out of the first year. */
export interface Modification {
  readonly fullPreliminaryTerm: ModifiedPremiums;
  /** P₁₉, under `crvm`, where it could limit the allowance. */
  readonly nineteenPay?: number;
  /** E = β − α. */
  readonly allowance: number;
}

/** For a sum assured of 1, before any cap at the premium charged. */
export interface ValuationPremiums extends ModifiedPremiums {
  readonly net: number;
  readonly modification: Modification | undefined;
  /** The allowance is limited by a P₁₉ that reaches the year which closes its table. */
  readonly closed: boolean;
}

export function valuationPremiums(cell: Cell): ValuationPremiums {
  const { basis, contract, cover } = cell;
  const atIssue = new PresentValues(pricingCell(cell), 0);
  const benefits = atIssue.benefits();
  const annuity = atIssue.annuity();
  const net = benefits / annuity;

  const singlePremium = contract.premiumYears === 1 || cover.months === 12;
  if (METHODS[basis.method].allowance === "none" || singlePremium || isAnnuity(contract.kind)) {
    return { net, firstYear: net, renewal: net, modification: undefined, closed: false };
  }

  const firstYearAnnuity = atIssue.firstYearAnnuity();
  const renewal = premiumAfterFirstYear(cell);
  const firstYear = (benefits - renewal * (annuity - firstYearAnnuity)) / firstYearAnnuity;
  const fullPreliminaryTerm = { firstYear, renewal };
  if (METHODS[basis.method].allowance === "full" || isHealth(contract.kind)) {
    const modification = { fullPreliminaryTerm, nineteenPay: undefined, allowance: renewal - firstYear };
    return { net, firstYear, renewal, modification, closed: false };
  }

  const wholeLife = renewal > firstYear ? twentyPayLife(cell) : undefined;
  const nineteenPay = wholeLife && premiumAfterFirstYear(wholeLife);
  const cappedRenewal = Math.min(renewal, nineteenPay ?? Infinity);
  const allowance = Math.max(0, cappedRenewal - firstYear);
  const modifiedRenewal = (benefits + allowance * firstYearAnnuity) / annuity;
  return {
    net,
    firstYear: modifiedRenewal - allowance,
    renewal: modifiedRenewal,
    modification: { fullPreliminaryTerm, nineteenPay, allowance },
    closed: cappedRenewal < renewal && wholeLife!.cover.closed,
  };
}
