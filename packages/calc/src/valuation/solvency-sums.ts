import { InputError } from "../base/input-error.js";
import { remembered } from "../base/remembered.js";
import { cashValueAt } from "../cash-flows/cash-values.js";
import { type Cell, varied } from "../cash-flows/cell.js";
import { shareInForce } from "../cash-flows/contract.js";
import type { Discounting } from "../cash-flows/discounting.js";
import { PresentValues, renewalValue } from "../cash-flows/present-values.js";
import { MAX_MONTHS } from "../cash-flows/workspace.js";
import type { ExpenseRule } from "../documents/model.js";
import type { Shock } from "../documents/policy.js";
import { paysOnDeath } from "../documents/product-kinds.js";
import { compounded } from "../rates/curve.js";
import type { Stress } from "../rates/lapse.js";
import type { Block } from "./block.js";
import { CellWarnings } from "./cell-warnings.js";
import { currentDiscounting } from "./current-curve.js";
import type { Span } from "./in-force-chunk.js";
import type { NamedBasis } from "./product-model.js";
import type { Valuer } from "./walk.js";

/** The standard formula's life stresses: Articles 137 to 143 of Delegated Regulation (EU) 2015/35. */
const MORTALITY_UP = 1.15;
const MORTALITY_DOWN = 0.8;
const LAPSES_UP = { factor: 1.5, largestFall: 0 };
const LAPSES_DOWN = { factor: 0.5, largestFall: 0.2 };
const MASS_LAPSE = 0.4;
const EXPENSES_UP = 1.1;
const MORE_INFLATION = 0.01;
const CATASTROPHE = 0.0015;

/** The best estimate, and under each stress the sum over policies of any rise in it. */
export const NO_SOLVENCY_SUMS = {
  bestEstimate: 0,
  mortality: 0,
  longevity: 0,
  expense: 0,
  lapseUp: 0,
  lapseDown: 0,
  massLapse: 0,
  catastrophe: 0,
};

export type SolvencySums = Readonly<typeof NO_SOLVENCY_SUMS> & {
  /** For each year from the date, the value at the date of the benefits paid in it. */
  readonly benefitsByYear: readonly number[];
  readonly warnings: readonly string[];
};

type Rerun = "mortality" | "longevity" | "lapseUp" | "lapseDown";

function stressesOn(shock: Shock = {}): [Rerun, Stress][] {
  const level = shock.mortality ?? 1;
  return [
    ["mortality", { ...shock, mortality: level * MORTALITY_UP }],
    ["longevity", { ...shock, mortality: level * MORTALITY_DOWN }],
    ["lapseUp", { ...shock, lapseStress: LAPSES_UP }],
    ["lapseDown", { ...shock, lapseStress: LAPSES_DOWN }],
  ];
}

const withMoreInflation = remembered((rule: ExpenseRule): ExpenseRule => ({
  ...rule,
  inflation: (rule.inflation ?? 0) + MORE_INFLATION,
}));

/** The rise in one policy's expenses. The extra inflation starts at the date, so what came before is taken out. */
function expenseRise(pv: PresentValues): number {
  const rule = pv.cell.expenses;
  if (!rule?.perPolicy) return 0;
  const beforeDate = compounded(MORE_INFLATION / (1 + (rule.inflation ?? 0)), pv.month / 12);
  return (EXPENSES_UP * pv.maintenance(withMoreInflation(rule))) / beforeDate - pv.maintenance();
}

export function solvencyDiscounting(named: NamedBasis, shock?: Shock): Discounting {
  const current = currentDiscounting(named, shock);
  if (current) return current;
  throw InputError.at(
    `bases.${named.key}.currentInterest`,
    "Solvency II is valued on the curve at the valuation date. Give this basis a currentInterest.",
  );
}

/** Writes each policy's value in `bestEstimate`. */
export function solvencyValuer(
  block: Block,
  named: NamedBasis,
  bestEstimate: Float64Array,
  shock?: Shock,
): Valuer<SolvencySums> {
  const { chunk, weight, charged } = block;
  const current = solvencyDiscounting(named, shock);
  const stresses = stressesOn(shock);
  const deathBenefit = paysOnDeath(block.product.kind) ? 1 : 0;
  const byYear = new Float64Array(MAX_MONTHS / 12 + 1);
  const sums = { ...NO_SOLVENCY_SUMS };
  const warnings = new CellWarnings();

  const rowValues = (pv: PresentValues): ((row: number) => number) => {
    const benefits = pv.benefits();
    const expenses = pv.expenses();
    const income = pv.annuity() - pv.commissions();
    const renewals = pv.renewalIncome();
    return (row) => {
      const sumAssured = chunk.sumAssured[row]!;
      return (
        weight[row]! *
        (sumAssured * benefits + expenses - charged[row]! * income - renewalValue(renewals, sumAssured))
      );
    };
  };

  function visit(cell: Cell, span: Span): void {
    warnings.visit(cell, span);
    const { cover } = cell;
    const stressed = stresses
      .filter(([, stress]) => cover.canLapse || !stress.lapseStress)
      .map(([risk, stress]) => ({ risk, cell: varied(cell, { stress }) }));

    for (const { start, end, month, claimMonths, canLapse } of span.runs) {
      const pv = PresentValues.atDate(cell, month, claimMonths, current);
      const valueOf = rowValues(pv);
      const expenses = Math.max(0, expenseRise(pv));
      const cashValue = cashValueAt(cell.cashValues, month);
      const atRisk = pv.ended ? 0 : deathBenefit * shareInForce(cell.contract, month - 1);
      let sumsAssured = 0;
      for (let row = start; row < end; row++) {
        const value = (bestEstimate[row] = valueOf(row));
        const sumAssured = weight[row]! * chunk.sumAssured[row]!;
        sumsAssured += sumAssured;
        sums.bestEstimate += value;
        sums.expense += weight[row]! * expenses;
        sums.catastrophe += CATASTROPHE * Math.max(0, sumAssured * atRisk - value);
        if (canLapse) sums.massLapse += MASS_LAPSE * Math.max(0, sumAssured * cashValue - value);
      }
      pv.addBenefitsByYear(byYear, sumsAssured);
      for (const each of stressed) {
        const stressedValueOf = rowValues(PresentValues.atDate(each.cell, month, claimMonths, current));
        let rise = 0;
        for (let row = start; row < end; row++)
          rise += Math.max(0, stressedValueOf(row) - bestEstimate[row]!);
        sums[each.risk] += rise;
      }
    }
  }

  function finished(): SolvencySums {
    const { key, basis } = named;
    if (basis.method !== "best-estimate") {
      warnings.add(
        `Solvency II figures are best estimates, though the method of basis ${key} is ${basis.method}.`,
      );
    }
    const benefitsByYear = [...byYear.subarray(0, byYear.findLastIndex((value) => value !== 0) + 1)];
    return { ...sums, benefitsByYear, warnings: warnings.list() };
  }

  return { named, stress: shock, visit, sums: finished };
}
