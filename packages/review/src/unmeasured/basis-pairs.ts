import { type Basis, basisKeyFor, EVERY_PURPOSE, type Model, modelOf } from "@basisbook/calc";
import { basisOf, changedBases, changedProducts } from "../checks/model-parts.js";

export interface Sides {
  readonly before: Model;
  readonly after: Model;
}

/** Two sets of assumptions, of which the second takes the place of the first. */
export interface BasisPair {
  readonly key: string;
  readonly was: Basis | undefined;
  readonly is: Basis;
  /** Where it is not the basis that changes, but a product that moves to it. */
  readonly movedBy?: string;
}

/** Each changed basis, and each move of a product to another basis, which changes its rates just as much. */
export function basisPairs(sides: Sides): BasisPair[] {
  const { before, after } = sides;
  const moves = changedProducts(sides).flatMap(({ was, is }) =>
    EVERY_PURPOSE.flatMap((purpose): [string, BasisPair][] => {
      const [from, key] = [was && basisKeyFor(was, purpose), basisKeyFor(is, purpose)];
      if (!was || key === undefined || key === from) return [];
      const [earlier, later] = [
        basisOf(modelOf(before, is.code), from),
        basisOf(modelOf(after, is.code), key),
      ];
      return later
        ? [[JSON.stringify([is.code, from, key]), { key, was: earlier, is: later, movedBy: is.code }]]
        : [];
    }),
  );
  return [...changedBases(sides), ...new Map(moves).values()];
}
