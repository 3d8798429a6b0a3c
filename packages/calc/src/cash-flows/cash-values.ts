import { InputError, placed } from "../base/input-error.js";
import { remembered } from "../base/remembered.js";
import type { Basis, ProductTerms } from "../documents/model.js";
import type { Life } from "../documents/policy.js";
import { isHealth } from "../documents/product-kinds.js";
import { cellOf } from "./cell.js";
import type { Contract } from "./contract.js";
import { PresentValues } from "./present-values.js";
import type { Workspace } from "./workspace.js";

/** For a sum assured of 1. */
export interface CashValues {
  readonly adjustedPremium: number;
  /** From issue to `months`, linear between anniversaries. */
  readonly byMonth: Float64Array;
  readonly months: number;
  /** They reach the year at 1 that closes a table which ends below 1. */
  readonly closed: boolean;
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
        { basis, product, contract: { ...contract, premiumsPerYear: 1 }, life: { ...life, rating: 1 } },
        workspace,
      ),
  );
  const { months, closed, cashValuesOnIt } = cell.cover;
  const known = cashValuesOnIt.get(basis);
  if (known) return known;

  const atIssue = new PresentValues(cell, 0);
  const netPremium = atIssue.benefits() / atIssue.annuity();
  const allowance = ALLOWANCE.ofFace + ALLOWANCE.ofPremium * Math.min(netPremium, ALLOWANCE.premiumCap);
  const adjustedPremium = (atIssue.benefits() + allowance) / atIssue.annuity();

  const byMonth = workspace.months();
  byMonth[0] = 0;
  for (let anniversary = 12; anniversary <= months; anniversary += 12) {
    const pv = new PresentValues(cell, anniversary);
    const opening = byMonth[anniversary - 12]!;
    const closing = Math.max(0, pv.benefits() - adjustedPremium * pv.annuity());
    for (let back = 0; back < 12; back++)
      byMonth[anniversary - back] = closing - ((closing - opening) * back) / 12;
  }
  const cashValues = { adjustedPremium, byMonth, months, closed };
  cashValuesOnIt.set(basis, cashValues);
  return cashValues;
}

export function cashValueAt(cashValues: CashValues | undefined, month: number): number {
  return cashValues && month <= cashValues.months ? cashValues.byMonth[month]! : 0;
}
