import { contractYears } from "../cash-flows/contract.js";
import type { Product } from "../documents/model.js";
import type { Sex } from "../documents/when.js";
import { byText } from "./chunks.js";
import { monthlyAnniversaries, packDate, type PackedDate } from "./dates.js";
import { lifeAt, NO_PREMIUM, type PolicyColumns, SEXES } from "./policy-columns.js";

/** Policies that match the same rules, as far as product, sex, risk class and issue year decide. */
export interface PolicyGroup {
  readonly product: string;
  readonly sex?: Sex;
  readonly riskClass?: string;
  readonly issueYear: number;
  readonly minIssueAge: number;
  readonly maxIssueAge: number;
  /** Rows of the file. The three sums that follow are multiplied by each row's count. */
  readonly policies: number;
  readonly count: number;
  readonly sumAssured: number;
  /** Of the rows that give one, whether or not they are still paying. */
  readonly annualPremium: number;
}

type Tally = { -readonly [Key in keyof PolicyGroup]: PolicyGroup[Key] };

const YEARS = 4096;

/** In order of product, issue year, sex and risk class. `inForce` keeps one product's policies in force at a date. */
export function policyGroups(
  policies: PolicyColumns,
  inForce?: { readonly date: string; readonly product: Product },
): PolicyGroup[] {
  const date = inForce && packDate(inForce.date, "date");
  const groups = new Map<number, Tally>();
  const classes = policies.riskClasses.length;
  for (let row = 0; row < policies.length; row++) {
    if (date && !isInForce(policies, row, inForce.product, date)) continue;
    const names = policies.product[row]! * classes + policies.riskClass[row]!;
    const key = (names * SEXES.length + policies.sex[row]!) * YEARS + policies.issueYear[row]!;
    let group = groups.get(key);
    if (!group) groups.set(key, (group = emptyGroup(policies, row)));
    const count = policies.count[row]!;
    group.minIssueAge = Math.min(group.minIssueAge, policies.issueAge[row]!);
    group.maxIssueAge = Math.max(group.maxIssueAge, policies.issueAge[row]!);
    group.policies += 1;
    group.count += count;
    group.sumAssured += count * policies.sumAssured[row]!;
    if (policies.annualPremium[row] !== NO_PREMIUM)
      group.annualPremium += count * policies.annualPremium[row]!;
  }
  return [...groups.values()].sort(
    (a, b) =>
      byText(a.product, b.product) ||
      a.issueYear - b.issueYear ||
      byText(a.sex ?? "", b.sex ?? "") ||
      byText(a.riskClass ?? "", b.riskClass ?? ""),
  );
}

function isInForce(policies: PolicyColumns, row: number, product: Product, date: PackedDate): boolean {
  if (policies.products[policies.product[row]!] !== product.code) return false;
  const month = monthlyAnniversaries(policies.issueDate[row]!, date);
  const years = contractYears(product, {
    issueAge: policies.issueAge[row]!,
    termYears: policies.termYears[row] || undefined,
  });
  // A policy issued past the expiry age stays in its group, for the checks to find.
  return month > 0 && (month <= 12 * years || years <= 0);
}

function emptyGroup(policies: PolicyColumns, row: number): Tally {
  const { product = "", sex, riskClass, issueYear = 0, issueAge } = lifeAt(policies, row);
  return {
    product,
    ...(sex && { sex }),
    ...(riskClass && { riskClass }),
    issueYear,
    minIssueAge: issueAge,
    maxIssueAge: issueAge,
    policies: 0,
    count: 0,
    sumAssured: 0,
    annualPremium: 0,
  };
}
