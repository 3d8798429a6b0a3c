import { InputError } from "../base/input-error.js";
import type { LIMITS } from "../base/limits.js";
import { type Cell, varied } from "../cash-flows/cell.js";
import type { PrescribedLapses } from "../rates/lapse.js";
import { type PolicyReserves, type Reserver, ROUNDING, type Segment } from "./method-types.js";
import {
  atLatest,
  costOfInsurance,
  premiumsByYear,
  reserveAt,
  sumBetween,
  weightedSum,
  yearValuesOf,
} from "./year-values.js";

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

function shockLapseOf(premiums: readonly number[], levelYears: number): number | undefined {
  const [level, renewed] = [premiums[levelYears - 1], premiums[levelYears]];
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
    contract: { ...cell.contract, premiumsPerYear: 1 },
    prescribed: { lapses, conventions: TIMING },
  });
}

function segment(from: number, end: number, cost: number, premiums: number): Segment {
  if (premiums > 0) return { from, years: end - from, cost, premiums, ratio: cost / premiums };
  throw InputError.at(
    "method",
    "Under vm20-npr the net premiums are a multiple of the premiums after the first year, and this policy has none. Correct its annual premium.",
  );
}

/** VM-20's net premium reserve for term insurance. */
export function netPremiumReserver(base: Cell): Reserver {
  const { levelYears, premiumsPerYear } = base.contract;
  const limits = new Set<keyof typeof LIMITS>();
  const rates = base.renewal?.rates ?? [];
  if (rates.some((rate, year) => year > levelYears && rate === rates[year - 1])) limits.add("levelRenewals");

  const cells = new Map<number | undefined, Cell>();
  function cellWith(shockLapse: number | undefined): Cell {
    if (!cells.has(shockLapse)) cells.set(shockLapse, onPrescribedTerms(base, shockLapse));
    return cells.get(shockLapse)!;
  }
  // It lies within one year, so the lapses make no difference to it, and any of the cells will do.
  const unitCost = atLatest((moment) => costOfInsurance([...cells.values()][0]!, moment, premiumsPerYear));

  function policy(sumAssured: number, levelPremium: number): PolicyReserves {
    const premiums = premiumsByYear(base, sumAssured, levelPremium);
    const shockLapse = shockLapseOf(premiums, levelYears);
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
  return { limits, policy };
}
