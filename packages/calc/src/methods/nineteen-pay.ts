import { type Cell, varied } from "../cash-flows/cell.js";
import { contractOf } from "../cash-flows/contract.js";
import { PresentValues } from "../cash-flows/present-values.js";
import type { ProductTerms } from "../documents/model.js";

const TWENTY_PAY_LIFE: ProductTerms = { kind: "whole-life", premiumYears: 20 };

/** The policy whose premium after its first year is P₁₉, which limits the expense allowance. */
export function twentyPayLife(cell: Cell): Cell {
  const { life, contract } = cell;
  const terms = contractOf(TWENTY_PAY_LIFE, {
    issueAge: life.issueAge,
    premiumsPerYear: contract.premiumsPerYear,
  });
  return varied(cell, {
    product: TWENTY_PAY_LIFE,
    contract: terms,
    cashValues: undefined,
    renewal: undefined,
    prescribed: undefined,
  });
}

/** The net level premium of the cover that is left after the first year: B(12)/a(12). */
export function premiumAfterFirstYear(cell: Cell): number {
  const pv = new PresentValues(cell, 12);
  return pv.benefits() / pv.annuity();
}
