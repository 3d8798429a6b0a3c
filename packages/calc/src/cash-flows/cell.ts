import type { Basis, ExpenseRule, ProductTerms } from "../documents/model.js";
import { placed } from "../base/input-error.js";
import type { Life } from "../documents/policy.js";
import { shiftCurve } from "../rates/curve.js";
import type { Stress } from "../rates/lapse.js";
import { optionalRule, requiredRule } from "../rates/rules.js";
import { withExpenseMargin } from "../rates/written-out.js";
import type { CashValues } from "./cash-values.js";
import type { Contract } from "./contract.js";
import { type Cover, coverOf, type CoverRequest } from "./cover.js";
import { type Discounting, discountingOf } from "./discounting.js";
import type { Renewal } from "./renewals.js";
import type { Workspace } from "./workspace.js";

/** All that the unit values of a policy depend on. Policies in one cell differ only in their amounts and month. */
export interface Cell {
  readonly basis: Basis;
  readonly product: ProductTerms;
  readonly contract: Contract;
  readonly life: Life;
  readonly cashValues: CashValues | undefined;
  readonly renewal: Renewal | undefined;
  readonly prescribed: CoverRequest["prescribed"];
  readonly stress: Stress | undefined;
  readonly cover: Cover;
  readonly discounting: Discounting;
  /** With any margin on them. */
  readonly expenses: ExpenseRule | undefined;
}

/** A refusal's path is within the basis. */
export function cellOf(
  request: CoverRequest & { readonly renewal?: Renewal | undefined },
  workspace: Workspace,
): Cell {
  const { basis, product, contract, life, cashValues, renewal, stress, prescribed } = request;
  const cover = coverOf(request, workspace);
  const interest = requiredRule(basis.interest, life, "interest");
  const discounting = placed(
    () => `interest[${basis.interest.indexOf(interest)}]`,
    () => discountingOf(shiftCurve(interest, stress?.interest)),
  );
  const rule = optionalRule(basis.expenses, life);
  const margins = rule && optionalRule(basis.margins, life);
  const expenses = margins?.expenses === undefined ? rule : withExpenseMargin(rule!)(margins);
  return {
    basis,
    product,
    contract,
    life,
    cashValues,
    renewal,
    prescribed,
    stress,
    cover,
    discounting,
    expenses,
  };
}

/** The same life on the same basis, with some of its terms or rates replaced. */
export const varied = (
  cell: Cell,
  changes: Partial<Pick<Cell, "contract" | "renewal" | "prescribed">>,
): Cell => cellOf({ ...cell, ...changes }, cell.cover.workspace);
