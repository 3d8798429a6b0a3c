import type { Basis, ExpenseRule, ProductTerms } from "../documents/model.js";
import { placed } from "../base/input-error.js";
import type { Life } from "../documents/policy.js";
import { shiftCurve } from "../rates/curve.js";
import type { Stress } from "../rates/lapse.js";
import { requiredRule } from "../rates/rules.js";
import type { CashValues } from "./cash-values.js";
import type { Contract } from "./contract.js";
import { type Cover, coverOf, type Prescribed } from "./cover.js";
import { type Discounting, discountingOf } from "./discounting.js";
import { type MatchedRules, matchedRules } from "./matched-rules.js";
import type { Renewal } from "./renewals.js";
import type { Workspace } from "./workspace.js";

interface CellRequest {
  readonly basis: Basis;
  readonly product: ProductTerms;
  readonly contract: Contract;
  readonly life: Life;
  readonly cashValues?: CashValues | undefined;
  readonly renewal?: Renewal | undefined;
  readonly prescribed?: Prescribed | undefined;
  readonly stress?: Stress | undefined;
}

/** All that the unit values of a policy depend on. Policies in one cell differ only in their amounts and month. */
export class Cell implements CellRequest {
  readonly basis: Basis;
  readonly cover: Cover;
  readonly discounting: Discounting;
  /** With any margin on them. */
  readonly expenses: ExpenseRule | undefined;

  /** `rules` are those that `life` matches. A refusal's path is within their basis. */
  constructor(
    readonly rules: MatchedRules,
    readonly product: ProductTerms,
    readonly contract: Contract,
    readonly life: Life,
    readonly cashValues: CashValues | undefined,
    readonly renewal: Renewal | undefined,
    readonly prescribed: Prescribed | undefined,
    readonly stress: Stress | undefined,
    workspace: Workspace,
  ) {
    this.basis = rules.basis;
    this.expenses = rules.expenses;
    this.cover = coverOf(this, workspace);
    this.discounting = stress?.interest
      ? discountingOn(rules, life, stress.interest)
      : (rules.discounting ??= discountingOn(rules, life, 0));
  }
}

function discountingOn({ basis, interest }: MatchedRules, life: Life, shift: number): Discounting {
  const rule = interest ?? requiredRule(basis.interest, life, "interest");
  return placed(
    () => `interest[${basis.interest.indexOf(rule)}]`,
    () => discountingOf(shiftCurve(rule, shift)),
  );
}

/** A refusal's path is within the basis. */
export function cellOf(request: CellRequest, workspace: Workspace): Cell {
  const { basis, product, contract, life, cashValues, renewal, prescribed, stress } = request;
  const rules = matchedRules(basis, life);
  return new Cell(rules, product, contract, life, cashValues, renewal, prescribed, stress, workspace);
}

/** The same life on the same basis, with some of its terms or rates replaced. */
export function varied(cell: Cell, changes: Partial<Omit<CellRequest, "basis" | "life">>): Cell {
  return new Cell(
    cell.rules,
    changes.product ?? cell.product,
    changes.contract ?? cell.contract,
    cell.life,
    "cashValues" in changes ? changes.cashValues : cell.cashValues,
    "renewal" in changes ? changes.renewal : cell.renewal,
    "prescribed" in changes ? changes.prescribed : cell.prescribed,
    "stress" in changes ? changes.stress : cell.stress,
    cell.cover.workspace,
  );
}
