import { METHODS } from "../documents/methods.js";
import type {
  Basis,
  ExpenseRule,
  InterestRule,
  LapseRule,
  MarginRule,
  MorbidityRule,
  MortalityRule,
} from "../documents/model.js";
import type { Life } from "../documents/policy.js";
import { type Conventions, conventionsOf } from "../rates/conventions.js";
import { optionalRule, requiredRule } from "../rates/rules.js";
import { withExpenseMargin } from "../rates/written-out.js";
import type { Discounting } from "./discounting.js";

/** The rule that a life takes from each section of a basis. A portfolio finds them once for all who match alike. */
export interface MatchedRules {
  readonly basis: Basis;
  readonly conventions: Conventions;
  readonly mortality: MortalityRule;
  /** Mortality then depends on the issue year. */
  readonly improves: boolean;
  readonly interest: InterestRule | undefined;
  /** On that rule, once a cell has needed it. */
  discounting: Discounting | undefined;
  readonly lapse: LapseRule | undefined;
  /** The method sets the lapses itself. */
  readonly lapsesPrescribed: boolean;
  readonly morbidity: MorbidityRule | undefined;
  readonly mortalityMargin: MarginRule["mortality"];
  readonly lapseMargin: number | undefined;
  /** With any margin on them. */
  readonly expenses: ExpenseRule | undefined;
}

/** A refusal's path is within the basis. */
export function matchedRules(basis: Basis, life: Life): MatchedRules {
  const margins = optionalRule(basis.margins, life);
  const expenses = optionalRule(basis.expenses, life);
  const mortality = requiredRule(basis.mortality, life, "mortality");
  return {
    basis,
    conventions: conventionsOf(basis),
    mortality,
    improves: mortality.improvement !== undefined,
    interest: optionalRule(basis.interest, life),
    discounting: undefined,
    lapse: optionalRule(basis.lapse, life),
    lapsesPrescribed: METHODS[basis.method].termOnly,
    morbidity: optionalRule(basis.morbidity, life),
    mortalityMargin: margins?.mortality,
    lapseMargin: margins?.lapse,
    expenses: expenses && margins?.expenses !== undefined ? withExpenseMargin(expenses)(margins) : expenses,
  };
}
