import { log1p } from "../math/log.js";
import type { Conventions } from "../rates/conventions.js";
import { monthlyEquivalent } from "../rates/lapse.js";
import type { Workspace } from "./workspace.js";

/** The chance of dying in each policy month, for a life alive at its start. */
export interface MonthlyMortality {
  readonly rates: Float64Array;
  /** The month's force of mortality where it is constant; `UNIFORM` where deaths are spread evenly. */
  readonly forces: Float64Array | undefined;
}

export const UNIFORM = -1;

/** `yearly` may hold one year more than `years`, for the last month under `ageAt: month-end`. */
export function monthlyMortality(
  yearly: readonly number[],
  years: number,
  { fractionalAges, ageAt }: Conventions,
  workspace: Workspace,
): MonthlyMortality {
  const rates = workspace.months();
  const forces = fractionalAges === "constant-force" ? workspace.months() : undefined;
  for (let year = 0; year < yearly.length; year++) {
    const q = yearly[year]!;
    const first = 12 * year;
    const last = year < years ? first + 12 : first + 1;
    const constant = forces !== undefined && q < 1;
    if (constant) {
      const rate = monthlyEquivalent(q);
      const force = -log1p(-q) / 12;
      for (let month = first; month < last; month++) {
        rates[month] = rate;
        forces[month] = force;
      }
    } else {
      for (let month = first; month < last; month++) rates[month] = q / (12 - (month - first) * q);
      forces?.fill(UNIFORM, first, last);
    }
    if (ageAt === "month-end" && year > 0) {
      rates[first - 1] = rates[first]!;
      if (forces) forces[first - 1] = forces[first]!;
    }
  }
  return { rates, forces };
}
