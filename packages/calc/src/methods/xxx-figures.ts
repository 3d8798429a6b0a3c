/**
 * Regulation XXX for the many policies of a cell. A policy's gₜ is its level premium less the fee, and after that its
 * sum assured × rₜ. So its segments are one of two sets, by whether the first renewal starts one. And only the net
 * premiums of the first segment depend on the level premium: the rest are in proportion to the sum assured.
 */
import type { Cell } from "../cash-flows/cell.js";
import type { Reserver, SegmentedSchedule } from "./method-types.js";
import { breaksAt, breaksIn, lessFee, ratesOf, scheduleOf, TIE, type XxxTerms } from "./xxx-segments.js";
import { sumBetween, weightedSum, type YearValues, yearValuesOf } from "../cash-flows/year-values.js";
import {
  netPremiumAt,
  premiumsByYear,
  renewalRatesOf,
  reserveAt,
  type Schedule,
  yearAt,
} from "./schedules.js";

/** The schedule of a sum assured of 1, which is rewritten for one policy after another. */
class ScaledSchedule implements Schedule {
  sumAssured = NaN;
  renewals = NaN;
  readonly netPremiums: number[];
  readonly unit: SegmentedSchedule;
  /** Where the level period and the first segment end, and the values at issue of gₜ up to each. */
  private readonly levelEnd: number;
  private readonly end: number;
  private readonly level: number;
  private readonly renewed: number;
  /** Of the later segments, for a sum assured of 1: the value at issue of their net premiums, and their greatest ratio. */
  private readonly later: number;
  private laterRatio = 0;
  /** That of the first segment, for the policy that it was last scaled to. */
  private ratio = NaN;

  constructor(
    readonly values: YearValues,
    /** 1 in the level period, and then rₜ. */
    readonly g: readonly number[],
    readonly breaks: readonly number[],
    nineteenPay: () => number,
  ) {
    this.unit = scheduleOf(values, g, breaks, 1, nineteenPay);
    this.netPremiums = this.unit.netPremiums.slice();
    this.end = breaks[0] ?? g.length;
    this.levelEnd = Math.min(values.cell.contract.levelYears, this.end) | 0;
    this.level = sumBetween(values.annuities, 0, this.levelEnd);
    this.renewed = weightedSum(g, values.annuities, this.levelEnd, this.end);
    this.later = weightedSum(this.netPremiums, values.annuities, this.end, g.length);
    for (const { from, ratio } of this.unit.segments)
      if (from > 0) this.laterRatio = Math.max(this.laterRatio, ratio);
  }

  /** Writes a policy's net premiums from a year on. `level` is its level premium less the fee. */
  scale(sumAssured: number, level: number, from: number): this {
    const { netPremiums, unit } = this;
    const premiums = level * this.level + sumAssured * this.renewed;
    const ratio = (this.ratio = premiums && (sumAssured * unit.segments[0]!.cost) / premiums);
    this.sumAssured = sumAssured;
    for (let year = from; year < this.levelEnd; year++) netPremiums[year] = ratio * level;
    if (from === 0) netPremiums[0]! -= sumAssured * (unit.allowance?.amount ?? 0);
    if (this.values.takesRenewalsWhole(from))
      this.renewals = sumAssured * (ratio * this.renewed + this.later);
    else this.writeRenewals(from);
    return this;
  }

  /** Limits each to Gₜ. */
  limit(levelPremium: number, fee: number, from: number): this {
    const { netPremiums, g, sumAssured } = this;
    // A renewal's net premium can be above Gₜ only where its ratio is above 1.
    const mayBeAbove = this.laterRatio > 1 || (this.ratio > 1 && this.end > this.levelEnd);
    if (mayBeAbove) this.writeRenewals(from);
    for (let year = from; year < (mayBeAbove ? g.length : this.levelEnd); year++) {
      const gross = year < this.levelEnd ? levelPremium : sumAssured * g[year]! + fee;
      if (netPremiums[year]! > gross) netPremiums[year] = gross;
    }
    return this;
  }

