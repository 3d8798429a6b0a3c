import { InputError } from "../base/input-error.js";
import type { LIMITS } from "../base/limits.js";
import { type Cell, varied } from "../cash-flows/cell.js";
import { paidYearly } from "../cash-flows/contract.js";
import type { PrescribedLapses } from "../rates/lapse.js";
import { type Figures, type PolicyReserves, type Reserver, ROUNDING, type Segment } from "./method-types.js";
import { sumBetween, weightedSum, type YearValues, yearValuesOf } from "../cash-flows/year-values.js";
import {
  atLatest,
  costOfInsurance,
  type Moment,
  netPremiumAt,
  premiumsByYear,
  renewalRatesOf,
  reserveAt,
  yearAt,
} from "./schedules.js";

const LAPSES = { longLevelPeriod: 0.06, otherwise: 0.1 };
const LONG_LEVEL_PERIOD = 5;
const SHOCK_LAPSES = { shortLevelPeriod: 0.5, steepRise: 0.8, otherwise: 0.7 };
const STEEP_RISE = 5;
/** Of the sum assured. */
const EXPENSE_ALLOWANCE = 0.0025;
/** After a shock lapse, net premiums are worth at most this multiple of the claims. */
const POST_LEVEL_LIMIT = 1.35;
const TIMING = { claims: "at-death", lapses: "anniversary" } as const;

const shareCounted = (year: number): number => (year === 0 ? 0 : year < 5 ? 0.9 : 1);

function shockLapseOf(
  levelYears: number,
  level: number | undefined,
  renewed: number | undefined,
): number | undefined {
  if (levelYears === 1 || renewed === undefined || renewed <= level! * (1 + ROUNDING)) return undefined;
  if (levelYears <= LONG_LEVEL_PERIOD) return SHOCK_LAPSES.shortLevelPeriod;
  return renewed >= STEEP_RISE * level! * (1 - ROUNDING) ? SHOCK_LAPSES.steepRise : SHOCK_LAPSES.otherwise;
}

/** One object for each, so that covers are shared. There are a few hundred at most. */
const lapseRules = new Map<string, PrescribedLapses>();

function lapsesFor(levelYears: number, shockLapse: number | undefined): PrescribedLapses {
  const key = `${levelYears} ${shockLapse}`;
  if (!lapseRules.has(key)) {
    const level = levelYears >= LONG_LEVEL_PERIOD ? LAPSES.longLevelPeriod : LAPSES.otherwise;
    const rates =
      levelYears === Infinity
        ? [level]
        : [...Array<number>(levelYears - 1).fill(level), shockLapse ?? level, LAPSES.otherwise];
    lapseRules.set(key, { rates, prescribed: true });
  }
  return lapseRules.get(key)!;
}

/** The cell with yearly premiums, claims paid at death and the prescribed lapses. */
export function onPrescribedTerms(cell: Cell, shockLapse?: number): Cell {
  const lapses = lapsesFor(cell.contract.levelYears, shockLapse);
  return varied(cell, {
    contract: paidYearly(cell.contract),
    prescribed: { lapses, conventions: TIMING },
  });
}

function segment(from: number, end: number, cost: number, premiums: number): Segment {
  return { from, years: end - from, cost, premiums, ratio: ratioOf(cost, premiums) };
}

function ratioOf(cost: number, premiums: number): number {
  if (premiums > 0) return cost / premiums;
  throw InputError.at(
    "method",
    "Under vm20-npr the net premiums are a multiple of the premiums after the first year, and this policy has none. Correct its annual premium.",
  );
}

/** On one shock lapse, the values at issue that a policy's own are made of, and the schedule that it is given. */
interface UnitSums {
  readonly schedule: {
    readonly values: YearValues;
    sumAssured: number;
    readonly netPremiums: number[];
    renewals: number;
  };
  /** For a sum assured of 1: what all net premiums must pay for, and the most that those after the level period may. */
  readonly cost: number;
  readonly limit: number;
  /** Of the adjusted premiums: for a level premium of 1, a sum assured of 1 and a fee of 1. */
  readonly level: number;
  readonly rates: number;
  readonly fee: number;
}

function unitSumsOf(cell: Cell, rates: readonly number[]): UnitSums {
  const values = yearValuesOf(cell);
  const { claims, annuities, years } = values;
  const { levelYears } = cell.contract;
  const counted = annuities.map((annuity, year) => shareCounted(year) * annuity);
  return {
    schedule: { values, sumAssured: NaN, netPremiums: counted.slice(), renewals: NaN },
    cost: sumBetween(claims, 0, years) + EXPENSE_ALLOWANCE,
    limit: POST_LEVEL_LIMIT * sumBetween(claims, levelYears, years),
    level: sumBetween(counted, 0, levelYears),
    rates: weightedSum(rates, counted, levelYears, years),
    fee: sumBetween(counted, levelYears, years),
  };
}

