/** Regulation XXX's segments and their net premiums, and the rates that they are on. */
import { InputError } from "../base/input-error.js";
import type { LIMITS } from "../base/limits.js";
import { type Cell, varied } from "../cash-flows/cell.js";
import { tableExtent } from "../rates/rate-cells.js";
import { type Allowance, ROUNDING, type Segment, type SegmentedSchedule } from "./method-types.js";
import { premiumAfterFirstYear, twentyPayLife } from "./nineteen-pay.js";
import { sumBetween, weightedSum, type YearValues } from "../cash-flows/year-values.js";
import { atLatest, costOfInsurance, isPaidAhead, type Moment, yearAt } from "./schedules.js";

/** A premium may outgrow mortality by this much without starting a segment. */
const TOLERANCE = 1.01;
/** Of the sum assured: the unitary reserve holds only if it is greater by more than this. */
export const TIE = 1e-9;

/** Whether a segment starts at a year whose gₜ is `growth` times that of the year before. */
export function breaksAt(year: number, growth: number, rates: readonly number[]): boolean {
  return growth > TOLERANCE * Math.max(1, rates[year]! / rates[year - 1]!) * (1 + ROUNDING);
}

/** The years from `from` on at which a segment starts. */
export function breaksIn(premiums: readonly number[], rates: readonly number[], from: number): number[] {
  const breaks: number[] = [];
  for (let year = from; year < premiums.length; year++)
    if (breaksAt(year, premiums[year]! / premiums[year - 1]!, rates)) breaks.push(year);
  return breaks;
}

/** gₜ. */
export function lessFee(premiums: readonly number[], { contract: { policyFee } }: Cell): number[] {
  const year = premiums.findIndex((premium) => !(premium > policyFee));
  if (year < 0) return premiums.map((premium) => premium - policyFee);
  throw InputError.at(
    "method",
    `Under xxx every premium must be above the policy fee of ${policyFee}, and that of policy year ${year + 1} is ${premiums[year]}. ` +
      "Correct the policy's annual premium, or the product's policyFee or renewalRates.",
  );
}

/** q. */
export function ratesOf({ rules, cover, basis, life }: Cell): readonly number[] {
  const { rates } = cover.yearlyMortality;
  const year = rates.indexOf(0);
  if (year < 0 || 12 * year >= cover.months) return rates;
  throw InputError.at(
    `mortality[${basis.mortality.indexOf(rules.mortality)}]`,
    `Under xxx every mortality rate must be above 0, and that at age ${life.issueAge + year} is 0. Correct the table or its factors.`,
  );
}

function allowanceOf(
  { claims, annuities, years }: YearValues,
  end: number,
  sumAssured: number,
  limit: () => number,
): Allowance | undefined {
  if (Math.min(end, years) === 1) return undefined;
  const alpha = (sumAssured * claims[0]!) / annuities[0]!;
  const beta = (sumAssured * sumBetween(claims, 1, end)) / sumBetween(annuities, 1, end);
  const nineteenPay = beta > alpha ? sumAssured * limit() : undefined;
  return { alpha, beta, nineteenPay, amount: Math.max(0, Math.min(beta, nineteenPay ?? Infinity) - alpha) };
}

/** The net premiums of the segments that start at year 0 and at each of `breaks`. */
export function scheduleOf(
  values: YearValues,
  g: readonly number[],
  breaks: readonly number[],
  sumAssured: number,
  limit: () => number,
): SegmentedSchedule {
  const allowance = allowanceOf(values, breaks[0] ?? g.length, sumAssured, limit);
  const netPremiums: number[] = [];
  const segments = [0, ...breaks].map((from, index): Segment => {
    const end = breaks[index] ?? g.length;
    const expenses = from === 0 && allowance ? allowance.amount * values.annuities[0]! : 0;
    const cost = sumAssured * sumBetween(values.claims, from, end) + expenses;
    const premiums = weightedSum(g, values.annuities, from, end);
    const ratio = premiums && cost / premiums;
    for (let year = from; year < end; year++) netPremiums.push(ratio * g[year]!);
    return { from, years: end - from, cost, premiums, ratio };
  });
  netPremiums[0]! -= allowance?.amount ?? 0;
  return { values, sumAssured, netPremiums, segments, allowance };
}

/** What the policies of a cell have in common. */
export interface XxxTerms {
  readonly base: Cell;
  readonly selectRates: readonly number[];
  readonly limits: ReadonlySet<keyof typeof LIMITS>;
  /** With ultimate rates from a year on, and perhaps with X factors before it. */
  cellOn(ultimateFrom: number | undefined, withXFactors?: true): Cell;
  /** P₁₉ and the cost of insurance, for a sum assured of 1. */
  readonly nineteenPay: () => number;
  unitCost(moment: Moment): number;
  /** Adds to `limits` for a policy's schedules. */
  noteLimits(cell: Cell, schedules: readonly SegmentedSchedule[]): void;
}

export function xxxTermsOf(base: Cell): XxxTerms {
  const limits = new Set<keyof typeof LIMITS>();
  const { premiumsPerYear } = base.contract;
  const { table } = base.rules.mortality;
  const selectRates = ratesOf(base);

  const cells = new Map<number, Cell>();
  function cellOn(ultimateFrom: number | undefined, withXFactors?: true): Cell {
    if (ultimateFrom === undefined && !withXFactors) return base;
    const key = 2 * (ultimateFrom ?? -1) + (withXFactors ? 1 : 0);
    if (!cells.has(key)) cells.set(key, varied(base, { prescribed: { ultimateFrom, withXFactors } }));
    return cells.get(key)!;
  }

  let wholeLife: { premium: number; closed: boolean } | undefined;
  function nineteenPay(): number {
    if (!wholeLife) {
      const cell = twentyPayLife(base);
      wholeLife = { premium: premiumAfterFirstYear(cell), closed: cell.cover.closed };
    }
    return wholeLife.premium;
  }

  // Some tables have select rates for younger lives than their ultimate rates, and those years are past.
  const firstUltimateYear = Math.max(0, tableExtent(table).firstAge - base.life.issueAge);
  const unitCost = atLatest((moment) =>
    isPaidAhead(moment, premiumsPerYear)
      ? costOfInsurance(cellOn(Math.min(firstUltimateYear, yearAt(moment.month))), moment, premiumsPerYear)
      : 0,
  );

  function noteLimits(cell: Cell, schedules: readonly SegmentedSchedule[]): void {
    const isLimited = ({ allowance }: SegmentedSchedule): boolean =>
      !!allowance && allowance.beta > (allowance.nineteenPay ?? Infinity);
    if (cell.cover.closed || (wholeLife?.closed && schedules.some(isLimited))) limits.add("closedTable");
  }
  return { base, selectRates, limits, cellOn, nineteenPay, unitCost, noteLimits };
}
