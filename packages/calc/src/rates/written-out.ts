import { remembered } from "../base/remembered.js";
import type { ExpenseRule, MarginRule, StatedBasis } from "../documents/model.js";
import { intersectWhen, isSameWhen, type Rule } from "../documents/when.js";

export const withExpenseMargin = remembered((rule: ExpenseRule) =>
  remembered(({ expenses: factor = 1 }: MarginRule): ExpenseRule => ({
    ...rule,
    ...(rule.atIssue && { atIssue: rule.atIssue * factor }),
    ...(rule.perPolicy && { perPolicy: rule.perPolicy.map((amount) => amount * factor) }),
  })),
);

/** Each rule becomes one for each margin that its policies can take, so the first match is still the right one. */
function crossed<R extends Rule>(
  rules: readonly R[],
  margins: readonly MarginRule[],
  apply: (rule: R, margin: MarginRule) => R,
): R[] {
  return rules.flatMap((rule) => {
    const copies: R[] = [];
    for (const margin of margins) {
      const when = intersectWhen(rule.when, margin.when);
      if (!when) continue;
      if (isSameWhen(when, rule.when)) return [...copies, apply(rule, margin)];
      copies.push({ ...apply(rule, margin), when });
    }
    return [...copies, rule];
  });
}

/** The same final rates with no `margins`, for showing them and for other engines. Figures are not worked out on it. */
export function withMarginsWrittenOut<B extends StatedBasis>(basis: B): B {
  const { margins = [], ...rest } = basis;
  if (margins.length === 0) return basis;
  const { mortality, lapse, expenses } = basis;
  const has = (key: keyof MarginRule): boolean => margins.some((margin) => margin[key] !== undefined);
  const lapses = (rate: number, { lapse: factor = 1 }: MarginRule): number => Math.min(1, rate * factor);
  return {
    ...rest,
    ...(mortality &&
      has("mortality") && {
        mortality: crossed(mortality, margins, (rule, margin) =>
          margin.mortality
            ? { ...rule, adjustments: [...(rule.adjustments ?? []), ...margin.mortality] }
            : rule,
        ),
      }),
    ...(lapse &&
      has("lapse") && {
        lapse: crossed(lapse, margins, (rule, margin) => ({
          ...rule,
          rates: rule.rates.map((rate) => lapses(rate, margin)),
          ...(rule.shockLapse && { shockLapse: lapses(rule.shockLapse, margin) }),
        })),
      }),
    ...(expenses &&
      has("expenses") && {
        expenses: crossed(expenses, margins, (rule, margin) => withExpenseMargin(rule)(margin)),
      }),
  } as B;
}
