import { type Basis, project } from "@basisbook/calc";
import { daysAfter, type DemoCalendar } from "./demo-calendar.js";
import { type DemoPolicy, seededRandom } from "./demo-policies.js";

interface Row {
  readonly date: string;
  readonly premiums: number;
  readonly benefits: number;
  readonly inForce: number;
  readonly costs: number;
}

/** Of a first year's premium. */
const ACQUISITION_COSTS = { annuity: 0.03, other: 0.7 };

function cohortsOf(policies: readonly DemoPolicy[]): [key: string, policies: DemoPolicy[]][] {
  const cohorts = new Map<string, DemoPolicy[]>();
  for (const policy of policies) {
    const key = `${policy.product.code},${policy.issueDate.slice(0, 4)}`;
    if (!cohorts.has(key)) cohorts.set(key, []);
    cohorts.get(key)!.push(policy);
  }
  return [...cohorts].sort(([one], [other]) => (one < other ? -1 : 1));
}

const costOf = ({ product, annualPremium }: DemoPolicy): number =>
  annualPremium * ACQUISITION_COSTS[product.kind === "annuity" ? "annuity" : "other"];

/** The files that the two portfolios come with, and the deferred costs at the first. */
export function demoActuals(
  policies: readonly DemoPolicy[],
  basis: Basis,
  calendar: DemoCalendar,
): Record<"earlier" | "last" | "deferredCosts", string> {
  const { earlierClose } = calendar;
  const lineOf = (key: string, { date, premiums, benefits, inForce, costs }: Row): string =>
    [key, date, ...[premiums, benefits, inForce, costs].map((amount) => amount.toFixed(2))].join();
  const opening = cohortsOf(policies.filter(({ issueDate }) => issueDate <= earlierClose));
  const pasts = new Map(opening.map(([key, cohort]) => [key, pastOf(cohort, basis, earlierClose)]));
  const earlier = [
    "product,issue_year,date,premiums,benefits,in_force,acquisition_costs",
    ...[...pasts].flatMap(([key, rows]) => rows.map((row) => lineOf(key, row))),
  ];
  const period = cohortsOf(policies).map(([key, cohort]) =>
    lineOf(key, halfYearOf(cohort, pasts.get(key), calendar)),
  );
  const left = (policy: DemoPolicy): number => costOf(policy) * (1 - monthsTo(policy, earlierClose) / 240);
  const balances = opening.map(
    ([key, cohort]) => `${key},${cohort.reduce((sum, one) => sum + left(one), 0).toFixed(2)}`,
  );
  const text = (lines: readonly string[]): string => `${lines.join("\n")}\n`;
  return {
    earlier: text(earlier),
    last: text([...earlier, ...period]),
    deferredCosts: text(["product,issue_year,balance", ...balances]),
  };
}

/** The policy months that have begun by a month's end. */
function monthsTo({ issueDate }: DemoPolicy, date: string): number {
  const monthOf = (day: string): number => 12 * Number(day.slice(0, 4)) + Number(day.slice(5, 7));
  return Math.max(0, monthOf(date) - monthOf(issueDate) + 1);
}

/** Between the two portfolios: the premiums and annuities that fell due, and claims at the pace of the last full year. */
function halfYearOf(
  cohort: readonly DemoPolicy[],
  past: readonly Row[] | undefined,
  calendar: DemoCalendar,
): Row {
  const { product, issueDate } = cohort[0]!;
  const { premiumsPerYear } = product;
  const isAnnuity = product.kind === "annuity";
  const step = premiumsPerYear === 12 ? 1 : 12;
  const premiumMonths = 12 * (product.premiumYears ?? (isAnnuity ? 1 : Infinity));
  const row = {
    premiums: 0,
    benefits: isAnnuity ? 0 : (past?.at(-2)?.benefits ?? 0) / 2,
    inForce: 0,
    costs: 0,
  };
  for (const policy of cohort) {
    for (
      let month = monthsTo(policy, calendar.earlierClose);
      month < monthsTo(policy, calendar.lastClose);
      month++
    ) {
      if (month === 0) row.costs += costOf(policy);
      if (month % step === 0 && month < premiumMonths) row.premiums += (policy.annualPremium * step) / 12;
      if (isAnnuity && month > 0) row.benefits += policy.sumAssured / 12;
      row.inForce += policy.sumAssured / 12;
    }
  }
  const dates = [daysAfter(calendar.earlierClose, 91), `${issueDate.slice(0, 4)}-02-15`];
  return { ...row, date: dates.sort()[1]! };
}

/** A cohort's past, as the expected cash flows of its average policy, with claims a little off. */
function pastOf(cohort: readonly DemoPolicy[], basis: Basis, date: string): Row[] {
  const { product, issueDate } = cohort[0]!;
  const issueYear = Number(issueDate.slice(0, 4));
  const total = (of: (policy: DemoPolicy) => number): number =>
    cohort.reduce((sum, policy) => sum + of(policy), 0);
  const issueAge = Math.round(total((policy) => policy.issueAge) / cohort.length);
  const amounts = {
    sumAssured: total((policy) => policy.sumAssured),
    annualPremium: total((policy) => policy.annualPremium),
  };
  const { months } = project({
    basis,
    product,
    policy: { ...amounts, issueAge, issueYear, sex: "M", riskClass: "nonsmoker" },
  });

  // The cohort is taken as issued in the middle of its first year, or of as much of it as has passed.
  const elapsed = 12 * (Number(date.slice(0, 4)) - issueYear) + Number(date.slice(5, 7));
  const offset = Math.min(6, Math.floor(elapsed / 2));
  const past = months.slice(0, elapsed - offset);
  const paid = past
    .map((month) => (product.kind === "annuity" ? month.benefits : month.premiums))
    .filter(Boolean);
  const surviving = paid.length > 0 ? paid.at(-1)! / paid[0]! : 1;
  const random = seededRandom(issueYear * 7919 + product.code.length);
  return Array.from({ length: Math.ceil(elapsed / 12) }, (_, year) => {
    const inYear = past.filter(({ month }) => Math.floor((month + offset) / 12) === year);
    const sum = (flow: "premiums" | "benefits"): number =>
      inYear.reduce((all, month) => all + month[flow], 0) / surviving;
    const luck = product.kind === "annuity" ? 1 : 0.85 + 0.3 * random();
    const midYear = `${issueYear + year}-07-01`;
    return {
      date: midYear < date ? midYear : date,
      premiums: sum("premiums"),
      benefits: sum("benefits") * luck,
      inForce: (amounts.sumAssured * inYear.length) / 12,
      costs: 0,
    };
  });
}
