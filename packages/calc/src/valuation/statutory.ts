import { InputError } from "../base/input-error.js";
import { LIMITS } from "../base/limits.js";
import { cashValueAt } from "../cash-flows/cash-values.js";
import type { Cell } from "../cash-flows/cell.js";
import { PresentValues } from "../cash-flows/present-values.js";
import { METHODS } from "../documents/methods.js";
import type { Shock } from "../documents/policy.js";
import { isLife } from "../documents/product-kinds.js";
import { reserverByYear } from "../methods/by-year.js";
import type { Reserver } from "../methods/method-types.js";
import { netPremiumAt } from "../methods/year-values.js";
import { RowError } from "../portfolio/policy-error.js";
import { methodLimits } from "../quotes/quote-warnings.js";
import { bestEstimate, netPremiumReserve, unitValues } from "../quotes/reserves.js";
import { type ValuationPremiums, valuationPremiums } from "../quotes/valuation-premiums.js";
import type { Block } from "./block.js";
import { warnOfCell } from "./cell-warnings.js";
import type { Run, Span } from "./in-force-chunk.js";
import type { NamedBasis } from "./product-model.js";
import type { StatutoryTotals } from "./valuation-types.js";
import type { Valuer } from "./walk.js";

export interface StatutorySums extends StatutoryTotals {
  /** The total of each cohort. */
  readonly byIssueYear: Readonly<Record<number, number>>;
  readonly warnings: readonly string[];
}

export type StatutoryColumns = Readonly<Record<Exclude<keyof StatutoryTotals, "total">, Float64Array>>;

export const NO_STATUTORY: StatutoryTotals = {
  basic: 0,
  deficiency: 0,
  cashValueExcess: 0,
  total: 0,
  netPremiums: 0,
};

export const statutoryTotalAt = (columns: StatutoryColumns, row: number): number =>
  columns.basic[row]! + columns.deficiency[row]! + columns.cashValueExcess[row]!;

/** One policy's reserve, floored at 0, on a first-year and a renewal premium. */
type Reserve = (sumAssured: number, firstYear: number, renewal: number, charged: number) => number;

function exactReserve(cell: Cell, month: number, claimMonths: number): Reserve {
  const values = unitValues(new PresentValues(cell, month, claimMonths));
  return METHODS[cell.basis.method].charged === "valued"
    ? (sumAssured, _firstYear, _renewal, charged) => Math.max(0, bestEstimate(values, sumAssured, charged))
    : (sumAssured, firstYear, renewal) =>
        Math.max(0, netPremiumReserve(values, sumAssured, firstYear, renewal));
}

function meanReserve(cell: Cell, { month, claimMonths }: Run, paying: boolean): Reserve {
  const year = Math.floor((month - 1) / 12);
  const opening = exactReserve(cell, 12 * year, claimMonths);
  const closing = exactReserve(cell, 12 * year + 12, claimMonths);
  return (sumAssured, firstYear, renewal, charged) =>
    (opening(sumAssured, firstYear, renewal, charged) +
      closing(sumAssured, firstYear, renewal, charged) +
      (paying ? (year === 0 ? firstYear : renewal) : 0)) /
    2;
}

/** One policy's figures, from its sum assured and its level premium. */
type Figures = (
  sumAssured: number,
  charged: number,
) => { basic: number; deficiency: number; netPremium: number };

function levelFigures(
  cell: Cell,
  premiums: ValuationPremiums,
  run: Run,
  paying: boolean,
  mean: boolean,
): Figures {
  const { method } = cell.basis;
  const { hasDeficiency } = METHODS[method];
  const reserve = mean ? meanReserve(cell, run, paying) : exactReserve(cell, run.month, run.claimMonths);
  return (sumAssured, gross) => {
    const cap = METHODS[method].charged === "cap" ? gross : Infinity;
    const firstYear = Math.min(cap, sumAssured * premiums.firstYear);
    const renewal = Math.min(cap, sumAssured * premiums.renewal);
    const basic = reserve(sumAssured, firstYear, renewal, gross);
    const deficiency =
      hasDeficiency && gross < Math.max(firstYear, renewal)
        ? Math.max(
            0,
            reserve(sumAssured, Math.min(firstYear, gross), Math.min(renewal, gross), gross) - basic,
          )
        : 0;
    return { basic, deficiency, netPremium: run.month <= 12 ? firstYear : renewal };
  };
}

function figuresByYear(reserver: Reserver, { month }: Run, mean: boolean): Figures {
  return (sumAssured, charged) => {
    const { basic, deficiency, holding } = reserver.policy(sumAssured, charged).at({ month, mean });
    return { basic, deficiency, netPremium: netPremiumAt(holding, month) };
  };
}

export function statutoryColumns(length: number): StatutoryColumns {
  const column = (): Float64Array => new Float64Array(length);
  return { basic: column(), deficiency: column(), cashValueExcess: column(), netPremiums: column() };
}

/** Writes each policy's values in `columns`. */
export function statutoryValuer(
  block: Block,
  named: NamedBasis,
  columns: StatutoryColumns,
  shock?: Shock,
): Valuer<StatutorySums> {
  const { chunk, weight, charged } = block;
  const { method, conventions } = named.basis;
  const mean = conventions?.reserves === "mean" && isLife(block.product.kind);
  const totals = { ...NO_STATUTORY };
  const byIssueYear = new Map<number, number>();
  const warnings = new Set<string>();

  function figuresAt(figures: Figures, row: number): ReturnType<Figures> {
    try {
      return figures(chunk.sumAssured[row]!, charged[row]!);
    } catch (error) {
      throw error instanceof InputError ? new RowError(error, row) : error;
    }
  }

  function visit(cell: Cell, span: Span): void {
    const reserver = reserverByYear(cell);
    const premiums = valuationPremiums(cell);
    warnOfCell(warnings, cell, span);
    for (const limit of methodLimits(cell, premiums)) warnings.add(LIMITS[limit]);
    let total = byIssueYear.get(span.life.issueYear!) ?? 0;
    for (const run of span.runs) {
      const paying = run.paying && run.month <= cell.cover.months;
      const figures = reserver
        ? figuresByYear(reserver, run, mean)
        : levelFigures(cell, premiums, run, paying, mean);
      const cashValue = cashValueAt(cell.cashValues, run.month);
      for (let row = run.start; row < run.end; row++) {
        const { basic, deficiency, netPremium } = figuresAt(figures, row);
        const excess = Math.max(0, chunk.sumAssured[row]! * cashValue - basic - deficiency);
        totals.basic += columns.basic[row] = weight[row]! * basic;
        totals.deficiency += columns.deficiency[row] = weight[row]! * deficiency;
        totals.cashValueExcess += columns.cashValueExcess[row] = weight[row]! * excess;
        totals.netPremiums += columns.netPremiums[row] = paying ? weight[row]! * netPremium : 0;
        total += statutoryTotalAt(columns, row);
      }
    }
    for (const limit of reserver?.limits ?? []) warnings.add(LIMITS[limit]);
    byIssueYear.set(span.life.issueYear!, total);
  }

  function sums(): StatutorySums {
    const { termOnly } = METHODS[method];
    if (mean && !termOnly) warnings.add(LIMITS.meanReserves);
    if (totals.deficiency >= 1 && !termOnly) warnings.add(LIMITS.deficiency);
    const total = totals.basic + totals.deficiency + totals.cashValueExcess;
    return { ...totals, total, byIssueYear: Object.fromEntries(byIssueYear), warnings: [...warnings] };
  }

  return { named, stress: shock, visit, sums };
}
