import type { Cell } from "../cash-flows/cell.js";
import { PresentValues, renewalValue } from "../cash-flows/present-values.js";
import { premiumInYear } from "../cash-flows/renewals.js";
import type { Shock } from "../documents/policy.js";
import { isAnnuity } from "../documents/product-kinds.js";
import { yearAt } from "../methods/year-values.js";
import { type Block, needsPricing } from "./block.js";
import { CellWarnings } from "./cell-warnings.js";
import { currentDiscounting } from "./current-curve.js";
import type { Run, Span } from "./in-force-chunk.js";
import type { NamedBasis } from "./product-model.js";
import { amountsInForce, amountsIssued } from "./run-amounts.js";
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

export const isLimitedPay = ({ contract, cover }: Cell): boolean => 12 * contract.premiumYears < cover.months;

/** Profit is released against an annuity's benefits, and otherwise against the insurance in force. */
const unitBaseOf = (pv: PresentValues): number =>
  isAnnuity(pv.cell.contract.kind) ? pv.benefits() : pv.insuranceInForce();

function writeRows(
  block: Block,
  run: Run,
  pv: PresentValues,
  benefits: Float64Array,
  premiums: Float64Array,
): void {
  const { chunk, weight, charged } = block;
  const unitBenefits = pv.benefits();
  const annuity = pv.annuity();
  const renewals = pv.renewals();
  for (let row = run.start; row < run.end; row++) {
    const sumAssured = weight[row]! * chunk.sumAssured[row]!;
    benefits[row] = sumAssured * unitBenefits;
    premiums[row] = weight[row]! * charged[row]! * annuity + renewalValue(renewals, sumAssured, weight[row]);
  }
}

/** The sums are linear, so they take each run whole. Policies are visited only to write their values in any `columns`. */
export function gaapValuer(
  block: Block,
  named: NamedBasis,
  columns: GaapColumns | undefined,
  shock?: Shock,
): Valuer<GaapSums> {
  const currentCurve = currentDiscounting(named, shock);
  const inForce = amountsInForce(block);
  const issued = amountsIssued(block);
  const cohorts = new Map<number, CohortSums>();
  const warnings = new CellWarnings();

  function addAtDate(cohort: CohortSums, cell: Cell, run: Run): void {
    const { start, month, claimMonths } = run;
    const count = inForce.count[start]!;
    const sumAssured = inForce.sumAssured[start]!;
    const premiums = inForce.premiums[start]!;
    const lockedIn = PresentValues.atDate(cell, month, claimMonths);
    const current = currentCurve ? PresentValues.atDate(cell, month, claimMonths, currentCurve) : lockedIn;

    cohort.policies += run.end - start;
    cohort.sumAssured += sumAssured;
    if (isLimitedPay(cell)) cohort.limitedPaySumAssured += sumAssured;
    if (run.paying && month <= cell.cover.months)
      cohort.annualPremiums += premiumInYear(cell, yearAt(month), sumAssured, premiums, count);
    cohort.pvBenefits += sumAssured * lockedIn.benefits();
    cohort.pvPremiums += premiums * lockedIn.annuity() + renewalValue(lockedIn.renewals(), sumAssured, count);
    cohort.pvBase += sumAssured * unitBaseOf(lockedIn);
    cohort.currentPvBenefits += sumAssured * current.benefits();
    cohort.currentPvPremiums +=
      premiums * current.annuity() + renewalValue(current.renewals(), sumAssured, count);

    if (!columns) return;
    writeRows(block, run, lockedIn, columns.pvBenefits, columns.pvPremiums);
    writeRows(block, run, current, columns.currentPvBenefits, columns.currentPvPremiums);
  }

  function addAtIssue(cohort: CohortSums, cell: Cell, { runs }: Span): void {
    let count = 0;
    let sumAssured = 0;
    let premiums = 0;
    for (const { start } of runs) {
      count += issued.count[start]!;
      sumAssured += issued.sumAssured[start]!;
      premiums += issued.premiums[start]!;
    }
    const pv = new PresentValues(cell, 0);
    cohort.benefitsAtIssue += sumAssured * pv.benefits();
    cohort.premiumsAtIssue += premiums * pv.annuity() + renewalValue(pv.renewals(), sumAssured, count);
    cohort.baseAtIssue += sumAssured * unitBaseOf(pv);
  }

  function visit(cell: Cell, span: Span): void {
    warnings.visit(cell, span);
    const issueYear = span.life.issueYear!;
    let cohort = cohorts.get(issueYear);
    if (!cohort) cohorts.set(issueYear, (cohort = { issueYear, ...NO_COHORT_SUMS }));
    for (const run of span.runs) addAtDate(cohort, cell, run);
    addAtIssue(cohort, cell, span);
  }

  const sums = (): GaapSums => ({
    cohorts: [...cohorts.values()],
    warnings: [...warnings.list(), ...basisWarnings(block, named)],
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
