import { type Cell, cellOf } from "../cash-flows/cell.js";
import { contractOf } from "../cash-flows/contract.js";
import { PresentValues } from "../cash-flows/present-values.js";
import type { ProductTerms } from "../documents/model.js";

const TWENTY_PAY_LIFE: ProductTerms = { kind: "whole-life", premiumYears: 20 };

/** The policy whose premium after its first year is P₁₉, which limits the expense allowance. */
export function twentyPayLife({ basis, life, stress, contract, cover }: Cell): Cell {
  const terms = contractOf(TWENTY_PAY_LIFE, {
    issueAge: life.issueAge,
    premiumsPerYear: contract.premiumsPerYear,
  });
  return cellOf({ basis, product: TWENTY_PAY_LIFE, contract: terms, life, stress }, cover.workspace);
}

/** The net level premium of the cover that is left after the first year: B(12)/a(12). */
export function premiumAfterFirstYear(cell: Cell): number {
  const pv = new PresentValues(cell, 12);
  return pv.benefits() / pv.annuity();
}
