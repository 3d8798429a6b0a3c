import type { Cell } from "../cash-flows/cell.js";
import type { Discounting } from "../cash-flows/discounting.js";
import type { Shock } from "../documents/policy.js";
import { type Block, needsPricing } from "./block.js";
import { CellWarnings } from "./cell-warnings.js";
import { currentDiscounting } from "./current-curve.js";
import { type GaapSpans, gaapSpansOf } from "./gaap-span.js";
import type { Span } from "./in-force-chunk.js";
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

/** Policies are visited only to write their values in any `columns`. */
class GaapValuer implements Valuer<GaapSums> {
  readonly byIssueYear: boolean;
  private readonly currentCurve: Discounting | undefined;
  private readonly spans: GaapSpans;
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
    this.spans = gaapSpansOf(block);
  }

  visit(cell: Cell, span: Span): void {
    const { spans, currentCurve, columns } = this;
    this.warnings.visit(cell, span);
    const lockedIn = spans.of(cell, span, undefined);
    const current = currentCurve ? spans.of(cell, span, currentCurve) : lockedIn;

    const issueYear = span.life.issueYear!;
    let cohort = this.cohorts.get(issueYear);
    if (!cohort) this.cohorts.set(issueYear, (cohort = Object.assign({ issueYear }, NO_COHORT_SUMS)));
    cohort.policies += lockedIn.policies;
    cohort.sumAssured += lockedIn.sumAssured;
    if (isLimitedPay(cell)) cohort.limitedPaySumAssured += lockedIn.sumAssured;
    cohort.annualPremiums += lockedIn.annualPremiums;
    cohort.pvBenefits += lockedIn.pvBenefits;
    cohort.pvPremiums += lockedIn.pvPremiums;
    cohort.pvBase += lockedIn.pvBase;
    cohort.currentPvBenefits += current.pvBenefits;
    cohort.currentPvPremiums += current.pvPremiums;
    cohort.benefitsAtIssue += lockedIn.benefitsAtIssue;
    cohort.premiumsAtIssue += lockedIn.premiumsAtIssue;
    cohort.baseAtIssue += lockedIn.baseAtIssue;

    if (!columns) return;
    lockedIn.writeRows(span, columns.pvBenefits, columns.pvPremiums);
    if (columns.currentPvBenefits && columns.currentPvPremiums)
      current.writeRows(span, columns.currentPvBenefits, columns.currentPvPremiums);
  }

  sums(): GaapSums {
    return {
      cohorts: [...this.cohorts.values()],
      warnings: [...this.warnings.list(), ...basisWarnings(this.block, this.named)],
    };
  }
}

export const gaapValuer = (
  block: Block,
  named: NamedBasis,
  columns: LockedInColumns | undefined,
  shock?: Shock,
): Valuer<GaapSums> => new GaapValuer(block, named, columns, shock);

function basisWarnings(block: Block, named: NamedBasis): string[] {
  const warnings: string[] = [];
  if (needsPricing(block)) {
    const { code, bases } = block.product;
    warnings.push(
      `Some ${code} policies give no annual premium, so they are charged the gross premium of basis ${bases.pricing ?? bases.gaap}.`,
    );
  }
  if (block.chargedNet) {
    warnings.push(
      `The gross premium of some ${block.product.code} policies equals the net premium, because their pricing basis has no pricing section and no expenses for them.`,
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
