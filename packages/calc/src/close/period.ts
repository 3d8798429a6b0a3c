import { InputError, type Problem } from "../base/input-error.js";
import type { Model } from "../documents/model.js";
import { listed } from "../documents/wording.js";
import { byText } from "../portfolio/chunks.js";
import { packDate, unpackDate } from "../portfolio/dates.js";
import type { Actual, DeferredCostBalance } from "../portfolio/policy-columns.js";
import { type History, historyOf } from "../valuation/actuals.js";
import { groupedBy, sumOf } from "../valuation/adding.js";
import { holdsCarryover } from "../valuation/cohort-past.js";
import { yearRanges } from "../valuation/gaap-cohorts.js";
import type { Period } from "./rollforward.js";
import { blamed, CLOSING, OPENING } from "./side.js";

export type End = "opening" | "closing";

/** One end of a close, but for its policies. */
export interface CloseEnd {
  readonly model: Model;
  /** YYYY-MM-DD. */
  readonly date: string;
  readonly actuals?: readonly Actual[] | undefined;
}

export interface CloseTerms {
  readonly opening: CloseEnd;
  readonly closing: CloseEnd;
  /** At the opening date. */
  readonly deferredCosts?: readonly DeferredCostBalance[] | undefined;
}

export function periodOf(opening: string, closing: string): Period {
  const period = { opening: packDate(opening, "opening.date"), closing: packDate(closing, "closing.date") };
  if (period.opening < period.closing) return period;
  throw InputError.at(
    "closing.date",
    `The closing date, ${closing}, must be after the opening date, ${opening}. Give the earlier valuation before the later one.`,
  );
}

type Histories = Readonly<Record<End, History>>;

export function historiesOf({ opening, closing }: CloseTerms): Histories {
  // A product that has run off may be in one model only.
  const model = { ...closing.model, products: [...closing.model.products, ...opening.model.products] };
  return {
    opening: blamed(OPENING, () => historyOf(opening.actuals ?? [], opening.date, model)),
    closing: blamed(CLOSING, () => historyOf(closing.actuals ?? [], closing.date, model)),
  };
}

/** `years` are the cohorts that each end's actuals must have. */
export function requireActuals(
  product: string,
  histories: Histories,
  years: Readonly<Record<keyof Histories, readonly number[]>>,
): void {
  const problems = (["opening", "closing"] as const).flatMap((end): Problem[] => {
    const history = histories[end];
    const missing = years[end].filter((year) => !history.of(product, year).length);
    const message = `${product} has no actuals up to ${unpackDate(history.date)} for issues of ${yearRanges(missing)}. A close needs those of every cohort that has policies at either date: add its premiums and benefits.`;
    return missing.length ? [{ path: `${end}.actuals`, message }] : [];
  });
  if (problems.length) throw new InputError(problems);
}

export function refuseCarryoversInside({ opening, closing }: CloseTerms): void {
  const problems = (closing.actuals ?? [])
    .filter((actual) => holdsCarryover(actual) && actual.date > opening.date && actual.date <= closing.date)
    .map(({ product, issueYear, date }) => ({
      path: "closing.actuals",
      message: `${product} ${issueYear} has a carryover dated ${date}, inside the period. A close cannot cross a transition: open on or after that date.`,
    }));
  if (problems.length) throw new InputError(problems);
}

interface CohortName {
  readonly product: string;
  readonly issueYear: number;
}

/** As "TERM 2011–2014 and WL 2017". */
function named(cohorts: readonly CohortName[]): string {
  const products = [...groupedBy(cohorts, ({ product }) => product)].sort(([a], [b]) => byText(a, b));
  return listed(
    products.map(([product, own]) => {
      const years = [...new Set(own.map(({ issueYear }) => issueYear))].sort((a, b) => a - b);
      return `${product} ${yearRanges(years)}`;
    }),
    "and",
  );
}

/** What is doubtful in the actuals and balances, given the cohorts that were closed. */
export function periodWarnings(
  terms: CloseTerms,
  cohorts: readonly (CohortName & { isNew: boolean })[],
): string[] {
  const { opening, closing, deferredCosts } = terms;
  const histories = historiesOf(terms);
  const closed = new Set(cohorts.map(({ product, issueYear }) => `${issueYear} ${product}`));
  const isStray = ({ product, issueYear }: CohortName): boolean => !closed.has(`${issueYear} ${product}`);
  const flows = (closing.actuals ?? []).filter(({ date }) => date > opening.date && date <= closing.date);
  const amounts = (end: keyof Histories, { product, issueYear }: CohortName): number[] => {
    const before = histories[end].of(product, issueYear).filter(({ date }) => date <= histories.opening.date);
    return (["premiums", "benefits", "carryover"] as const).map((key) =>
      sumOf(before.map((row) => row[key] ?? 0)),
    );
  };
  const isRewritten = (cohort: CohortName): boolean => {
    const now = amounts("closing", cohort);
    return amounts("opening", cohort).some((amount, index) => Math.abs(amount - now[index]!) >= 0.005);
  };
  const findings: [readonly CohortName[], (names: string) => string][] = [
    [
      flows.filter((flow) => isStray(flow) && (flow.premiums || flow.benefits || flow.acquisitionCosts)),
      (names) => `The period's actuals of ${names} are left out, since they have policies at neither date.`,
    ],
    [
      (deferredCosts ?? []).filter((cohort) => isStray(cohort) && cohort.balance),
      (names) => `The deferred costs of ${names} are left out, since they have policies at neither date.`,
    ],
    [
      cohorts.filter(({ product, issueYear }) =>
        histories.closing.of(product, issueYear).every(({ date }) => date <= histories.opening.date),
      ),
      (names) => `No actuals of ${names} are dated in the period, so nothing is taken as received or paid.`,
    ],
    [
      cohorts.filter((cohort) => !cohort.isNew && isRewritten(cohort)),
      (names) =>
        `The two files of actuals differ up to ${opening.date} for ${names}. The effect is in the variances.`,
    ],
  ];
  return [
    ...histories.closing.warnings,
    ...findings.flatMap(([found, says]) => (found.length ? [says(named(found))] : [])),
    ...(!deferredCosts && flows.some(({ acquisitionCosts }) => acquisitionCosts)
      ? ["No deferred costs are given at the opening, so they open at 0."]
      : []),
  ];
}
