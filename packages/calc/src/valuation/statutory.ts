import { LIMITS } from "../base/limits.js";
import type { Cell } from "../cash-flows/cell.js";
import type { Cover } from "../cash-flows/cover.js";
import { METHODS } from "../documents/methods.js";
import type { Shock } from "../documents/policy.js";
import { isLife } from "../documents/product-kinds.js";
import { reserverByYear } from "../methods/by-year.js";
import type { Reserver } from "../methods/method-types.js";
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

/** A life has one for each level period and set of rules, unless improvement gives each issue year its own. */
const MAX_COVERS_PRICED = 64;

/** A method's formulas on a cell. Issue years and bands that take the same rules share them. */
interface Priced {
  readonly cell: Cell;
  readonly reserver: Reserver | undefined;
  /** Where there is no `reserver`. */
  readonly premiums: ValuationPremiums | undefined;
}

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
  let pricedOn = new Map<Cover, Priced[]>();

  function priced(cell: Cell): Priced {
    let known = pricedOn.get(cell.cover);
    if (!known) pricedOn.set(cell.cover, (known = []));
    for (const each of known) {
      const { discounting, renewal, contract } = each.cell;
      const sameRates = discounting === cell.discounting && renewal === cell.renewal;
      if (sameRates && contract.premiumsPerYear === cell.contract.premiumsPerYear) return each;
    }
    const reserver = reserverByYear(cell);
    const premiums = reserver ? undefined : valuationPremiums(cell);
    for (const limit of methodLimits(cell, premiums)) warnings.add(LIMITS[limit]);
    return known[known.push({ cell, reserver, premiums }) - 1]!;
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
    warnings.visit(cell, span);
    // A new one, for the reason that `Workspace.clear` gives.
    if (span.newLife || pricedOn.size > MAX_COVERS_PRICED) pricedOn = new Map();
    const { reserver, premiums } = priced(cell);
    if (reserver) {
      for (const run of span.runs) rows.writeByYear(cell, reserver, run);
      for (const limit of reserver.limits) warnings.add(LIMITS[limit]);
    } else {
      rows.writeLevel(cell, premiums!, span);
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
