import { InputError } from "../base/input-error.js";
import { requireResolved } from "../documents/derived-bases.js";
import type { Basis, Model } from "../documents/model.js";
import { listed } from "../documents/wording.js";
import { type Total, TOTAL_KEYS, TOTALS } from "../valuation/figures.js";
import { findBasis } from "../valuation/product-model.js";
import type { Valuation } from "../valuation/valuation-types.js";
import { value, type ValuationRequest } from "../valuation/value.js";

const MARGINS = ["mortality", "lapse", "expenses"] as const;

/** One of a basis's margins, or all of them together. */
export type MarginName = (typeof MARGINS)[number] | "all";

/** What one margin adds to each book: the total with every margin, less the total without this one. */
export interface MarginWorth extends Readonly<Partial<Record<Total, number>>> {
  readonly margin: MarginName;
}

/** The margins that a basis has and, if there are several, `all`. */
export function marginsOf({ margins = [] }: Pick<Basis, "margins">): MarginName[] {
  const own = MARGINS.filter((name) => margins.some((rule) => rule[name] !== undefined));
  return own.length > 1 ? [...own, "all"] : own;
}

export function basisNamed(model: Model, key: string): Basis {
  const basis = findBasis(model, key);
  if (basis) return basis;
  requireResolved(model, key);
  throw InputError.at(
    "basis",
    `There is no basis "${key}". Name ${listed(Object.keys(model.bases), "or") || "one that exists"}.`,
  );
}

/** Every rule stays, so that no policy falls through to a later one's margins. */
export function withoutMargin(model: Model, key: string, margin: MarginName): Model {
  const basis = basisNamed(model, key);
  const margins = basis.margins?.map((rule) =>
    Object.fromEntries(
      Object.entries(rule).filter(([name]) => name === "when" || (margin !== "all" && name !== margin)),
    ),
  );
  return { ...model, bases: { ...model.bases, [key]: { ...basis, margins } } };
}

export function worthBetween(margin: MarginName, withAll: Valuation, without: Valuation): MarginWorth {
  const amounts = TOTAL_KEYS.flatMap((key) => {
    const [total, less] = [TOTALS[key].of(withAll), TOTALS[key].of(without)];
    return total === undefined || less === undefined ? [] : [[key, total - less] as const];
  });
  return { margin, ...Object.fromEntries(amounts) };
}

/** A whole valuation without each margin of one basis. Margins interact, so `all` need not be the sum of the others. */
export function marginWorth(
  request: ValuationRequest,
  key: string,
): { valuation: Valuation; worth: MarginWorth[] } {
  const margins = marginsOf(basisNamed(request.model, key));
  const run = (model: Model, done: number): Valuation =>
    value({
      ...request,
      model,
      onProgress: (rows, total) => request.onProgress?.(done * total + rows, (margins.length + 1) * total),
    });
  const valuation = run(request.model, 0);
  const worth = margins.map((margin, index) =>
    worthBetween(margin, valuation, run(withoutMargin(request.model, key, margin), index + 1)),
  );
  return { valuation, worth };
}
