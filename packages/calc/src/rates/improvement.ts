import type { MortalityRule } from "../documents/model.js";
import { InputError } from "../base/input-error.js";
import { remembered } from "../base/remembered.js";

type Improvement = NonNullable<MortalityRule["improvement"]>;

/** The first and last of a record's whole-number keys, which JavaScript lists in order. */
const edgesOf = remembered((record: object): readonly [number, number] => {
  const keys = Object.keys(record).map(Number);
  return [keys[0] ?? 0, keys.at(-1) ?? 0];
});

const clamp = (value: number, edges: readonly [number, number]): number =>
  Math.min(Math.max(value, edges[0]), edges[1]);

/** The rate s at an attained age in a calendar year. A scale's edges extend outward; a gap gives `undefined`. */
export function improvementRate({ rate, table }: Improvement, age: number, year: number): number | undefined {
  if (!table) return rate;
  const rates = table.scale[clamp(age, edgesOf(table.scale))];
  return typeof rates === "object" ? rates[clamp(year, edgesOf(rates))] : rates;
}

/** Gives the product of (1 − s) at one age over the calendar years after the base year, up to `year`. */
export const improvementFactorOf = remembered((improvement: Improvement) => {
  const { baseYear, table } = improvement;
  const ages = edgesOf(table?.scale ?? {});
  const productsByAge = Array.from({ length: ages[1] + 1 }, () => [1]);
  function extend(products: number[], age: number, years: number): void {
    while (products.length <= years) {
      const rate = improvementRate(improvement, age, baseYear + products.length);
      if (rate === undefined) {
        const scale = table?.source ? `The scale "${table.source.name}"` : "The scale";
        throw InputError.at(
          "improvement.table",
          `${scale} has no rate at age ${age} for ${baseYear + products.length}. Give one.`,
        );
      }
      products.push(products.at(-1)! * (1 - rate));
    }
  }
  return (age: number, year: number): number => {
    const products = productsByAge[clamp(age, ages)]!;
    const years = Math.max(0, year - baseYear);
    if (years >= products.length) extend(products, age, years);
    return products[years]!;
  };
});