  private writeRenewals(from: number): void {
    const { netPremiums, g, ratio, sumAssured, end } = this;
    const later = this.unit.netPremiums;
    for (let year = Math.max(from, this.levelEnd); year < g.length; year++)
      netPremiums[year] = year < end ? ratio * sumAssured * g[year]! : sumAssured * later[year]!;
    this.renewals = NaN;
  }
}

/** One set of segments. */
interface Segmentation {
  /** The least rₜ. */
  readonly leastRate: number;
  readonly segmented: ScaledSchedule;
  readonly unitary: ScaledSchedule;
  /** The same two on X factors, once they are needed. */
  readonly onXFactors: Map<ScaledSchedule, ScaledSchedule>;
}

export function xxxFigures(terms: XxxTerms): Reserver["figures"] {
  const { base, selectRates, cellOn, nineteenPay, unitCost, noteLimits } = terms;
  const { levelYears, policyFee } = base.contract;
  const { xFactors } = base.rules.mortality;
  const unitPremiums = (cell: Cell): number[] => renewalRatesOf(cell).fill(1, 0, levelYears);
  const leastRateIn = (g: readonly number[]): number => Math.min(...g.slice(levelYears));
  const onSelect = unitPremiums(base);
  const leastOnSelect = leastRateIn(onSelect);
  const known: (Segmentation | undefined)[] = [undefined, undefined];

  function segmentation(breaksAtRenewal: boolean): Segmentation {
    const first = breaksAtRenewal ? levelYears : breaksIn(onSelect, selectRates, levelYears + 1)[0];
    const cell = cellOn(first);
    const g = unitPremiums(cell);
    const breaks = first === undefined ? [] : [first, ...breaksIn(g, ratesOf(cell), first + 1)];
    const values = yearValuesOf(cell);
    const segmented = new ScaledSchedule(values, g, breaks, nineteenPay);
    const unitary = breaks.length ? new ScaledSchedule(values, g, [], nineteenPay) : segmented;
    noteLimits(cell, [segmented.unit, unitary.unit]);
    return { leastRate: leastRateIn(g), segmented, unitary, onXFactors: new Map() };
  }

  function minimumOf({ segmented, onXFactors }: Segmentation, holding: ScaledSchedule): ScaledSchedule {
    if (!xFactors) return holding;
    let again = onXFactors.get(holding);
    if (!again) {
      const values = yearValuesOf(cellOn(segmented.breaks[0], true));
      onXFactors.set(holding, (again = new ScaledSchedule(values, holding.g, holding.breaks, nineteenPay)));
    }
    return again;
  }

  /** The refusal is `lessFee`'s, which finds the year. */
  function requireAboveFee(cell: Cell, sumAssured: number, levelPremium: number, leastRate: number): void {
    if (!(levelPremium > policyFee && sumAssured * leastRate + policyFee > policyFee))
      lessFee(premiumsByYear(cell, sumAssured, levelPremium), cell);
  }

  return (sumAssured, levelPremium, moment) => {
    requireAboveFee(base, sumAssured, levelPremium, leastOnSelect);
    const level = levelPremium - policyFee;
    const breaks =
      levelYears < onSelect.length &&
      breaksAt(levelYears, (sumAssured * onSelect[levelYears]!) / level, selectRates);
    const segments = (known[breaks ? 1 : 0] ??= segmentation(breaks));
    const { segmented, unitary } = segments;
    requireAboveFee(segmented.values.cell, sumAssured, levelPremium, segments.leastRate);

    const year = yearAt(moment.month);
    const bySegment = reserveAt(segmented.scale(sumAssured, level, year), moment);
    const asOne =
      unitary === segmented ? bySegment : reserveAt(unitary.scale(sumAssured, level, year), moment);
    const holding = asOne - bySegment > TIE * sumAssured ? unitary : segmented;
    const basic = Math.max(holding === unitary ? asOne : bySegment, sumAssured * unitCost(moment), 0);
    const netPremium = netPremiumAt(holding, moment.month);
    const minimum = minimumOf(segments, holding).scale(sumAssured, level, year);
    const deficiency = Math.max(0, reserveAt(minimum.limit(levelPremium, policyFee, year), moment) - basic);
    return { basic, deficiency, netPremium };
  };
}
