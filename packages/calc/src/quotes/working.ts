import { allFinite } from "../base/finite.js";
import { cashValueAt } from "../cash-flows/cash-values.js";
import type { Cell } from "../cash-flows/cell.js";
import type { Contract } from "../cash-flows/contract.js";
import { policyCell } from "../cash-flows/policy-cell.js";
import { PresentValues } from "../cash-flows/present-values.js";
import { withWorkspace } from "../cash-flows/workspace.js";
import { METHODS } from "../documents/methods.js";
import { type PolicyReserves, ROUNDING } from "../methods/method-types.js";
import { premiumsByYear, reserveAtMonth } from "../methods/schedules.js";
import { premiumsOf, priceCell } from "./premiums.js";
import type { Premiums, QuoteRequest } from "./quote-types.js";
import { bestEstimate, netPremiumReserve, type UnitValues, unitValues } from "./reserves.js";
import type { Modification } from "./valuation-premiums.js";

/** One policy at one month. `benefits` is for its whole sum assured. */
interface ValuesAtMonth extends UnitValues {
  readonly month: number;
  readonly reserve: number;
  readonly deficiency: number;
  readonly cashValue: number;
  /** Under `xxx`, before any floor. */
  readonly segmented?: number;
  readonly unitary?: number;
}

/** Everything behind a quote, in the policy's own amounts. */
export interface Working {
  readonly contract: Contract;
  /** To the end of the term, or of the first year whose mortality rate is 1. */
  readonly coverMonths: number;
  readonly premiums: Premiums;
  readonly modification?: Modification;
  /** Of the cash values, where the product has them. */
  readonly adjustedPremium?: number;
  readonly values: readonly ValuesAtMonth[];
  /** By policy year. */
  readonly byYear: {
    readonly premiums: readonly number[];
    readonly netPremiums: readonly number[] | undefined;
    /** Under `xxx`, their lengths. */
    readonly segments: readonly number[] | undefined;
  };
}

/** A deficiency this small a part of the benefits is rounding in the arithmetic. */
const beyondRounding = (deficiency: number, benefits: number): number =>
  deficiency > ROUNDING * benefits ? deficiency : 0;

function valuesByYear({ cell, schedule, unitary, at }: PolicyReserves, month: number): ValuesAtMonth {
  const { basic, deficiency } = at({ month, mean: false });
  const values = unitValues(new PresentValues(cell, month));
  const benefits = schedule.sumAssured * values.benefits;
  return {
    ...values,
    benefits,
    month,
    reserve: allFinite(basic),
    deficiency: beyondRounding(deficiency, benefits),
    cashValue: 0,
    ...(unitary && { segmented: reserveAtMonth(schedule, month), unitary: reserveAtMonth(unitary, month) }),
  };
}

function valuesAt(cell: Cell, premiums: Premiums, sumAssured: number, month: number): ValuesAtMonth {
  const { method, firstYearPremium, renewalPremium, premiumCharged: charged } = premiums;
  const values = unitValues(new PresentValues(cell, month));
  const floor = METHODS[method].floored ? 0 : -Infinity;
  const reserveOn = (firstYear: number, renewal: number): number =>
    Math.max(floor, netPremiumReserve(values, sumAssured, firstYear, renewal));
  const reserve =
    METHODS[method].charged === "valued"
      ? bestEstimate(values, sumAssured, charged)
      : reserveOn(firstYearPremium, renewalPremium);
  const deficiency = METHODS[method].hasDeficiency
    ? reserveOn(Math.min(firstYearPremium, charged), Math.min(renewalPremium, charged)) - reserve
    : 0;
  const benefits = sumAssured * values.benefits;
  return {
    ...values,
    benefits,
    month,
    reserve: allFinite(reserve),
    deficiency: beyondRounding(deficiency, benefits),
    cashValue: sumAssured * cashValueAt(cell.cashValues, month),
  };
}

function scaled(
  { fullPreliminaryTerm, nineteenPay, allowance }: Modification,
  sumAssured: number,
): Modification {
  return {
    fullPreliminaryTerm: {
      firstYear: sumAssured * fullPreliminaryTerm.firstYear,
      renewal: sumAssured * fullPreliminaryTerm.renewal,
    },
    nineteenPay: nineteenPay && sumAssured * nineteenPay,
    allowance: sumAssured * allowance,
  };
}

/** The working at the given policy months, or else at every anniversary. */
export function workingOf(request: QuoteRequest, months?: readonly number[]): Working {
  const { sumAssured } = request.policy;
  return withWorkspace((workspace) => {
    const cell = policyCell(request, request.policy, workspace);
    const { priced, byYear } = priceCell(cell, request.policy);
    const coverMonths = (byYear?.cell ?? cell).cover.months;
    const premiums = premiumsOf(request, priced);
    const { modification } = priced.premiums;
    const anniversaries: number[] = [];
    for (let month = 0; month <= coverMonths; month += 12) anniversaries.push(month);
    return {
      contract: cell.contract,
      coverMonths,
      premiums,
      modification: modification && scaled(modification, sumAssured),
      adjustedPremium: cell.cashValues && sumAssured * cell.cashValues.adjustedPremium,
      values: (months ?? anniversaries).map((month) =>
        byYear ? valuesByYear(byYear, month) : valuesAt(cell, premiums, sumAssured, month),
      ),
      byYear: {
        premiums: byYear?.premiums ?? premiumsByYear(cell, sumAssured, premiums.premiumCharged),
        netPremiums: byYear?.schedule.netPremiums,
        segments: byYear?.unitary && byYear.schedule.segments.map(({ years }) => years),
      },
    };
  });
}
