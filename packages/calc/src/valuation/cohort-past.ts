import { InputError } from "../base/input-error.js";
import type { Curve } from "../documents/model.js";
import { isAnnuity, type ProductKind } from "../documents/product-kinds.js";
import { type PackedDate, unpackDate, yearsSinceNewYear } from "../portfolio/dates.js";
import { discountFactor } from "../rates/curve.js";
import type { DatedActual } from "./actuals.js";
import { sumOf } from "./adding.js";

/** Some of a cohort's actuals, grown to a date on its locked-in curve. */
export interface Past {
  readonly benefits: number;
  readonly premiums: number;
  /** What profit is released against. Undefined where the actuals do not give it. */
  readonly base: number | undefined;
  /** The balances carried at transition, which stand for everything up to it. */
  readonly carried?: { readonly liability: number; readonly deferredProfit: number };
}

interface Growth {
  readonly kind: ProductKind;
  readonly issueYear: number;
  readonly curve: Curve;
  /** The date that amounts are grown to. */
  readonly date: PackedDate;
}

export const holdsCarryover = ({ carryover, carryoverDeferredProfit }: Omit<DatedActual, "date">): boolean =>
  carryover !== undefined || carryoverDeferredProfit !== undefined;

function grower({ issueYear, curve, date }: Growth): (from: PackedDate) => number {
  const valueAt = (on: PackedDate): number => discountFactor(curve, yearsSinceNewYear(issueYear, on));
  return (from) => valueAt(from) / valueAt(date);
}

export function grownAmounts(actuals: readonly DatedActual[], growth: Growth): Past {
  const growthFrom = grower(growth);
  const factors = actuals.map(({ date }) => growthFrom(date));
  const grown = (amountOf: (actual: DatedActual) => number): number =>
    sumOf(actuals.map((actual, index) => amountOf(actual) * factors[index]!));
  const benefits = grown((actual) => actual.benefits);
  const given = actuals.every(({ inForce }) => inForce !== undefined);
  const base = isAnnuity(growth.kind) ? benefits : given ? grown(({ inForce }) => inForce!) : undefined;
  return { benefits, premiums: grown((actual) => actual.premiums), base };
}

/** All that a cohort has behind it: its actuals since issue, or since transition with the balances carried then. */
export function pastOf(actuals: readonly DatedActual[], growth: Growth): Past {
  const [transition, another] = actuals.filter(holdsCarryover);
  if (!transition) return grownAmounts(actuals, growth);
  if (another) {
    throw InputError.at(
      "actuals",
      `${transition.product} ${transition.issueYear} has a carryover on ${unpackDate(transition.date)} and another on ${unpackDate(another.date)}. Keep the one at transition, and leave those columns blank in every other row.`,
    );
  }
  const factor = grower(growth)(transition.date);
  return {
    ...grownAmounts(
      actuals.filter(({ date }) => date > transition.date),
      growth,
    ),
    carried: {
      liability: (transition.carryover ?? 0) * factor,
      deferredProfit: (transition.carryoverDeferredProfit ?? 0) * factor,
    },
  };
}
