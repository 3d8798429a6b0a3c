import type { MortalityRule } from "../documents/model.js";
import { InputError } from "../input-error.js";
import { remembered } from "../remembered.js";

type Improvement = NonNullable<MortalityRule["improvement"]>;

/** The product of (1 − s) at one age over the calendar years after the base year, up to `year`. */
export type ImprovementFactor = (age: number, year: number) => number;

const clamp = (value: number, keys: readonly number[]): number =>
  Math.min(Math.max(value, keys[0]!), keys.at(-1)!);

function gap(improvement: Improvement, place: string): InputError {
  const name = improvement.table?.source ? ` "${improvement.table.source.name}"` : "";
  return InputError.at("improvement.table", `The scale${name} has no rate ${place}. Give one.`);
}

/** The yearly rates at one age of the scale, whose edge years extend outward. */
function ratesAt(improvement: Improvement, age: number): (year: number) => number {
  const rates = improvement.table ? improvement.table.scale[age] : improvement.rate;
  if (rates === undefined) throw gap(improvement, `at age ${age}`);
  if (typeof rates === "number") return () => rates;
  const years = Object.keys(rates).map(Number);
  return (year) => {
    const rate = rates[clamp(year, years)];
    if (rate === undefined) throw gap(improvement, `at age ${age} for ${year}`);
    return rate;
  };
}

export const improvementFactorOf = remembered((improvement: Improvement): ImprovementFactor => {
  const ages = Object.keys(improvement.table?.scale ?? {}).map(Number);
  const [firstAge, lastAge] = [ages[0] ?? 0, ages.at(-1) ?? 0];
  const byAge: { rateIn: (year: number) => number; products: number[] }[] = [];
  return (age, year) => {
    const scaleAge = Math.min(Math.max(age, firstAge), lastAge);
    const { rateIn, products } = (byAge[scaleAge] ??= {
      rateIn: ratesAt(improvement, scaleAge),
      products: [1],
    });
    const years = Math.max(0, year - improvement.baseYear);
    while (products.length <= years) {
      products.push(products.at(-1)! * (1 - rateIn(improvement.baseYear + products.length)));
    }
    return products[years]!;
  };
});
