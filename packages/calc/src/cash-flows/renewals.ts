import { InputError, placed } from "../base/input-error.js";
import { remembered } from "../base/remembered.js";
import type { MortalityRule, ProductTerms } from "../documents/model.js";
import type { Life } from "../documents/policy.js";
import { premiumRate } from "../rates/mortality.js";
import { tableLookup } from "../rates/rate-table.js";
import { requiredRule } from "../rates/rules.js";
import { type Contract, renews } from "./contract.js";

/** The premiums that follow a level period. They are set by contract, so no margin or shock moves them. */
export interface Renewal {
  /** rₜ by policy year to the end of the term, and 0 in the level period. */
  readonly rates: readonly number[];
}

const MAX_KEPT = 20_000;
const keptFor = remembered((_rule: MortalityRule) => new Map<string, Renewal>());

/** The same object for lives that renew alike, so that they share their sums. A refusal's path is within the product. */
export function renewalOf(
  { renewalRates }: ProductTerms,
  contract: Contract,
  life: Life,
): Renewal | undefined {
  if (!renews(contract)) return undefined;
  const rule = requiredRule(renewalRates, life, "renewalRates");
  const kept = keptFor(rule);
  const key = [
    life.issueAge,
    life.rating,
    rule.improvement && life.issueYear,
    contract.levelYears,
    contract.years,
  ].join();
  if (!kept.has(key)) {
    if (kept.size >= MAX_KEPT) kept.clear();
    const place = (): string => `renewalRates[${renewalRates!.indexOf(rule)}]`;
    kept.set(key, { rates: placed(place, () => ratesOf(rule, contract, life)) });
  }
  return kept.get(key);
}

function ratesOf(rule: MortalityRule, { levelYears, years }: Contract, life: Life): number[] {
  const table = tableLookup(rule.table);
  // Cover for life renews to the age at which its table closes.
  if (years === Infinity && table.ultimate(table.lastAge) !== 1) {
    throw InputError.at(
      "",
      `The renewal rates end at age ${table.lastAge}, and cover is for life. Give the product an expiryAge.`,
    );
  }
  const length = years === Infinity ? table.lastAge + 1 - life.issueAge : years;
  return Array.from({ length }, (_, year) => (year < levelYears ? 0 : premiumRate(rule, life, year)));
}

/** Gₜ: the premium charged in a policy year (from 0) in which premiums are paid. */
export function premiumInYear(
  { contract, renewal }: { readonly contract: Contract; readonly renewal: Renewal | undefined },
  year: number,
  sumAssured: number,
  levelPremium: number,
  /** How many policies the two amounts are the sums of. */
  policies = 1,
): number {
  return renewal && year >= contract.levelYears
    ? sumAssured * (renewal.rates[year] ?? 1) + policies * contract.policyFee
    : levelPremium;
}
