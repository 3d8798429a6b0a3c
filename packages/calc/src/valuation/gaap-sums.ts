import type { Cell } from "../cash-flows/cell.js";
import type { Discounting } from "../cash-flows/discounting.js";
import { premiumInYear } from "../cash-flows/renewals.js";
import {
  ANNUITY,
  BENEFITS,
  INSURANCE_IN_FORCE,
  RENEWAL_FEE,
  RENEWAL_RATES,
  spanColumn,
  SpanValues,
} from "../cash-flows/span-values.js";
import type { Shock } from "../documents/policy.js";
import { isAnnuity } from "../documents/product-kinds.js";
import { yearAt } from "../methods/year-values.js";
import { type Block, needsPricing } from "./block.js";
import { CellWarnings } from "./cell-warnings.js";
import { currentDiscounting } from "./current-curve.js";
import { type Span, standAt } from "./in-force-chunk.js";
import type { NamedBasis } from "./product-model.js";
import { amountsInForce, amountsIssued, type RunAmounts } from "./run-amounts.js";
import type { Valuer } from "./walk.js";

/** The parts of a cohort's liability that add up over policies. The base is what profit is released against. */
export const NO_COHORT_SUMS = {
  policies: 0,
  sumAssured: 0,
  /** That of the policies which stop paying before their cover ends. */
  limitedPaySumAssured: 0,
  annualPremiums: 0,
  pvBenefits: 0,
  pvPremiums: 0,
  pvBase: 0,
  currentPvBenefits: 0,
  currentPvPremiums: 0,
  benefitsAtIssue: 0,
  premiumsAtIssue: 0,
  baseAtIssue: 0,
};

export type CohortSums = typeof NO_COHORT_SUMS & { readonly issueYear: number };

export interface GaapSums {
  readonly cohorts: readonly Readonly<CohortSums>[];
  readonly warnings: readonly string[];
}

export type GaapColumns = Readonly<
  Record<"pvBenefits" | "pvPremiums" | "currentPvBenefits" | "currentPvPremiums", Float64Array>
>;

export type LockedInColumns = Pick<GaapColumns, "pvBenefits" | "pvPremiums"> & Partial<GaapColumns>;

export function gaapColumns(length: number): GaapColumns {
  const column = (): Float64Array => new Float64Array(length);
  return {
    pvBenefits: column(),
    pvPremiums: column(),
    currentPvBenefits: column(),
    currentPvPremiums: column(),
  };
}

export const isLimitedPay = ({ contract, cover }: Cell): boolean => 12 * contract.premiumYears < cover.months;

/** A cell's present values at each of some months: for a sum assured of 1, and for premiums and a fee of 1 a year. */
class GaapUnits {
  readonly values = new SpanValues(true);
  readonly benefits = spanColumn();
  private readonly annuity = spanColumn();
  private readonly renewalRates = spanColumn();
  private readonly renewalFee = spanColumn();
  private renews = false;
  private policyFee = 0;

  open(cell: Cell, current: Discounting | undefined): void {
    const { values } = this;
    values.open(cell, current);
    values.write(BENEFITS, this.benefits);
    values.write(ANNUITY, this.annuity);
    this.renews = cell.renewal !== undefined;
    if (!this.renews) return;
    this.policyFee = cell.contract.policyFee;
    values.write(RENEWAL_RATES, this.renewalRates);
    values.write(RENEWAL_FEE, this.renewalFee);
  }

  pvPremiums(index: number, count: number, sumAssured: number, premiums: number): number {
    const level = premiums * this.annuity[index]!;
    if (!this.renews) return level;
    return (
      level + (sumAssured * this.renewalRates[index]! + count * this.policyFee * this.renewalFee[index]!)
    );
  }
}

/** The sums are linear, so they take each run whole. Policies are visited only to write their values in any `columns`. */
class GaapValuer implements Valuer<GaapSums> {
  readonly byIssueYear: boolean;
  private readonly currentCurve: Discounting | undefined;
  private readonly inForce: RunAmounts;
  private readonly issued: RunAmounts;
  private readonly lockedIn = new GaapUnits();
  private readonly current: GaapUnits;
  /** What profit is released against: an annuity's benefits, and otherwise the insurance in force. */
  private readonly base = spanColumn();
  private readonly cohorts = new Map<number, CohortSums>();
  private readonly warnings = new CellWarnings();

  constructor(
    private readonly block: Block,
    readonly named: NamedBasis,
    private readonly columns: LockedInColumns | undefined,
    readonly stress: Shock | undefined,
  ) {
    this.currentCurve = currentDiscounting(named, stress);
    this.byIssueYear = this.currentCurve !== undefined;
    this.inForce = amountsInForce(block);
    this.issued = amountsIssued(block);
    this.current = this.currentCurve ? new GaapUnits() : this.lockedIn;
  }

