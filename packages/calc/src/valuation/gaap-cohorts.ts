import { InputError, placed } from "../base/input-error.js";
import { COHORT_KEYS } from "../documents/basis.js";
import type { Curve, Model } from "../documents/model.js";
import type { Shock } from "../documents/policy.js";
import { isAnnuity } from "../documents/product-kinds.js";
import { admitsProduct, conditionsOf } from "../documents/when.js";
import { yearsSinceNewYear } from "../portfolio/dates.js";
import { discountFactor, shiftCurve } from "../rates/curve.js";
import { requiredRule } from "../rates/rules.js";
import type { DatedActual, History } from "./actuals.js";
import { groupedBy, sumFields, sumOf } from "./adding.js";
import type { Lapsed } from "./block.js";
import { type CohortSums, type GaapSums, NO_COHORT_SUMS } from "./gaap-sums.js";
import { basisFor, type NamedBasis, productIn } from "./product-model.js";
import type { GaapCohort, GaapTotals } from "./valuation-types.js";

export const NO_GAAP: GaapTotals = {
  lockedIn: 0,
  current: 0,
  currentRateEffect: 0,
  deferredProfit: 0,
  netPremiums: 0,
  total: 0,
  balanceSheet: 0,
};

/** A cohort's actuals, grown to the valuation date. */
interface Past {
  readonly benefits: number;
  readonly premiums: number;
  /** Undefined where the actuals do not give it. */
  readonly base: number | undefined;
}

interface Setting {
  readonly model: Model;
  readonly history: History;
  readonly shock?: Shock | undefined;
  readonly lapsed?: readonly Lapsed[];
}

/** One product's cohorts, in order of issue year, from the sums of its chunks. */
export function cohortsOf(
  code: string,
  parts: readonly GaapSums[],
  { model, history, shock, lapsed = [] }: Setting,
): { cohorts: GaapCohort[]; warnings: string[] } {
  const product = productIn(model, code);
  const named = basisFor(model, product, "gaap");
  const years = groupedBy(
    parts.flatMap(({ cohorts }) => cohorts),
    ({ issueYear }) => issueYear,
  );
  const withoutBase: number[] = [];
  const cohorts = [...years.keys()]
    .sort((a, b) => a - b)
    .map((issueYear) => {
      const sums = { issueYear, ...sumFields(NO_COHORT_SUMS, years.get(issueYear)!) };
      const actuals = history.of(code, issueYear);
      if (!actuals.length) return cohortOf(code, sums, undefined);
      const curve = shiftCurve(lockedInCurve(named, code, issueYear), shock?.interest);
      const valueAt = (date: number): number => discountFactor(curve, yearsSinceNewYear(issueYear, date));
      const growth = actuals.map(({ date }) => valueAt(date) / valueAt(history.date));
      const grown = (amountOf: (actual: DatedActual) => number): number =>
        sumOf(actuals.map((actual, index) => amountOf(actual) * growth[index]!));
      const benefits = grown((actual) => actual.benefits);
      const given = actuals.every(({ inForce }) => inForce !== undefined);
      const base = isAnnuity(product.kind) ? benefits : given ? grown(({ inForce }) => inForce!) : undefined;
      if (base === undefined && sums.limitedPay) withoutBase.push(issueYear);
      // What a mass lapse pays out on the date is a benefit like any that went before it.
      const surrendered = sumOf(
        lapsed.map((part) => (part.issueYear === issueYear ? part.cashValuesPaid : 0)),
      );
      const premiums = grown((actual) => actual.premiums);
      return cohortOf(code, sums, { benefits: benefits + surrendered, premiums, base });
    });

  const atIssue = cohorts.filter((cohort) => cohort.atIssue).map(({ issueYear }) => issueYear);
  const warnings = [
    atIssue.length > 0 &&
      `${code} has no actuals for issues of ${yearRanges(atIssue)}, so their net premium ratio is the one at issue.`,
    withoutBase.length > 0 &&
      `The actuals of ${code} do not all give in_force for issues of ${yearRanges(withoutBase)}, so their deferred profit takes the ratio at issue.`,
  ];
  return { cohorts, warnings: warnings.filter((warning) => warning !== false) };
}

function lockedInCurve({ key, basis }: NamedBasis, product: string, issueYear: number): Curve {
  return placed(
    () => `bases.${key}`,
    () => {
      if (
        basis.interest.some(
          ({ when }) =>
            admitsProduct(when, product) && conditionsOf(when).some(({ key }) => !COHORT_KEYS.includes(key)),
        )
      ) {
        throw InputError.at(
          "interest",
          "A GAAP cohort has one locked-in curve, so these rules may depend on product and issueYears only.",
        );
      }
      return requiredRule(basis.interest, { product, issueYear }, "interest");
    },
  );
}

function cohortOf(product: string, sums: CohortSums, past: Past | undefined): GaapCohort {
  const { issueYear, policies, pvBenefits, pvPremiums, pvBase } = sums;
  const benefits = past ? past.benefits + pvBenefits : sums.benefitsAtIssue;
  const premiums = past ? past.premiums + pvPremiums : sums.premiumsAtIssue;
  const capped = benefits > premiums;
  const ratio = capped ? 1 : benefits && benefits / premiums;
  const lockedIn = Math.max(0, pvBenefits - ratio * pvPremiums);
  const current = Math.max(0, sums.currentPvBenefits - ratio * sums.currentPvPremiums);

  let deferredProfit = 0;
  if (sums.limitedPay && pvBase > 0) {
    const premiumsToBase =
      past?.base === undefined ? sums.premiumsAtIssue / sums.baseAtIssue : premiums / (past.base + pvBase);
    deferredProfit = Math.max(0, (1 - ratio) * (premiumsToBase * pvBase - pvPremiums));
  }
  return {
    product,
    issueYear,
    policies,
    netPremiumRatio: ratio,
    capped,
    atIssue: !past,
    pastBenefits: past?.benefits ?? 0,
    pastPremiums: past?.premiums ?? 0,
    pvBenefits,
    pvPremiums,
    lockedIn,
    current,
    currentRateEffect: current - lockedIn,
    deferredProfit,
    netPremiums: ratio * sums.annualPremiums,
    total: lockedIn + deferredProfit,
    balanceSheet: current + deferredProfit,
  };
}

/** Ascending years as "2011–2014, 2017". */
function yearRanges(years: readonly number[]): string {
  const firsts = years.filter((year) => !years.includes(year - 1));
  const lasts = years.filter((year) => !years.includes(year + 1));
  return firsts
    .map((first, index) => (first === lasts[index] ? first : `${first}–${lasts[index]}`))
    .join(", ");
}
