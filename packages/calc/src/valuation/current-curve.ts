import type { Shock } from "../documents/policy.js";
import { placed } from "../base/input-error.js";
import { shiftCurve } from "../rates/curve.js";
import { type Discounting, discountingOf } from "../cash-flows/discounting.js";
import type { NamedBasis } from "./product-model.js";

/** Discounting on a basis's `currentInterest`, if it has one. */
export function currentDiscounting({ key, basis }: NamedBasis, shock?: Shock): Discounting | undefined {
  const curve = basis.currentInterest;
  if (!curve) return undefined;
  return placed(
    () => `bases.${key}.currentInterest`,
    () => discountingOf(shiftCurve(curve, shock?.interest)),
  );
}
