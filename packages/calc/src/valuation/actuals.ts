import type { Model } from "../documents/model.js";
import { listed } from "../documents/wording.js";
import { InputError } from "../base/input-error.js";
import { packDate, type PackedDate, yearOf } from "../portfolio/dates.js";
import type { Actual } from "../portfolio/policy-columns.js";
import { groupedBy } from "./adding.js";

export type DatedActual = Omit<Actual, "date"> & { readonly date: PackedDate };

/** The actuals up to a valuation date. */
export interface History {
  readonly date: PackedDate;
  of(product: string, issueYear: number): readonly DatedActual[];
  readonly warnings: readonly string[];
}

export function historyOf(actuals: readonly Actual[], valuationDate: string, model: Model): History {
  const date = packDate(valuationDate, "date");
  const dated = actuals.map((actual, index): DatedActual => {
    const on = packDate(actual.date, `actuals[${index}].date`);
    if (yearOf(on) >= actual.issueYear) return { ...actual, date: on };
    throw InputError.at(
      `actuals[${index}].date`,
      `${actual.date} is before the issue year ${actual.issueYear} of these ${actual.product} policies. Correct one of them.`,
    );
  });
  const past = dated.filter((actual) => actual.date <= date);
  const cohorts = groupedBy(past, ({ product, issueYear }) => `${issueYear} ${product}`);
  const unknown = [...new Set(past.map(({ product }) => product))]
    .filter((product) => !model.products.some(({ code }) => code === product))
    .sort();
  const warnings = [
    past.length < dated.length && `Actuals dated after ${valuationDate} are left out.`,
    unknown.length > 0 && `The actuals of ${listed(unknown, "and")} are left out: no product has that code.`,
  ];
  return {
    date,
    of: (product, issueYear) => cohorts.get(`${issueYear} ${product}`) ?? [],
    warnings: warnings.filter((warning) => warning !== false),
  };
}
