import type { Shock } from "../documents/policy.js";
import { Outlook } from "../timeline/outlook.js";
import { type Block, needsPricing } from "./block.js";
import { warnOfCell } from "./cell-warnings.js";
import { currentDiscounting } from "./current-curve.js";
import type { NamedBasis } from "./product-model.js";
import { walkCells } from "./walk.js";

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

export function valueGaap(
  block: Block,
  named: NamedBasis,
  shock?: Shock,
): { sums: GaapSums; columns: GaapColumns } {
  const { chunk, weight, charged } = block;
  const current = currentDiscounting(named, shock);
  const isAnnuity = block.product.kind === "annuity";
  const column = (): Float64Array => new Float64Array(chunk.length);
  const [pvBenefits, pvPremiums, currentPvBenefits, currentPvPremiums] = [
    column(),
    column(),
    column(),
    column(),
  ];
  const cohorts = new Map<number, CohortSums>();
  const warnings = new Set<string>();

  walkCells(block, named, shock, (cell, span) => {
    warnOfCell(warnings, cell, span);
    const issueYear = span.life.issueYear!;
    let cohort = cohorts.get(issueYear);
    if (!cohort) cohorts.set(issueYear, (cohort = { issueYear, ...NO_COHORT_SUMS }));
    const limitedPay = 12 * cell.contract.premiumYears < cell.cover.months;
    let sumsIssued = 0;
    let premiumsIssued = 0;

    for (const { start, end, month, claimMonths, paying } of span.runs) {
      const lockedIn = new Outlook(cell, month, claimMonths);
      const benefits = lockedIn.benefits();
      const annuity = lockedIn.annuity();
      const today = current && new Outlook(cell, month, claimMonths, current);
      const currentBenefits = today ? today.benefits() : benefits;
      const currentAnnuity = today ? today.annuity() : annuity;
      let sums = 0;
      let premiums = 0;
      for (let row = start; row < end; row++) {
        const sumAssured = weight[row]! * chunk.sumAssured[row]!;
        const premium = weight[row]! * charged[row]!;
        pvBenefits[row] = sumAssured * benefits;
        pvPremiums[row] = premium * annuity;
        currentPvBenefits[row] = sumAssured * currentBenefits;
        currentPvPremiums[row] = premium * currentAnnuity;
        sums += sumAssured;
        premiums += premium;
        sumsIssued += chunk.count[row]! * chunk.sumAssured[row]!;
        premiumsIssued += chunk.count[row]! * charged[row]!;
      }
      cohort.policies += end - start;
      if (limitedPay) cohort.limitedPay += end - start;
      if (paying && month <= cell.cover.months) cohort.annualPremiums += premiums;
      cohort.pvBenefits += sums * benefits;
      cohort.pvPremiums += premiums * annuity;
      cohort.pvBase += sums * (isAnnuity ? benefits : lockedIn.timeInForce());
      cohort.currentPvBenefits += sums * currentBenefits;
      cohort.currentPvPremiums += premiums * currentAnnuity;
    }

    const atIssue = new Outlook(cell, 0);
    const benefits = atIssue.benefits();
    cohort.benefitsAtIssue += sumsIssued * benefits;
    cohort.premiumsAtIssue += premiumsIssued * atIssue.annuity();
    cohort.baseAtIssue += sumsIssued * (isAnnuity ? benefits : atIssue.timeInForce());
  });

  if (needsPricing(block)) {
    const { code, bases } = block.product;
    warnings.add(
      `Some ${code} policies give no annual premium, so they are charged the gross premium of basis ${bases.pricing ?? bases.gaap}.`,
    );
  }
  if (!current) {
    warnings.add(
      `Basis ${named.key} has no currentInterest, so the GAAP balance sheet is on the locked-in curve.`,
    );
  }
  if (named.basis.method !== "ldti") {
    warnings.add(
      `GAAP figures follow ldti, though the method of basis ${named.key} is ${named.basis.method}.`,
    );
  }
  return {
    sums: { cohorts: [...cohorts.values()], warnings: [...warnings] },
    columns: { pvBenefits, pvPremiums, currentPvBenefits, currentPvPremiums },
  };
}
