import type { Basis, ExpenseRule, ProductTerms } from "../documents/model.js";
import { placed } from "../base/input-error.js";
import type { Life } from "../documents/policy.js";
import { shiftCurve } from "../rates/curve.js";
import type { Stress } from "../rates/lapse.js";
import { optionalRule, requiredRule } from "../rates/rules.js";
import type { CashValues } from "./cash-values.js";
import type { Contract } from "./contract.js";
import { type Cover, coverOf, type CoverRequest } from "./cover.js";
import { type Discounting, discountingOf } from "./discounting.js";
import type { Workspace } from "./workspace.js";

/** All that the unit values of a policy depend on. Policies in one cell differ only in their amounts and month. */
export interface Cell {
  readonly basis: Basis;
  readonly product: ProductTerms;
  readonly contract: Contract;
  readonly life: Life;
  readonly cashValues: CashValues | undefined;
  readonly stress: Stress | undefined;
  readonly cover: Cover;
  readonly discounting: Discounting;
  readonly expenses: ExpenseRule | undefined;
}

/** A refusal's path is within the basis. */
export function cellOf(request: CoverRequest, workspace: Workspace): Cell {
  const { basis, product, contract, life, cashValues, stress } = request;
  const cover = coverOf(request, workspace);
  const interest = requiredRule(basis.interest, life, "interest");
  const discounting = placed(
    () => `interest[${basis.interest.indexOf(interest)}]`,
    () => discountingOf(shiftCurve(interest, stress?.interest)),
  );
  const expenses = optionalRule(basis.expenses, life);
  return { basis, product, contract, life, cashValues, stress, cover, discounting, expenses };
}
