import { InputError } from "../base/input-error.js";
import type { LIMITS } from "../base/limits.js";
import { type Cell, varied } from "../cash-flows/cell.js";
import { tableExtent } from "../rates/rate-cells.js";
import {
  type Allowance,
  type PolicyReserves,
  type Reserver,
  ROUNDING,
  type Segment,
  type SegmentedSchedule,
} from "./method-types.js";
import { premiumAfterFirstYear, twentyPayLife } from "./nineteen-pay.js";
import {
  atLatest,
  costOfInsurance,
  isPaidAhead,
  premiumsByYear,
  reserveAt,
  type Schedule,
  sumBetween,
  weightedSum,
  yearAt,
  type YearValues,
  yearValuesOf,
} from "./year-values.js";

/** A premium may outgrow mortality by this much without starting a segment. */
const TOLERANCE = 1.01;
/** Of the sum assured: the unitary reserve holds only if it is greater by more than this. */
const TIE = 1e-9;

/** The years from `from` on at which a segment starts. */
function breaksIn(premiums: readonly number[], rates: readonly number[], from: number): number[] {
  const breaks: number[] = [];
  for (let year = from; year < premiums.length; year++) {
    const allowed = TOLERANCE * Math.max(1, rates[year]! / rates[year - 1]!);
    if (premiums[year]! / premiums[year - 1]! > allowed * (1 + ROUNDING)) breaks.push(year);
  }
  return breaks;
}

/** gₜ. */
function lessFee(premiums: readonly number[], { contract: { policyFee } }: Cell): number[] {
  const year = premiums.findIndex((premium) => !(premium > policyFee));
  if (year < 0) return premiums.map((premium) => premium - policyFee);
  throw InputError.at(
    "method",
    `Under xxx every premium must be above the policy fee of ${policyFee}, and that of policy year ${year + 1} is ${premiums[year]}. ` +
      "Correct the policy's annual premium, or the product's policyFee or renewalRates.",
  );
}

/** q. */
function ratesOf({ cover, basis, life }: Cell): readonly number[] {
  const { rates } = cover.yearlyMortality;
  const year = rates.indexOf(0);
  if (year < 0 || 12 * year >= cover.months) return rates;
  throw InputError.at(
    `mortality[${basis.mortality.indexOf(cover.mortalityRule)}]`,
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
function scheduleOf(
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

/** Regulation XXX: the greater of the segmented and unitary reserves, with a deficiency on X factors. */
export function xxxReserver(base: Cell): Reserver {
  const limits = new Set<keyof typeof LIMITS>();
  const { premiumsPerYear } = base.contract;
  const { table, xFactors } = base.cover.mortalityRule;
  const selectRates = ratesOf(base);

  const cells = new Map<string, Cell>();
  function cellOn(ultimateFrom: number | undefined, withXFactors?: true): Cell {
    if (ultimateFrom === undefined && !withXFactors) return base;
    const key = `${ultimateFrom} ${withXFactors}`;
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

  function policy(sumAssured: number, levelPremium: number): PolicyReserves {
    const [first] = breaksIn(lessFee(premiumsByYear(base, sumAssured, levelPremium), base), selectRates, 1);
    const cell = cellOn(first);
    const premiums = premiumsByYear(cell, sumAssured, levelPremium);
    const g = lessFee(premiums, cell);
    const breaks = first === undefined ? [] : [first, ...breaksIn(g, ratesOf(cell), first + 1)];
    const values = yearValuesOf(cell);
    const segmented = scheduleOf(values, g, breaks, sumAssured, nineteenPay);
    const unitary = breaks.length ? scheduleOf(values, g, [], sumAssured, nineteenPay) : segmented;
    const isLimited = ({ allowance }: SegmentedSchedule): boolean =>
      !!allowance && allowance.beta > (allowance.nineteenPay ?? Infinity);
    if (cell.cover.closed || (wholeLife?.closed && (isLimited(segmented) || isLimited(unitary))))
      limits.add("closedTable");

    function minimumOf(holding: Schedule): Schedule {
      const again = xFactors
        ? scheduleOf(
            yearValuesOf(cellOn(first, true)),
            g,
            holding === segmented ? breaks : [],
            sumAssured,
            nineteenPay,
          )
        : holding;
      return {
        values: again.values,
        sumAssured,
        netPremiums: again.netPremiums.map((net, year) => Math.min(net, premiums[year]!)),
      };
    }

    return {
      cell,
      premiums,
      schedule: segmented,
      unitary,
      at(moment) {
        const [bySegment, asOne] = [reserveAt(segmented, moment), reserveAt(unitary, moment)];
        const [holding, reserve] =
          asOne - bySegment > TIE * sumAssured ? [unitary, asOne] : [segmented, bySegment];
        const cost = sumAssured * unitCost(moment);
        const basic = Math.max(reserve, cost, 0);
        const minimum = minimumOf(holding);
        const deficiency = Math.max(0, reserveAt(minimum, moment) - basic);
        return { basic, deficiency, holding, reserve, costOfInsurance: cost, minimum };
      },
    };
  }
  return { limits, policy };
}
