import type { Shock } from "../documents/policy.js";
import type { Cell } from "../cash-flows/cell.js";
import { PresentValues } from "../cash-flows/present-values.js";
import { type Block, needsPricing } from "./block.js";
import { warnOfCell } from "./cell-warnings.js";
import { currentDiscounting } from "./current-curve.js";
import type { NamedBasis } from "./product-model.js";
import type { Span } from "./in-force-chunk.js";
import type { Valuer } from "./walk.js";

/** The parts of a cohort's liability that add up over policies. The base is what profit is released against. */
export const NO_COHORT_SUMS = {
  policies: 0,
  /** How many of them stop paying before their cover ends. */
  limitedPay: 0,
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

/** Writes each policy's values in `columns`. */
export function gaapValuer(
  block: Block,
  named: NamedBasis,
  columns: GaapColumns,
  shock?: Shock,
): Valuer<GaapSums> {
  const { chunk, weight, charged } = block;
  const current = currentDiscounting(named, shock);
  const isAnnuity = block.product.kind === "annuity";
  const { pvBenefits, pvPremiums, currentPvBenefits, currentPvPremiums } = columns;
  const cohorts = new Map<number, CohortSums>();
  const warnings = new Set<string>();

  function visit(cell: Cell, span: Span): void {
    warnOfCell(warnings, cell, span);
    const issueYear = span.life.issueYear!;
    let cohort = cohorts.get(issueYear);
    if (!cohort) cohorts.set(issueYear, (cohort = { issueYear, ...NO_COHORT_SUMS }));
    const limitedPay = 12 * cell.contract.premiumYears < cell.cover.months;
    let sumsIssued = 0;
    let premiumsIssued = 0;

    for (const { start, end, month, claimMonths, paying } of span.runs) {
      const lockedIn = new PresentValues(cell, month, claimMonths);
      const benefits = lockedIn.benefits();
      const annuity = lockedIn.annuity();
      const today = current && new PresentValues(cell, month, claimMonths, current);
      const currentBenefits = today ? today.benefits() : benefits;
      const currentAnnuity = today ? today.annuity() : annuity;
      let assured = 0;
      let premiums = 0;
      for (let row = start; row < end; row++) {
        const sumAssured = weight[row]! * chunk.sumAssured[row]!;
        const premium = weight[row]! * charged[row]!;
        pvBenefits[row] = sumAssured * benefits;
        pvPremiums[row] = premium * annuity;
        currentPvBenefits[row] = sumAssured * currentBenefits;
        currentPvPremiums[row] = premium * currentAnnuity;
        assured += sumAssured;
        premiums += premium;
        sumsIssued += chunk.count[row]! * chunk.sumAssured[row]!;
        premiumsIssued += chunk.count[row]! * charged[row]!;
      }
      cohort.policies += end - start;
      if (limitedPay) cohort.limitedPay += end - start;
      if (paying && month <= cell.cover.months) cohort.annualPremiums += premiums;
      cohort.pvBenefits += assured * benefits;
      cohort.pvPremiums += premiums * annuity;
      cohort.pvBase += assured * (isAnnuity ? benefits : lockedIn.timeInForce());
      cohort.currentPvBenefits += assured * currentBenefits;
      cohort.currentPvPremiums += premiums * currentAnnuity;
    }

    const atIssue = new PresentValues(cell, 0);
    const benefits = atIssue.benefits();
    cohort.benefitsAtIssue += sumsIssued * benefits;
    cohort.premiumsAtIssue += premiumsIssued * atIssue.annuity();
    cohort.baseAtIssue += sumsIssued * (isAnnuity ? benefits : atIssue.timeInForce());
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
