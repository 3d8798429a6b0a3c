import type { Cell } from "../cash-flows/cell.js";
import type { Figures, PolicyReserves, Reserver } from "./method-types.js";
import { weightedSum, yearValuesOf } from "../cash-flows/year-values.js";
import { type Moment, netPremiumAt, premiumsByYear, reserveAt } from "./schedules.js";

/** One policy as a cohort of its own: its net premiums are one share of every premium, and at most all of it. */
export function renewableLdtiReserver(cell: Cell): Reserver {
  const values = yearValuesOf(cell);
  function policy(sumAssured: number, levelPremium: number): PolicyReserves {
    const premiums = premiumsByYear(cell, sumAssured, levelPremium);
    const cost = sumAssured * values.benefitsAt(0);
    const worth = weightedSum(premiums, values.annuities, 0, values.years);
    const ratio = cost >= worth ? 1 : cost / worth;
    const segments = [{ from: 0, years: values.years, cost, premiums: worth, ratio }];
    const schedule = {
      values,
      sumAssured,
      netPremiums: premiums.map((premium) => ratio * premium),
      segments,
    };
    return {
      cell,
      premiums,
      schedule,
      at: (moment) => ({
        basic: reserveAt(schedule, moment, 0),
        deficiency: 0,
        holding: schedule,
        reserve: reserveAt(schedule, moment),
      }),
    };
  }
  function figures(sumAssured: number, levelPremium: number, moment: Moment): Figures {
    const { basic, deficiency, holding } = policy(sumAssured, levelPremium).at(moment);
    return { basic, deficiency, netPremium: netPremiumAt(holding, moment.month) };
  }
  return { limits: new Set(), policy, figures };
}
