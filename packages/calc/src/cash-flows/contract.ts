import { InputError } from "../base/input-error.js";
import type { ProductTerms } from "../documents/model.js";
import type { Life } from "../documents/policy.js";
import { isAnnuity, PRODUCT_KINDS, type ProductKind } from "../documents/product-kinds.js";
import type { PremiumsPerYear } from "../documents/product.js";

/** A product's terms with a policy's overrides and the defaults. "For life" is `Infinity`. */
export interface Contract {
  readonly kind: ProductKind;
  /** From issue to the end of the term, an annuity's deferral included. */
  readonly years: number;
  readonly premiumYears: number;
  /** L. It is the term, unless the premium is then renewed. */
  readonly levelYears: number;
  readonly policyFee: number;
  readonly premiumsPerYear: PremiumsPerYear;
  readonly deferralYears: number;
  readonly paymentsPerYear: number;
  readonly timing: "due" | "immediate";
  readonly waitingMonths: number;
  readonly benefitMonths: number;
}

/** The share of the sum assured that is in force in a policy month. */
export const shareInForce = ({ kind, years }: Contract, month: number): number =>
  PRODUCT_KINDS[kind].shareInForce?.(month, 12 * years) ?? 1;

/** From issue to the end of the term, which a policy may have of its own. */
export function contractYears(
  product: ProductTerms,
  { issueAge, termYears }: Pick<Life, "issueAge" | "termYears">,
): number {
  const deferralYears = isAnnuity(product.kind) ? (product.deferralYears ?? 0) : 0;
  return deferralYears + (termYears ?? product.termYears ?? (product.expiryAge ?? Infinity) - issueAge);
}

/** Whether a level period ends before the term does. */
export const renews = ({ levelYears, years }: Contract): boolean => levelYears < years;

/**
 * Every contract and every life is made by one of these two, and first with fractions in its numbers. Otherwise V8
 * meets a new shape of object with each product, and compiles the engine again.
 */
export const withTerms = (
  contract: Contract,
  years: number,
  premiumYears: number,
  premiumsPerYear: PremiumsPerYear,
): Contract => ({
  kind: contract.kind,
  years,
  premiumYears,
  levelYears: contract.levelYears,
  policyFee: contract.policyFee,
  premiumsPerYear,
  deferralYears: contract.deferralYears,
  paymentsPerYear: contract.paymentsPerYear,
  timing: contract.timing,
  waitingMonths: contract.waitingMonths,
  benefitMonths: contract.benefitMonths,
});

/** A policy as rules see it. */
export const withLevelYears = (
  life: Life,
  { levelYears }: Pick<Contract, "levelYears">,
  rating = life.rating,
): Life =>
  ({
    issueAge: life.issueAge,
    product: life.product,
    sex: life.sex,
    riskClass: life.riskClass,
    issueYear: life.issueYear,
    rating,
    termYears: life.termYears,
    premiumYears: life.premiumYears,
    premiumsPerYear: life.premiumsPerYear,
    sumAssured: life.sumAssured,
    levelYears,
    attributes: life.attributes,
  }) satisfies Record<keyof Life, unknown>;

export const paidYearly = (contract: Contract): Contract =>
  withTerms(contract, contract.years, contract.premiumYears, 1);

function levelYearsOf(product: ProductTerms, policy: Life, years: number, premiumYears: number): number {
  const levelYears = Math.min(years, policy.levelYears ?? product.levelYears ?? years);
  if (levelYears === years) return years;
  if (!product.renewalRates) {
    const fix =
      product.kind === "term"
        ? "Give the product renewalRates, or correct"
        : "Only a term product has renewalRates, so leave out";
    throw InputError.at(
      "levelYears",
      `The premium is level for ${levelYears} years, and cover runs ${years === Infinity ? "for life" : `for ${years}`}, with no premium rates after that. ${fix} levelYears (level_years in a file).`,
    );
  }
  if (premiumYears < years) {
    throw InputError.at(
      "premiumYears",
      "Renewable term takes premiums for the whole term. Leave premiumYears out: the level period is levelYears.",
    );
  }
  return levelYears;
}

export function contractOf(product: ProductTerms, policy: Life): Contract {
  const { kind } = product;
  const deferralYears = isAnnuity(kind) ? (product.deferralYears ?? 0) : 0;
  if (policy.issueAge >= (product.expiryAge ?? Infinity)) {
    throw InputError.at(
      "issueAge",
      `The issue age of ${policy.issueAge} is at or past the product's expiryAge of ${product.expiryAge}. Correct one of them.`,
    );
  }
  const years = contractYears(product, policy);
  if (PRODUCT_KINDS[kind].hasTerm === "always" && years === Infinity) {
    throw InputError.at(
      "termYears",
      `A ${PRODUCT_KINDS[kind].label.toLowerCase()} needs a term. Give one on the product or the policy.`,
    );
  }
  if ((policy.premiumYears ?? 0) > years) {
    throw InputError.at(
      "premiumYears",
      `Premiums for ${policy.premiumYears} years outlast the term of ${years}. Shorten them, or leave them out.`,
    );
  }
  const usualPremiumYears = isAnnuity(kind) ? Math.max(1, deferralYears) : years;
  const premiumYears = Math.min(years, policy.premiumYears ?? product.premiumYears ?? usualPremiumYears);
  return {
    kind,
    years,
    premiumYears,
    levelYears: levelYearsOf(product, policy, years, premiumYears),
    policyFee: product.policyFee ?? 0,
    premiumsPerYear: policy.premiumsPerYear ?? product.premiumsPerYear ?? 1,
    deferralYears,
    paymentsPerYear: product.paymentsPerYear ?? 1,
    timing: product.timing ?? "due",
    waitingMonths: product.waitingMonths ?? 0,
    benefitMonths: product.benefitMonths ?? Infinity,
  };
}

const ANY_LIFE: Life = { issueAge: 0, rating: 0.5, sumAssured: 0.5 };
const ANY_CONTRACT = paidYearly(contractOf({ kind: "whole-life", policyFee: 0.5 }, ANY_LIFE));
/** Exported only to keep them alive, since V8 forgets a shape that no object has. */
export const FIRST_SHAPES = [ANY_CONTRACT, withLevelYears(ANY_LIFE, ANY_CONTRACT)];

/** The last month at which a policy can lapse: not the very end of the term, nor after an annuity's deferral. */
export function lastLapseMonth({ kind, years, deferralYears }: Contract): number {
  return isAnnuity(kind) ? 12 * deferralYears : 12 * years - 1;
}
