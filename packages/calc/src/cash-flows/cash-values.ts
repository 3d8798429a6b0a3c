import { InputError, placed } from "../base/input-error.js";
import { remembered } from "../base/remembered.js";
import type { Basis, ProductTerms } from "../documents/model.js";
import type { Life } from "../documents/policy.js";
import { isHealth } from "../documents/product-kinds.js";
import { cellOf } from "./cell.js";
import { type Contract, paidYearly, withLevelYears } from "./contract.js";
import { PresentValues } from "./present-values.js";
import type { Workspace } from "./workspace.js";

/** For a sum assured of 1. */
export class CashValues {
  constructor(
    readonly adjustedPremium: number,
    /** At the start and at the end of each policy year, up to `months`. */
    readonly opening: readonly number[],
    readonly closing: readonly number[],
    readonly months: number,
    /** They reach the year at 1 that closes a table which ends below 1. */
    readonly closed: boolean,
  ) {}

  /** Linear between anniversaries. */
  at(month: number): number {
    if (month === 0 || month > this.months) return 0;
    const year = ((month - 1) / 12) | 0;
    const closing = this.closing[year]!;
    return closing - ((closing - this.opening[year]!) * (12 * year + 12 - month)) / 12;
  }
}

/** The Standard Nonforfeiture Law's allowance for initial expenses. */
const ALLOWANCE = { ofFace: 0.01, ofPremium: 1.25, premiumCap: 0.04 };

const nonforfeitureBasis = remembered(
  ({ mortality, rate }: NonNullable<ProductTerms["cashValues"]>): Basis => ({
    method: "net-level",
    mortality,
    interest: [{ rate }],
  }),
);

/** On the product's own table and rate, with annual premiums, claims at year end and no rating. */
export function cashValuesOf(
  product: ProductTerms,
  contract: Contract,
  life: Life,
  workspace: Workspace,
): CashValues | undefined {
  if (!product.cashValues) return undefined;
  if (isHealth(contract.kind)) {
    throw InputError.at("cashValues", "The health kinds have no cash values. Remove them from the product.");
  }
  const basis = nonforfeitureBasis(product.cashValues);
  const cell = placed(
    () => "cashValues",
    () =>
      cellOf(
        { basis, product, contract: paidYearly(contract), life: withLevelYears(life, contract, 1) },
        workspace,
      ),
  );
  const { cover } = cell;
  if (cover.cashValuesOnIt) return cover.cashValuesOnIt;

  const atIssue = new PresentValues(cell, 0);
  const netPremium = atIssue.benefits() / atIssue.annuity();
  const allowance = ALLOWANCE.ofFace + ALLOWANCE.ofPremium * Math.min(netPremium, ALLOWANCE.premiumCap);
  const adjustedPremium = (atIssue.benefits() + allowance) / atIssue.annuity();

  const closing: number[] = [];
  for (let year = 0; 12 * year < cover.months; year++) {
    const pv = new PresentValues(cell, 12 * year + 12);
    closing.push(Math.max(0, pv.benefits() - adjustedPremium * pv.annuity()));
  }
  const opening = [0, ...closing];
  return (cover.cashValuesOnIt = new CashValues(
    adjustedPremium,
    opening,
    closing,
    cover.months,
    cover.closed,
  ));
}

export function cashValueAt(cashValues: CashValues | undefined, month: number): number {
  return cashValues ? cashValues.at(month) : 0;
}
