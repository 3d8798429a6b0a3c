/** The other proposals of the last few days. */
import type { BasisDocument } from "@basisbook/calc";
import { listProposals, measureTogether, requestReview } from "@basisbook/governance";
import type { Company } from "./company.js";
import { COMMITTEES } from "./demo-committees.js";
import { daysAfter, type DemoCalendar, quarterEnd, yearOf } from "./demo-calendar.js";

const nextQuarter = ({ today }: DemoCalendar): string => daysAfter(quarterEnd(today, 0), 1);

/** Two changes to long-term care, of which one is rejected and the other goes back to its author. */
export async function debateCare(company: Company, calendar: DemoCalendar): Promise<void> {
  const effectiveFrom = nextQuarter(calendar);
  const lapses = await company.submit({
    title: "Long-term care lapses of 2%",
    rationale: "Lapses doubled in the year after the last rate increase.",
    effectiveFrom,
    bases: [await company.edited("best-estimate", ({ lapse }) => (lapse!.at(-1)!.rates = [0.04, 0.02]))],
  });
  await company.review(
    lapses,
    "chief-actuary",
    "REJECT",
    "A rate increase shakes policies out once. One such year is no reason to release reserves.",
  );
  const incidence = await company.submit({
    title: "Long-term care incidence up 15%",
    rationale: "New claims have been above expected for two years.",
    effectiveFrom,
    bases: [await company.edited("best-estimate", ({ morbidity }) => (morbidity![1]!.multiplier = 1.15))],
  });
  await company.review(
    incidence,
    "reviewer",
    "REQUEST_CHANGES",
    "The block has few claims yet. Please show them by age, beside the industry's, before changing every age.",
  );
}

export async function submitValuationRates(company: Company, { today }: DemoCalendar): Promise<void> {
  const year = yearOf(today) + 1;
  const fromNextYear =
    (rate: number) =>
    ({ interest }: BasisDocument): void => {
      interest!.at(-1)!.when!.issueYears![1] = year - 1;
      interest!.push({ when: { issueYears: [year, null] }, rate });
    };
  const { id: proposalId } = await company.submit({
    title: `Valuation rates for ${year} issues`,
    rationale:
      "The Standard Valuation Law's formula now gives 4.00% for life insurance with guarantees of over 20 years. That is " +
      "half a point above the present rate, so the maximum moves. The rate for term under VM-20 follows, at 125% of it. " +
      "Policies already issued keep their rates, so no reserve moves today.",
    effectiveFrom: `${year}-01-01`,
    bases: [
      await company.edited("stat", fromNextYear(0.04)),
      await company.edited("stat-vm20", fromNextYear(0.05)),
    ],
  });
  const request = { proposalId, group: COMMITTEES.valuation, dueOn: `${year - 1}-12-31` };
  await requestReview(company.installation, company.staff.actuary, request);
}

export async function draftExpenses(company: Company, calendar: DemoCalendar): Promise<void> {
  await company.draft({
    title: "Maintenance expenses",
    rationale: "From the draft expense study. Commission is still to be checked.",
    effectiveFrom: nextQuarter(calendar),
    bases: [await company.edited("best-estimate", ({ expenses }) => (expenses![1]!.perPolicy = [56]))],
  });
}

/** What the two open changes to the best estimate would do to the quarter between them. */
export async function measureOpenWork({ installation, staff }: Company): Promise<void> {
  const open = await listProposals(installation, staff.actuary, {
    statuses: ["IN_REVIEW", "CHANGES_REQUESTED"],
    key: "best-estimate",
    take: 2,
  });
  await measureTogether(
    installation,
    staff.actuary,
    open.map(({ id }) => id),
  );
}
