import type { Cell } from "../cash-flows/cell.js";
import type { PolicyReserves, Reserver } from "./method-types.js";
import { xxxFigures } from "./xxx-figures.js";
import { breaksIn, lessFee, ratesOf, scheduleOf, TIE, xxxTermsOf } from "./xxx-segments.js";
import { yearValuesOf } from "../cash-flows/year-values.js";
import { premiumsByYear, reserveAt, type Schedule } from "./schedules.js";

/** Regulation XXX: the greater of the segmented and unitary reserves, with a deficiency on X factors. */
export function xxxReserver(base: Cell): Reserver {
  const terms = xxxTermsOf(base);
  const { selectRates, limits, cellOn, nineteenPay, unitCost, noteLimits } = terms;
  const { xFactors } = base.rules.mortality;

  function policy(sumAssured: number, levelPremium: number): PolicyReserves {
    const [first] = breaksIn(lessFee(premiumsByYear(base, sumAssured, levelPremium), base), selectRates, 1);
    const cell = cellOn(first);
    const premiums = premiumsByYear(cell, sumAssured, levelPremium);
    const g = lessFee(premiums, cell);
    const breaks = first === undefined ? [] : [first, ...breaksIn(g, ratesOf(cell), first + 1)];
    const values = yearValuesOf(cell);
    const segmented = scheduleOf(values, g, breaks, sumAssured, nineteenPay);
    const unitary = breaks.length ? scheduleOf(values, g, [], sumAssured, nineteenPay) : segmented;
    noteLimits(cell, [segmented, unitary]);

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
  return { limits, policy, figures: xxxFigures(terms) };
}
