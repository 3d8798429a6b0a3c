/** The files that the company's administration system and ledger would give. */
import { dateIn, monthOf } from "./demo-calendar.js";
import { LEVEL_YEARS } from "./demo-documents.js";
import type { DemoPolicy } from "./demo-policies.js";

const WAITING_MONTHS = 3;
const POLICY_COLUMNS = "policy_id,product,issue_date,issue_age,sex,risk_class,sum_assured";

export const csv = (header: string, rows: readonly string[]): string => `${[header, ...rows].join("\n")}\n`;

const rowOf = ({ id, product, issueMonth, day, issueAge, sex, riskClass, sumAssured }: DemoPolicy): string =>
  `${id},${product},${dateIn(issueMonth, day)},${issueAge},${sex},${riskClass},${sumAssured}`;

const cohortOf = ({ product, issueYear }: DemoPolicy): string => `${product},${issueYear}`;

function inForceAt(policies: readonly DemoPolicy[], date: string): DemoPolicy[] {
  const month = monthOf(date);
  return policies.filter(({ issueMonth, exitMonth }) => issueMonth <= month && exitMonth > month);
}

/** The first year's commission above that of renewals, and underwriting. */
const acquisitionCosts = ({ product, annualPremium }: DemoPolicy): number =>
  product === "SPIA" ? 0.03 * annualPremium : 0.85 * annualPremium + 150;

/** The policies in force at a month's end. */
export function policiesCsv(policies: readonly DemoPolicy[], date: string): string {
  const month = monthOf(date);
  return csv(
    `${POLICY_COLUMNS},annual_premium,claim_date`,
    inForceAt(policies, date).map((policy) => {
      const { annualPremium, claimMonth, day } = policy;
      return `${rowOf(policy)},${annualPremium},${claimMonth <= month ? dateIn(claimMonth, day + 2) : ""}`;
    }),
  );
}

/** Every policy that was in force at some time from `start`, with how it had ended by `date`. */
export function censusCsv(policies: readonly DemoPolicy[], start: string, date: string): string {
  const [first, last] = [monthOf(start), monthOf(date)];
  return csv(
    `${POLICY_COLUMNS},level_years,status,term_date`,
    policies
      .filter(({ exitMonth }) => exitMonth >= first)
      .map((policy) => {
        const { product, cause, exitMonth, day } = policy;
        return `${rowOf(policy)},${product === "WL" ? "" : LEVEL_YEARS},${exitMonth <= last ? `${cause},${dateIn(exitMonth, day + 2)}` : "Active,"}`;
      }),
  );
}

type Flows = [premiums: number, benefits: number, costs: number];

/** What each cohort has received and paid from issue to a quarter's end, by quarter. */
export function actualsCsv(policies: readonly DemoPolicy[], date: string): string {
  const last = monthOf(date);
  const cohorts = new Map<string, Map<number, Flows>>();
  for (const policy of policies) {
    const { product, issueMonth, exitMonth, claimMonth, sumAssured, annualPremium } = policy;
    if (issueMonth > last) continue;
    const quarters = cohorts.get(cohortOf(policy)) ?? new Map<number, Flows>();
    cohorts.set(cohortOf(policy), quarters);
    const flowsIn = (month: number): Flows => {
      const quarter = Math.floor(month / 3);
      if (!quarters.has(quarter)) quarters.set(quarter, [0, 0, 0]);
      return quarters.get(quarter)!;
    };
    const end = Math.min(exitMonth, last);
    const [lastPremium, firstIncome] =
      product === "SPIA"
        ? [issueMonth, issueMonth + 1]
        : [Math.min(end, claimMonth), claimMonth + WAITING_MONTHS + 1];
    for (let month = issueMonth; month <= lastPremium; month += 12) flowsIn(month)[0] += annualPremium;
    for (let month = firstIncome; month <= end; month++) flowsIn(month)[1] += sumAssured / 12;
    flowsIn(end)[1] += exitMonth <= last ? policy.paidOnExit : 0;
    flowsIn(issueMonth)[2] += acquisitionCosts(policy);
  }
  return csv(
    "product,issue_year,date,premiums,benefits,acquisition_costs",
    [...cohorts].flatMap(([cohort, quarters]) =>
      [...quarters]
        .sort(([one], [other]) => one - other)
        .map(([quarter, flows]) =>
          [cohort, dateIn(3 * quarter + 1, 15), ...flows.map((flow) => flow.toFixed(2))].join(),
        ),
    ),
  );
}

/** What is left at a date of the costs of the policies in force, which are written off over 20 years. */
export function deferredCostsCsv(policies: readonly DemoPolicy[], date: string): string {
  const balances = new Map<string, number>();
  for (const policy of inForceAt(policies, date)) {
    const left = acquisitionCosts(policy) * (1 - (monthOf(date) - policy.issueMonth) / 240);
    balances.set(cohortOf(policy), (balances.get(cohortOf(policy)) ?? 0) + left);
  }
  return csv(
    "product,issue_year,balance",
    [...balances].map(([cohort, balance]) => `${cohort},${balance.toFixed(2)}`),
  );
}
