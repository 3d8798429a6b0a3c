import { LIMITS } from "../base/limits.js";
import type { Cell } from "../cash-flows/cell.js";
import { METHODS } from "../documents/methods.js";
import type { Shock } from "../documents/policy.js";
import { isLife } from "../documents/product-kinds.js";
import { reserverByYear } from "../methods/by-year.js";
import { methodLimits } from "../quotes/quote-warnings.js";
import { type ValuationPremiums, valuationPremiums } from "../quotes/valuation-premiums.js";
import type { Block } from "./block.js";
import { CellWarnings } from "./cell-warnings.js";
import type { Span } from "./in-force-chunk.js";
import type { NamedBasis } from "./product-model.js";
import { type StatutoryColumns, StatutoryRows } from "./statutory-rows.js";
import type { StatutoryTotals } from "./valuation-types.js";
import type { Valuer } from "./walk.js";

export interface StatutorySums extends StatutoryTotals {
  /** The total of each cohort. */
  readonly byIssueYear: Readonly<Record<number, number>>;
  readonly warnings: readonly string[];
}

export const NO_STATUTORY: StatutoryTotals = {
  basic: 0,
  deficiency: 0,
  cashValueExcess: 0,
  total: 0,
  netPremiums: 0,
};

/** A life has one cell for each premium frequency. */
const PREMIUMS_KEPT = 5;

/** Writes each policy's values in `columns`, which another valuer may write over once this one has visited a span. */
export function statutoryValuer(
  block: Block,
  named: NamedBasis,
  columns: StatutoryColumns,
  shock?: Shock,
): Valuer<StatutorySums> {
  const { method, conventions } = named.basis;
  const mean = conventions?.reserves === "mean" && isLife(block.product.kind);
  const rows = new StatutoryRows(block, columns, mean);
  const totals = { ...NO_STATUTORY };
  const byIssueYear = new Map<number, { total: number }>();
  const warnings = new CellWarnings();
  const priced: { readonly cell: Cell; readonly premiums: ValuationPremiums }[] = [];

  /** Issue years that take the same rules have the same net premiums. */
  function premiumsOf(cell: Cell): ValuationPremiums {
    for (const { cell: known, premiums } of priced) {
      const sameRates = known.cover === cell.cover && known.discounting === cell.discounting;
      if (sameRates && known.contract.premiumsPerYear === cell.contract.premiumsPerYear) return premiums;
    }
    const premiums = valuationPremiums(cell);
    for (const limit of methodLimits(cell, premiums)) warnings.add(LIMITS[limit]);
    if (priced.unshift({ cell, premiums }) > PREMIUMS_KEPT) priced.pop();
    return premiums;
  }

  function addUp({ life, runs }: Span): void {
    let basic = 0;
    let deficiency = 0;
    let cashValueExcess = 0;
    let netPremiums = 0;
    for (const { start, end } of runs) {
      for (let row = start; row < end; row++) {
        basic += columns.basic[row]!;
        deficiency += columns.deficiency[row]!;
        cashValueExcess += columns.cashValueExcess[row]!;
        netPremiums += columns.netPremiums[row]!;
      }
    }
    totals.basic += basic;
    totals.deficiency += deficiency;
    totals.cashValueExcess += cashValueExcess;
    totals.netPremiums += netPremiums;
    let cohort = byIssueYear.get(life.issueYear!);
    if (!cohort) byIssueYear.set(life.issueYear!, (cohort = { total: 0 }));
    cohort.total += basic + deficiency + cashValueExcess;
  }

  function visit(cell: Cell, span: Span): void {
    const reserver = reserverByYear(cell);
    warnings.visit(cell, span);
    const premiums = premiumsOf(cell);
    if (reserver) {
      for (const run of span.runs) rows.writeByYear(cell, reserver, run);
      for (const limit of reserver.limits) warnings.add(LIMITS[limit]);
    } else {
      for (const run of span.runs) rows.writeLevel(cell, premiums, run);
    }
    addUp(span);
  }

  function sums(): StatutorySums {
    const { termOnly } = METHODS[method];
    if (mean && !termOnly) warnings.add(LIMITS.meanReserves);
    if (totals.deficiency >= 1 && !termOnly) warnings.add(LIMITS.deficiency);
    return {
      ...totals,
      total: totals.basic + totals.deficiency + totals.cashValueExcess,
      byIssueYear: Object.fromEntries([...byIssueYear].map(([year, { total }]) => [year, total])),
      warnings: warnings.list(),
    };
  }

  return { named, stress: shock, visit, sums };
}
