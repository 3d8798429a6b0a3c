import { InputError, placed } from "../base/input-error.js";
import { COHORT_KEYS } from "../documents/basis.js";
import type { Curve, Model } from "../documents/model.js";
import type { Shock } from "../documents/policy.js";
import { admitsProduct, conditionsOf } from "../documents/when.js";
import { shiftCurve } from "../rates/curve.js";
import { requiredRule } from "../rates/rules.js";
import type { History } from "./actuals.js";
import { groupedBy, sumFields, sumOf } from "./adding.js";
import type { Lapsed } from "./block.js";
import { type Past, pastOf } from "./cohort-past.js";
import { type CohortSums, type GaapSums, NO_COHORT_SUMS } from "./gaap-sums.js";
import { deferredProfitOf, limitedPayShareOf, netPremiumRatioOf } from "./net-premium-ratio.js";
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

interface Setting {
  readonly model: Model;
  readonly history: History;
  readonly shock?: Shock | undefined;
  readonly lapsed?: readonly Lapsed[];
}

/** The sums of each of one product's cohorts, in order of issue year, from those of its chunks. */
export function cohortSumsOf(parts: readonly GaapSums[]): CohortSums[] {
  const years = groupedBy(
    parts.flatMap(({ cohorts }) => cohorts),
    ({ issueYear }) => issueYear,
  );
  return [...years]
    .sort(([a], [b]) => a - b)
    .map(([issueYear, sums]) => ({ issueYear, ...sumFields(NO_COHORT_SUMS, sums) }));
}

/** One product's cohorts, in order of issue year. */
export function cohortsOf(
  code: string,
  parts: readonly GaapSums[],
  { model, history, shock, lapsed = [] }: Setting,
): { cohorts: GaapCohort[]; warnings: string[] } {
  const product = productIn(model, code);
  const named = basisFor(model, product, "gaap");
  const measured = cohortSumsOf(parts).map((sums): Measured => {
    const { issueYear } = sums;
    const share = limitedPayShareOf(sums);
    const actuals = history.of(code, issueYear);
    if (!actuals.length) return { sums, share, past: undefined };
    const curve = shiftCurve(lockedInCurve(named, code, issueYear), shock?.interest);
    const past = pastOf(actuals, { kind: product.kind, issueYear, curve, date: history.date });
    // What a mass lapse pays out on the date is a benefit like any that went before it.
    const surrendered = sumOf(lapsed.map((part) => (part.issueYear === issueYear ? part.cashValuesPaid : 0)));
    return { sums, share, past: { ...past, benefits: past.benefits + surrendered } };
  });
  const warnings = COHORT_WARNINGS.flatMap(({ applies, says }) => {
    const years = measured.filter(applies).map(({ sums }) => sums.issueYear);
    return years.length ? [says(code, yearRanges(years))] : [];
  });
  return { cohorts: measured.map((cohort) => cohortOf(code, cohort)), warnings };
}

interface Measured {
  readonly sums: CohortSums;
  readonly past: Past | undefined;
  /** Of its sum assured that is limited-pay. */
  readonly share: number;
}

const COHORT_WARNINGS: readonly {
  applies(cohort: Measured): boolean;
  says(code: string, years: string): string;
}[] = [
  {
    applies: ({ past }) => !past,
    says: (code, years) =>
      `${code} has no actuals for issues of ${years}, so their net premium ratio is the one at issue.`,
  },
  {
    applies: ({ past, share }) => share > 0 && past !== undefined && past.base === undefined,
    says: (code, years) =>
      `The actuals of ${code} do not all give in_force for issues of ${years}, so their deferred profit takes the ratio at issue.`,
  },
  {
    applies: ({ share }) => share > 0 && share < 1,
    says: (code, years) =>
      `Only some ${code} policies issued in ${years} are limited-pay, so deferred profit is taken on their share of the sum assured. Split the product.`,
  },
  {
    applies: ({ past, share }) => !share && Boolean(past?.carried?.deferredProfit),
    says: (code, years) =>
      `No ${code} policy issued in ${years} is limited-pay, so their carryover_deferred_profit is not used.`,
  },
];

export function lockedInCurve({ key, basis }: NamedBasis, product: string, issueYear: number): Curve {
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

function cohortOf(product: string, { sums, past, share }: Measured): GaapCohort {
  const { issueYear, policies, pvBenefits, pvPremiums, pvBase } = sums;
  const { ratio, capped } = netPremiumRatioOf(sums, past);
  const lockedIn = Math.max(0, pvBenefits - ratio * pvPremiums);
  const current = Math.max(0, sums.currentPvBenefits - ratio * sums.currentPvPremiums);
  const deferredProfit = deferredProfitOf(
    { product, sums, past, ratio, share },
    { premiums: pvPremiums, base: pvBase },
  );
  return {
    product,
    issueYear,
    policies,
    netPremiumRatio: ratio,
    capped,
    atIssue: !past,
    pastBenefits: past?.benefits ?? 0,
    pastPremiums: past?.premiums ?? 0,
    ...(past?.carried && { carryover: past.carried.liability }),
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
export function yearRanges(years: readonly number[]): string {
  const firsts = years.filter((year) => !years.includes(year - 1));
  const lasts = years.filter((year) => !years.includes(year + 1));
  return firsts
    .map((first, index) => (first === lasts[index] ? first : `${first}–${lasts[index]}`))
    .join(", ");
}
