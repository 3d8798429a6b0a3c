import type { Model } from "@basisbook/calc";
import { contentHash } from "@basisbook/ledger";

/** The GAAP bases that have a current curve. */
export function basesWithCurves({ products, bases }: Model): string[] {
  return [...new Set(products.map((product) => product.bases.gaap))]
    .filter((key) => bases[key]?.currentInterest)
    .sort();
}

/** Those whose current curve is still the opening one, as when nobody has loaded the quarter's. */
export function unmovedCurves(opening: Model, closing: Model): string[] {
  const curveIn = ({ bases }: Model, key: string): string =>
    contentHash([bases[key]?.currentInterest ?? null]);
  return basesWithCurves(closing).filter((key) => curveIn(opening, key) === curveIn(closing, key));
}