  visit(cell: Cell, span: Span): void {
    const { lockedIn, current, currentCurve, columns } = this;
    this.warnings.visit(cell, span);
    standAt(lockedIn.values, span);
    lockedIn.values.add(0);
    lockedIn.open(cell, undefined);
    lockedIn.values.write(isAnnuity(cell.contract.kind) ? BENEFITS : INSURANCE_IN_FORCE, this.base);
    if (currentCurve) {
      standAt(current.values, span);
      current.open(cell, currentCurve);
    }

    const issueYear = span.life.issueYear!;
    let cohort = this.cohorts.get(issueYear);
    if (!cohort) this.cohorts.set(issueYear, (cohort = Object.assign({ issueYear }, NO_COHORT_SUMS)));
    this.addRuns(cohort, cell, span);
    if (!columns) return;
    writeRows(this.block, span, lockedIn, columns.pvBenefits, columns.pvPremiums);
    if (columns.currentPvBenefits && columns.currentPvPremiums)
      writeRows(this.block, span, current, columns.currentPvBenefits, columns.currentPvPremiums);
  }

  sums(): GaapSums {
    return {
      cohorts: [...this.cohorts.values()],
      warnings: [...this.warnings.list(), ...basisWarnings(this.block, this.named)],
    };
  }

  private addRuns(cohort: CohortSums, cell: Cell, { runs }: Span): void {
    const { inForce, issued, lockedIn, current, base } = this;
    const limitedPay = isLimitedPay(cell);
    const atIssue = runs.length;
    let countIssued = 0;
    let sumIssued = 0;
    let premiumsIssued = 0;
    for (let index = 0; index < runs.length; index++) {
      const { start, end, month, paying } = runs[index]!;
      const count = inForce.count[start]!;
      const sumAssured = inForce.sumAssured[start]!;
      const premiums = inForce.premiums[start]!;
      cohort.policies += end - start;
      cohort.sumAssured += sumAssured;
      if (limitedPay) cohort.limitedPaySumAssured += sumAssured;
      if (paying && month <= cell.cover.months)
        cohort.annualPremiums += cell.renewal
          ? premiumInYear(cell, yearAt(month), sumAssured, premiums, count)
          : premiums;
      cohort.pvBenefits += sumAssured * lockedIn.benefits[index]!;
      cohort.pvPremiums += lockedIn.pvPremiums(index, count, sumAssured, premiums);
      cohort.pvBase += sumAssured * base[index]!;
      cohort.currentPvBenefits += sumAssured * current.benefits[index]!;
      cohort.currentPvPremiums += current.pvPremiums(index, count, sumAssured, premiums);
      countIssued += issued.count[start]!;
      sumIssued += issued.sumAssured[start]!;
      premiumsIssued += issued.premiums[start]!;
    }
    cohort.benefitsAtIssue += sumIssued * lockedIn.benefits[atIssue]!;
    cohort.premiumsAtIssue += lockedIn.pvPremiums(atIssue, countIssued, sumIssued, premiumsIssued);
    cohort.baseAtIssue += sumIssued * base[atIssue]!;
  }
}

export const gaapValuer = (
  block: Block,
  named: NamedBasis,
  columns: LockedInColumns | undefined,
  shock?: Shock,
): Valuer<GaapSums> => new GaapValuer(block, named, columns, shock);

function writeRows(
  block: Block,
  { runs }: Span,
  units: GaapUnits,
  benefits: Float64Array,
  premiums: Float64Array,
): void {
  const { weight, charged } = block;
  const amounts = block.chunk.sumAssured;
  for (let index = 0; index < runs.length; index++) {
    const { start, end } = runs[index]!;
    for (let row = start; row < end; row++) {
      const count = weight[row]!;
      const sumAssured = count * amounts[row]!;
      benefits[row] = sumAssured * units.benefits[index]!;
      premiums[row] = units.pvPremiums(index, count, sumAssured, count * charged[row]!);
    }
  }
}

function basisWarnings(block: Block, named: NamedBasis): string[] {
  const warnings: string[] = [];
  if (needsPricing(block)) {
    const { code, bases } = block.product;
    warnings.push(
      `Some ${code} policies give no annual premium, so they are charged the gross premium of basis ${bases.pricing ?? bases.gaap}.`,
    );
  }
  if (!named.basis.currentInterest) {
    warnings.push(
      `Basis ${named.key} has no currentInterest, so the GAAP balance sheet is on the locked-in curve.`,
    );
  }
  if (named.basis.method !== "ldti") {
    warnings.push(
      `GAAP figures follow ldti, though the method of basis ${named.key} is ${named.basis.method}.`,
    );
  }
  return warnings;
}
