import { InputError } from "../base/input-error.js";
import { cashValueAt } from "../cash-flows/cash-values.js";
import type { Cell } from "../cash-flows/cell.js";
import { NO_RENEWALS } from "../cash-flows/present-values.js";
import { ANNUITY, BENEFITS, spanColumn, SpanValues } from "../cash-flows/span-values.js";
import { METHODS } from "../documents/methods.js";
import type { Reserver } from "../methods/method-types.js";
import { yearAt } from "../methods/schedules.js";
import { RowError } from "../portfolio/policy-error.js";
import { bestEstimate, netPremiumReserve, unitValues, type UnitValues } from "../quotes/reserves.js";
import type { ModifiedPremiums } from "../quotes/valuation-premiums.js";
import type { Block } from "./block.js";
import type { Run, Span } from "./in-force-chunk.js";
import type { StatutoryTotals } from "./valuation-types.js";

export type StatutoryColumns = Readonly<Record<Exclude<keyof StatutoryTotals, "total">, Float64Array>>;

export function statutoryColumns(length: number): StatutoryColumns {
  const column = (): Float64Array => new Float64Array(length);
  return { basic: column(), deficiency: column(), cashValueExcess: column(), netPremiums: column() };
}

export const statutoryTotalAt = (columns: StatutoryColumns, row: number): number =>
  columns.basic[row]! + columns.deficiency[row]! + columns.cashValueExcess[row]!;

/** Writes the statutory figures of a block's policies, a run at a time. */
export class StatutoryRows {
  private readonly opening = new ReserveUnits();
  private readonly closing = new ReserveUnits();

  constructor(
    readonly block: Block,
    readonly columns: StatutoryColumns,
    /** Mean reserves, rather than those at the month. */
    readonly mean: boolean,
  ) {}

  /** Where a first-year and a renewal premium serve the whole cell. */
  writeLevel(cell: Cell, premiums: ModifiedPremiums, { runs }: Span): void {
    const { opening, closing, mean } = this;
    opening.values.clear();
    closing.values.clear();
    for (const { month, claimMonths } of runs) {
      opening.values.add(mean ? 12 * yearAt(month) : month, claimMonths);
      if (mean) closing.values.add(12 * yearAt(month) + 12, claimMonths);
    }
    const { hasDeficiency, charged: use } = METHODS[cell.basis.method];
    opening.open(cell, use === "valued");
    if (mean) closing.open(cell, use === "valued");
    for (let index = 0; index < runs.length; index++) {
      const run = runs[index]!;
      const due =
        run.paying && run.month <= cell.cover.months
          ? run.month <= 12
            ? "firstYear"
            : "renewal"
          : undefined;
      const reserves = new LevelReserves(
        use === "valued",
        opening.at(index),
        mean ? closing.at(index) : undefined,
        due,
      );
      this.writeRun(
        run,
        reserves,
        premiums,
        use === "cap",
        hasDeficiency,
        cashValueAt(cell.cashValues, run.month),
      );
    }
  }

  private writeRun(
    run: Run,
    reserves: LevelReserves,
    premiums: ModifiedPremiums,
    capped: boolean,
    hasDeficiency: boolean,
    cashValue: number,
  ): void {
    const { chunk, charged } = this.block;
    for (let row = run.start; row < run.end; row++) {
      const sumAssured = chunk.sumAssured[row]!;
      const gross = charged[row]!;
      const cap = capped ? gross : Infinity;
      const firstYear = Math.min(cap, sumAssured * premiums.firstYear);
      const renewal = Math.min(cap, sumAssured * premiums.renewal);
      const basic = reserves.of(sumAssured, firstYear, renewal, gross);
      const onGross =
        hasDeficiency && gross < Math.max(firstYear, renewal)
          ? reserves.of(sumAssured, Math.min(firstYear, gross), Math.min(renewal, gross), gross)
          : basic;
      this.write(
        row,
        basic,
        Math.max(0, onGross - basic),
        cashValue,
        reserves.premiumDue(firstYear, renewal),
      );
    }
  }

  /** Where net premiums follow each policy's own premiums. */
  writeByYear(cell: Cell, reserver: Reserver, run: Run): void {
    const { month } = run;
    const moment = { month, mean: this.mean };
    const { chunk, charged } = this.block;
    const paying = run.paying && month <= cell.cover.months;
    const cashValue = cashValueAt(cell.cashValues, month);
    for (let row = run.start; row < run.end; row++) {
      try {
        const { basic, deficiency, netPremium } = reserver.figures(
          chunk.sumAssured[row]!,
          charged[row]!,
          moment,
        );
        this.write(row, basic, deficiency, cashValue, paying ? netPremium : 0);
      } catch (error) {
        throw error instanceof InputError ? new RowError(error, row) : error;
      }
    }
  }

  private write(row: number, basic: number, deficiency: number, cashValue: number, netPremium: number): void {
    const { block, columns } = this;
    const weight = block.weight[row]!;
    const excess = Math.max(0, block.chunk.sumAssured[row]! * cashValue - basic - deficiency);
    columns.basic[row] = weight * basic;
    columns.deficiency[row] = weight * deficiency;
    columns.cashValueExcess[row] = weight * excess;
    columns.netPremiums[row] = weight * netPremium;
  }
}

/** `unitValues`, at each of some months. */
class ReserveUnits {
  readonly values = new SpanValues(false);
  private readonly benefits = spanColumn();
  private readonly annuity = spanColumn();
  private withExpenses = false;

  open(cell: Cell, withExpenses: boolean): void {
    this.withExpenses = withExpenses;
    this.values.open(cell, undefined);
    this.values.write(BENEFITS, this.benefits);
    this.values.write(ANNUITY, this.annuity);
  }

  at(index: number): UnitValues {
    if (this.withExpenses || this.values.months[index]! < 12) return unitValues(this.values.at(index));
    return {
      benefits: this.benefits[index]!,
      firstYearAnnuity: 0,
      renewalAnnuity: this.annuity[index]!,
      expenses: 0,
      commissions: 0,
      renewalIncome: NO_RENEWALS,
    };
  }
}

/** A policy's reserve on a first-year and a renewal premium: at one month, or the mean of a year's two. */
class LevelReserves {
  constructor(
    /** It is a best estimate, on the premium that is charged. */
    readonly onCharged: boolean,
    readonly opening: UnitValues,
    readonly closing: UnitValues | undefined,
    /** The premium of the year, which a mean reserve includes. */
    readonly due: keyof ModifiedPremiums | undefined,
  ) {}

  of(sumAssured: number, firstYear: number, renewal: number, charged: number): number {
    const { opening, closing } = this;
    const reserve = this.floored(opening, sumAssured, firstYear, renewal, charged);
    if (!closing) return reserve;
    const premium = this.premiumDue(firstYear, renewal);
    return (reserve + this.floored(closing, sumAssured, firstYear, renewal, charged) + premium) / 2;
  }

  premiumDue(firstYear: number, renewal: number): number {
    return this.due === undefined ? 0 : this.due === "firstYear" ? firstYear : renewal;
  }

  private floored(
    values: UnitValues,
    sumAssured: number,
    firstYear: number,
    renewal: number,
    charged: number,
  ): number {
    return Math.max(
      0,
      this.onCharged
        ? bestEstimate(values, sumAssured, charged)
        : netPremiumReserve(values, sumAssured, firstYear, renewal),
    );
  }
}
