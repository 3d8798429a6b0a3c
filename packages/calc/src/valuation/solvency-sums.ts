import { InputError } from "../base/input-error.js";
import { remembered } from "../base/remembered.js";
import { cashValueAt } from "../cash-flows/cash-values.js";
import { type Cell, varied } from "../cash-flows/cell.js";
import { shareInForce } from "../cash-flows/contract.js";
import { byMonth } from "../cash-flows/contract-flows.js";
import type { Discounting } from "../cash-flows/discounting.js";
import {
  BENEFITS,
  type Figure,
  INCOME,
  maintenanceOn,
  RENEWAL_FEE_INCOME,
  RENEWAL_RATE_INCOME,
  spanColumn,
  SpanValues,
} from "../cash-flows/span-values.js";
import { MAX_MONTHS } from "../cash-flows/workspace.js";
import type { ExpenseRule } from "../documents/model.js";
import type { Shock } from "../documents/policy.js";
import { paysOnDeath } from "../documents/product-kinds.js";
import { compounded } from "../rates/curve.js";
import type { Stress } from "../rates/lapse.js";
import type { Block } from "./block.js";
import { CellWarnings } from "./cell-warnings.js";
import { currentDiscounting } from "./current-curve.js";
import { type Span, standAt } from "./in-force-chunk.js";
import type { NamedBasis } from "./product-model.js";
import { amountsInForce } from "./run-amounts.js";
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

function stressesOn(shock: Shock = {}): { risk: Rerun; stress: Stress }[] {
  const level = shock.mortality ?? 1;
  return [
    { risk: "mortality", stress: { ...shock, mortality: level * MORTALITY_UP } },
    { risk: "longevity", stress: { ...shock, mortality: level * MORTALITY_DOWN } },
    { risk: "lapseUp", stress: { ...shock, lapseStress: LAPSES_UP } },
    { risk: "lapseDown", stress: { ...shock, lapseStress: LAPSES_DOWN } },
  ];
}

const withMoreInflation = remembered((rule: ExpenseRule): ExpenseRule => ({
  ...rule,
  inflation: (rule.inflation ?? 0) + MORE_INFLATION,
}));

/** The extra inflation starts at the date, so what it adds before each policy month is taken out. */
const inflationBeforeDate = remembered((rule: ExpenseRule) =>
  byMonth((month) => compounded(MORE_INFLATION / (1 + (rule.inflation ?? 0)), month / 12)),
);

const MAINTENANCE = maintenanceOn((rule) => rule);
const INFLATED_MAINTENANCE = maintenanceOn(withMoreInflation);

/** A best estimate at each month of a span is the sum assured × the first, plus the second, less the premium × the third. */
class SolvencyUnits {
  readonly values = new SpanValues(true);
  readonly perSumAssured = spanColumn();
  readonly perPolicy = spanColumn();
  readonly income = spanColumn();
  readonly maintenance = spanColumn();
  private readonly part = spanColumn();

  open(cell: Cell, current: Discounting): void {
    const { values, perSumAssured, perPolicy, income, maintenance } = this;
    values.open(cell, current);
    values.write(BENEFITS, perSumAssured);
    values.write(MAINTENANCE, maintenance);
    for (let index = 0; index < values.count; index++) perPolicy[index] = maintenance[index]!;
    values.write(INCOME, income);
    if (!cell.renewal) return;
    this.subtract(perSumAssured, RENEWAL_RATE_INCOME, 1);
    this.subtract(perPolicy, RENEWAL_FEE_INCOME, cell.contract.policyFee);
  }

  bestEstimate(index: number, sumAssured: number, charged: number): number {
    return sumAssured * this.perSumAssured[index]! + this.perPolicy[index]! - charged * this.income[index]!;
  }

  private subtract(column: Float64Array, figure: Figure, times: number): void {
    const { values, part } = this;
    values.write(figure, part);
    for (let index = 0; index < values.count; index++) column[index]! -= times * part[index]!;
  }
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

  const inForce = amountsInForce(block);
  const units = new SolvencyUnits();
  const inflated = spanColumn();

  function addUnstressed(cell: Cell, { runs }: Span): void {
    units.open(cell, current);
    units.values.write(INFLATED_MAINTENANCE, inflated);
    const beforeDate = cell.expenses && inflationBeforeDate(cell.expenses);
    for (let index = 0; index < runs.length; index++) {
      const { start, end, month, canLapse } = runs[index]!;
      const pv = units.values.at(index);
      const cashValue = cashValueAt(cell.cashValues, month);
      const atRisk = pv.ended ? 0 : deathBenefit * shareInForce(cell.contract, month - 1);
      for (let row = start; row < end; row++) {
        const value = weight[row]! * units.bestEstimate(index, chunk.sumAssured[row]!, charged[row]!);
        const sumAssured = weight[row]! * chunk.sumAssured[row]!;
        sums.bestEstimate += bestEstimate[row] = value;
        sums.catastrophe += CATASTROPHE * Math.max(0, sumAssured * atRisk - value);
        if (canLapse) sums.massLapse += MASS_LAPSE * Math.max(0, sumAssured * cashValue - value);
      }
      if (pv.ended) continue;
      pv.addBenefitsByYear(byYear, inForce.sumAssured[start]!);
      if (!beforeDate) continue;
      const rise = (EXPENSES_UP * inflated[index]!) / beforeDate[month]! - units.maintenance[index]!;
      sums.expense += inForce.count[start]! * Math.max(0, rise);
    }
  }

  function riseUnder(stressed: Cell, { runs }: Span): number {
    units.open(stressed, current);
    let rise = 0;
    for (let index = 0; index < runs.length; index++) {
      const { start, end } = runs[index]!;
      for (let row = start; row < end; row++) {
        const value = weight[row]! * units.bestEstimate(index, chunk.sumAssured[row]!, charged[row]!);
        rise += Math.max(0, value - bestEstimate[row]!);
      }
    }
    return rise;
  }

  function visit(cell: Cell, span: Span): void {
    warnings.visit(cell, span);
    standAt(units.values, span);
    addUnstressed(cell, span);
    for (const { risk, stress } of stresses) {
      if (cell.cover.canLapse || !stress.lapseStress) sums[risk] += riseUnder(varied(cell, { stress }), span);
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

  return { named, stress: shock, byIssueYear: true, visit, sums: finished };
}
