import type { Cell } from "../cash-flows/cell.js";
import { PresentValues, renewalValue, type RenewalValues } from "../cash-flows/present-values.js";
import { premiumInYear } from "../cash-flows/renewals.js";
import type { Shock } from "../documents/policy.js";
import { isAnnuity } from "../documents/product-kinds.js";
import { yearAt } from "../methods/year-values.js";
import { type Block, needsPricing } from "./block.js";
import { warnOfCell } from "./cell-warnings.js";
import { currentDiscounting } from "./current-curve.js";
import type { Run, Span } from "./in-force-chunk.js";
import type { NamedBasis } from "./product-model.js";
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

export function gaapColumns(length: number): GaapColumns {
  const column = (): Float64Array => new Float64Array(length);
  return {
    pvBenefits: column(),
    pvPremiums: column(),
    currentPvBenefits: column(),
    currentPvPremiums: column(),
  };
}

/** Present values for a sum assured of 1, and for premiums of 1 a year. */
interface GaapUnits {
  readonly benefits: number;
  readonly annuity: number;
  readonly renewals: RenewalValues;
}

/** What some policies add up to, each times its weight. */
interface Amounts {
  count: number;
  sumAssured: number;
  premiums: number;
}

const unitsOf = (pv: PresentValues): GaapUnits => ({
  benefits: pv.benefits(),
  annuity: pv.annuity(),
  renewals: pv.renewals(),
});

const pvBenefitsOf = (units: GaapUnits, { sumAssured }: Amounts): number => sumAssured * units.benefits;
const pvPremiumsOf = (units: GaapUnits, { count, sumAssured, premiums }: Amounts): number =>
  premiums * units.annuity + renewalValue(units.renewals, sumAssured, count);

/** Profit is released against an annuity's benefits, and otherwise against the insurance in force. */
const unitBaseOf = (pv: PresentValues): number =>
  isAnnuity(pv.cell.contract.kind) ? pv.benefits() : pv.insuranceInForce();

export const isLimitedPay = ({ contract, cover }: Cell): boolean => 12 * contract.premiumYears < cover.months;

function amountsIn({ chunk, charged }: Block, weight: Float64Array, runs: readonly Run[]): Amounts {
  const amounts = { count: 0, sumAssured: 0, premiums: 0 };
  for (const { start, end } of runs) {
    for (let row = start; row < end; row++) {
      amounts.count += weight[row]!;
      amounts.sumAssured += weight[row]! * chunk.sumAssured[row]!;
      amounts.premiums += weight[row]! * charged[row]!;
    }
  }
  return amounts;
}

function writeRows(
  block: Block,
  run: Run,
  units: GaapUnits,
  benefits: Float64Array,
  premiums: Float64Array,
): void {
  const { chunk, weight, charged } = block;
  for (let row = run.start; row < run.end; row++) {
    const amounts = {
      count: weight[row]!,
      sumAssured: weight[row]! * chunk.sumAssured[row]!,
      premiums: weight[row]! * charged[row]!,
    };
    benefits[row] = pvBenefitsOf(units, amounts);
    premiums[row] = pvPremiumsOf(units, amounts);
  }
}

/** Writes each policy's values in `columns`. */
export function gaapValuer(
  block: Block,
  named: NamedBasis,
  columns: GaapColumns,
  shock?: Shock,
): Valuer<GaapSums> {
  const currentCurve = currentDiscounting(named, shock);
  const cohorts = new Map<number, CohortSums>();
  const warnings = new Set<string>();

  function addAtDate(cohort: CohortSums, cell: Cell, run: Run): void {
    const { month, claimMonths } = run;
    const pv = PresentValues.atDate(cell, month, claimMonths);
    const lockedIn = unitsOf(pv);
    const current = currentCurve
      ? unitsOf(PresentValues.atDate(cell, month, claimMonths, currentCurve))
      : lockedIn;
    const amounts = amountsIn(block, block.weight, [run]);

    cohort.policies += run.end - run.start;
    cohort.sumAssured += amounts.sumAssured;
    if (isLimitedPay(cell)) cohort.limitedPaySumAssured += amounts.sumAssured;
    if (run.paying && month <= cell.cover.months)
      cohort.annualPremiums += premiumInYear(
        cell,
        yearAt(month),
        amounts.sumAssured,
        amounts.premiums,
        amounts.count,
      );
    cohort.pvBenefits += pvBenefitsOf(lockedIn, amounts);
    cohort.pvPremiums += pvPremiumsOf(lockedIn, amounts);
    cohort.pvBase += amounts.sumAssured * unitBaseOf(pv);
    cohort.currentPvBenefits += pvBenefitsOf(current, amounts);
    cohort.currentPvPremiums += pvPremiumsOf(current, amounts);

    writeRows(block, run, lockedIn, columns.pvBenefits, columns.pvPremiums);
    writeRows(block, run, current, columns.currentPvBenefits, columns.currentPvPremiums);
  }

  /** A mass lapse on the date does not change what was issued, so these go by `count`. */
  function addAtIssue(cohort: CohortSums, cell: Cell, { runs }: Span): void {
    const pv = new PresentValues(cell, 0);
    const units = unitsOf(pv);
    const issued = amountsIn(block, block.chunk.count, runs);
    cohort.benefitsAtIssue += pvBenefitsOf(units, issued);
    cohort.premiumsAtIssue += pvPremiumsOf(units, issued);
    cohort.baseAtIssue += issued.sumAssured * unitBaseOf(pv);
  }

  function visit(cell: Cell, span: Span): void {
    warnOfCell(warnings, cell, span);
    const issueYear = span.life.issueYear!;
    let cohort = cohorts.get(issueYear);
    if (!cohort) cohorts.set(issueYear, (cohort = { issueYear, ...NO_COHORT_SUMS }));
    for (const run of span.runs) addAtDate(cohort, cell, run);
    addAtIssue(cohort, cell, span);
  }

  const sums = (): GaapSums => ({
    cohorts: [...cohorts.values()],
    warnings: [...warnings, ...basisWarnings(block, named)],
  });
  return { named, stress: shock, visit, sums };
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
