import type { LIMITS } from "../base/limits.js";
import type { Cell } from "../cash-flows/cell.js";
import type { Moment, Schedule } from "./schedules.js";

/** One policy's statutory figures at a moment. */
export interface Reserves {
  readonly basic: number;
  readonly deficiency: number;
  /** The net premiums of the reserve that holds. */
  readonly holding: Schedule;
  /** That reserve, before any floor. */
  readonly reserve: number;
  /** Under the methods that have this floor. */
  readonly costOfInsurance?: number;
  /** Under `xxx`: the net premiums of A, from which the deficiency follows. */
  readonly minimum?: Schedule;
}

/** A run of policy years whose net premiums are one multiple of their premiums. */
export interface Segment {
  /** From 0. */
  readonly from: number;
  readonly years: number;
  /** The values at issue of what the net premiums must pay for, and of the premiums that k multiplies. */
  readonly cost: number;
  readonly premiums: number;
  readonly ratio: number;
}

/** How the expense allowance of a first segment came about. */
export interface Allowance {
  readonly alpha: number;
  readonly beta: number;
  /** Where it could limit the allowance. */
  readonly nineteenPay: number | undefined;
  readonly amount: number;
}

export interface SegmentedSchedule extends Schedule {
  readonly segments: readonly Segment[];
  readonly allowance?: Allowance | undefined;
}

/** One policy under a method whose net premium differs from year to year. */
export interface PolicyReserves {
  /** With the rates and timing that the method gives this policy. */
  readonly cell: Cell;
  /** Gₜ. */
  readonly premiums: readonly number[];
  /** Under `xxx`, the segmented one. */
  readonly schedule: SegmentedSchedule;
  readonly unitary?: SegmentedSchedule;
  at(moment: Moment): Reserves;
}

/** What a portfolio takes from a policy's `Reserves`. */
export interface Figures {
  readonly basic: number;
  readonly deficiency: number;
  /** Nₜ of the reserve that holds. */
  readonly netPremium: number;
}

/** A method's formulas on one cell. It may be used only while the cell may. */
export interface Reserver {
  /** Those that affect the policies seen so far. */
  readonly limits: ReadonlySet<keyof typeof LIMITS>;
  policy(sumAssured: number, levelPremium: number): PolicyReserves;
  /** The figures of `policy(…).at(moment)`, from sums that are taken once for the cell. */
  figures(sumAssured: number, levelPremium: number, moment: Moment): Figures;
}

/** Relative. It keeps rounding from deciding a comparison of two amounts that are equal on paper. */
export const ROUNDING = 1e-12;