/** VM-20's net premium reserve for term insurance. */
export function netPremiumReserver(base: Cell): Reserver {
  const { levelYears, premiumsPerYear, policyFee } = base.contract;
  const limits = new Set<keyof typeof LIMITS>();
  const given = base.renewal?.rates ?? [];
  if (given.some((rate, year) => year > levelYears && rate === given[year - 1])) limits.add("levelRenewals");

  const cells = new Map<number | undefined, Cell>();
  function cellWith(shockLapse: number | undefined): Cell {
    if (!cells.has(shockLapse)) cells.set(shockLapse, onPrescribedTerms(base, shockLapse));
    return cells.get(shockLapse)!;
  }
  // It lies within one year, so the lapses make no difference to it, and any of the cells will do.
  const unitCost = atLatest((moment) =>
    costOfInsurance(cells.values().next().value!, moment, premiumsPerYear),
  );

  function policy(sumAssured: number, levelPremium: number): PolicyReserves {
    const premiums = premiumsByYear(base, sumAssured, levelPremium);
    const shockLapse = shockLapseOf(levelYears, premiums[levelYears - 1], premiums[levelYears]);
    const cell = cellWith(shockLapse);
    const values = yearValuesOf(cell);
    const { claims, annuities, years } = values;
    const adjusted = premiums.map((premium, year) => shareCounted(year) * premium);
    const worth = (from: number, end: number): number => weightedSum(adjusted, annuities, from, end);
    const cost = sumAssured * (sumBetween(claims, 0, years) + EXPENSE_ALLOWANCE);

    const whole = segment(0, years, cost, worth(0, years));
    const limit =
      shockLapse === undefined
        ? Infinity
        : POST_LEVEL_LIMIT * sumAssured * sumBetween(claims, levelYears, years);
    const segments =
      whole.ratio * worth(levelYears, years) > limit
        ? [
            segment(0, levelYears, cost - limit, worth(0, levelYears)),
            segment(levelYears, years, limit, worth(levelYears, years)),
          ]
        : [whole];
    const netPremiums = adjusted.map(
      (premium, year) => premium * segments.at(year < levelYears ? 0 : -1)!.ratio,
    );
    const schedule = { values, sumAssured, netPremiums, segments };
    return {
      cell,
      premiums,
      schedule,
      at(moment) {
        const [reserve, floor] = [reserveAt(schedule, moment), sumAssured * unitCost(moment)];
        return {
          basic: Math.max(reserve, floor, 0),
          deficiency: 0,
          holding: schedule,
          reserve,
          costOfInsurance: floor,
        };
      },
    };
  }

  const rates = renewalRatesOf(base);
  const unitSums = new Map<number | undefined, UnitSums>();

  function figures(sumAssured: number, levelPremium: number, moment: Moment): Figures {
    const renewed = levelYears < rates.length ? sumAssured * rates[levelYears]! + policyFee : undefined;
    const shockLapse = shockLapseOf(levelYears, levelPremium, renewed);
    let unit = unitSums.get(shockLapse);
    if (!unit) unitSums.set(shockLapse, (unit = unitSumsOf(cellWith(shockLapse), rates)));

    const cost = sumAssured * unit.cost;
    const limit = shockLapse ? sumAssured * unit.limit : Infinity;
    const early = levelPremium * unit.level;
    const late = sumAssured * unit.rates + policyFee * unit.fee;
    const whole = ratioOf(cost, early + late);
    const isLimited = whole * late > limit;
    const earlyRatio = isLimited ? ratioOf(cost - limit, early) : whole;
    const lateRatio = isLimited ? ratioOf(limit, late) : whole;

    const { schedule } = unit;
    const { netPremiums } = schedule;
    const from = yearAt(moment.month);
    const takenWhole = schedule.values.takesRenewalsWhole(from);
    schedule.sumAssured = sumAssured;
    schedule.renewals = takenWhole ? lateRatio * late : NaN;
    for (let year = from; year < (takenWhole ? schedule.values.levelYears : rates.length); year++) {
      netPremiums[year] =
        shareCounted(year) *
        (year < levelYears ? earlyRatio * levelPremium : lateRatio * (sumAssured * rates[year]! + policyFee));
    }
    const basic = Math.max(reserveAt(schedule, moment), sumAssured * unitCost(moment), 0);
    return { basic, deficiency: 0, netPremium: netPremiumAt(schedule, moment.month) };
  }
  return { limits, policy, figures };
}
