import { spotRate } from "../rates/curve.js";
import { lapseRate } from "../rates/lapse.js";
import { incidenceRate } from "../rates/morbidity.js";
import { type MortalityFactors, mortalityFactors } from "../rates/mortality.js";
import { cashValueAt } from "../cash-flows/cash-values.js";
import type { Cell } from "../cash-flows/cell.js";
import type { YearRates } from "./explanation-types.js";

function cellWords({ part, row, policyYear, filled }: MortalityFactors): string {
  if (part === "closing") return "past the table's end";
  if (part === "select") return `select, age ${row}, year ${policyYear}`;
  return `ultimate, age ${row}${filled ? " (filled)" : ""}`;
}

/** Under `ageAt: month-end` there is one more year, whose mortality rate the last month takes. */
export function yearRates(
  { rules, cover, life, stress, discounting, cashValues, contract, renewal, prescribed }: Cell,
  sumAssured: number,
): YearRates[] {
  const { lapseRule, morbidityRule, lapses, months, conventions, shockLapse } = cover;
  const { mortality, mortalityMargin, lapseMargin } = rules;
  const years = months / 12 + (conventions.ageAt === "month-end" ? 1 : 0);
  const options = {
    years,
    shock: stress?.mortality,
    margin: mortalityMargin,
    ultimateFrom: prescribed?.ultimateFrom,
  };
  return mortalityFactors(mortality, life, options).map((factors, year) => {
    const { policyYear, age, tableRate, multiplier, rating, adjustments, improvement, margin, shock, rate } =
      factors;
    const adjustment = adjustments.reduce((product, { factor }) => product * factor, 1);
    const [opens, closes] = [12 * year, Math.min(months, 12 * policyYear)];
    const anyLapse = lapses?.subarray(opens, closes).some((monthly) => monthly > 0);
    return {
      policyYear,
      age,
      mortality: {
        cell: cellWords(factors),
        tableRate,
        multiplier,
        rating,
        adjustments,
        adjustment,
        improvement,
        margin,
        shock,
        rate,
      },
      lapse: {
        tableRate: lapseRate(lapseRule, year),
        rate: anyLapse ? lapseRate(lapseRule, year, stress, lapseMargin) : 0,
      },
      ...(policyYear === contract.levelYears && shockLapse > 0 && { shockLapse }),
      ...(renewal && year >= contract.levelYears && { renewalRate: renewal.rates[year] }),
      incidence: morbidityRule ? incidenceRate(morbidityRule, life.issueAge, year) : null,
      spotRate: spotRate(discounting.curve, policyYear),
      cashValue: cashValues ? sumAssured * cashValueAt(cashValues, 12 * policyYear) : null,
    };
  });
}
