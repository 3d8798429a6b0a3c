import { type Installation, stateCurrency } from "@basisbook/ledger";
import { Company } from "./company.js";
import { runStudies, type Studies, submitAnnualReview } from "./demo-annual-review.js";
import { calendarTo, daysAfter, type DemoCalendar } from "./demo-calendar.js";
import { adoptPolicy, formCommittees, signOffExperience, signOffTheRest } from "./demo-committees.js";
import {
  closeQuarter,
  loadCurves,
  lockInRate,
  openBooks,
  strengthenAnnuities,
  takeInBlocks,
} from "./demo-history.js";
import { adoptModel, changeModelLapses, releaseToProduction } from "./demo-model.js";
import { debateCare, draftExpenses, measureOpenWork, submitValuationRates } from "./demo-open-work.js";
import type { DemoPolicy } from "./demo-policies.js";

type Step = readonly [date: string, work: (company: Company) => Promise<unknown>];

/** What the company did on which day, in order. */
export function storyOf(calendar: DemoCalendar): Step[] {
  const { today, adoption, quarters, lastSigned, lastClose } = calendar;
  const yearEnd = quarters.find((date) => date.endsWith("12-31"))!;
  let policies: DemoPolicy[];
  let studies: Studies;
  const steps: Step[] = [
    [daysAfter(adoption, 1), (company) => company.hire()],
    [daysAfter(adoption, 1), ({ installation, staff }) => stateCurrency(installation, staff.admin, "USD")],
    [daysAfter(adoption, 1), formCommittees],
    [daysAfter(adoption, 2), async (company) => (policies = await openBooks(company, calendar))],
    [daysAfter(adoption, 6), (company) => adoptModel(company, daysAfter(adoption, 6))],
    [daysAfter(adoption, 8), (company) => adoptPolicy(company, daysAfter(adoption, 8))],
    [daysAfter(adoption, 9), (company) => takeInBlocks(company, policies, adoption)],
    [daysAfter(today, -345), signOffExperience],
    [daysAfter(lastSigned, -55), signOffTheRest],
    ...quarters.flatMap((date): Step[] => [
      [daysAfter(date, 2), (company) => loadCurves(company, calendar, date)],
      [daysAfter(date, 8), (company) => takeInBlocks(company, policies, date)],
    ]),
    ...quarters
      .slice(1)
      .map((date): Step => [
        daysAfter(date, 10),
        (company) => closeQuarter(company, policies, calendar, date),
      ]),
    [daysAfter(yearEnd, 3), (company) => lockInRate(company, yearEnd)],
    [daysAfter(lastSigned, -40), (company) => strengthenAnnuities(company, daysAfter(lastSigned, -30))],
    [daysAfter(lastClose, -30), (company) => changeModelLapses(company, daysAfter(lastClose, -20))],
    [daysAfter(lastClose, 11), (company) => releaseToProduction(company, lastClose)],
    [daysAfter(today, -8), async (company) => (studies = await runStudies(company, policies, calendar))],
    [daysAfter(today, -6), (company) => debateCare(company, calendar)],
    [daysAfter(today, -3), (company) => submitValuationRates(company, calendar)],
    [daysAfter(today, -2), (company) => submitAnnualReview(company, studies, calendar)],
    [daysAfter(today, -1), (company) => draftExpenses(company, calendar)],
    [daysAfter(today, -1), measureOpenWork],
  ];
  return steps.sort(([one], [other]) => Date.parse(one) - Date.parse(other));
}

/**
 * Builds the demo's made-up company in an empty installation. Nothing else may write meanwhile: commits only
 * move forward in time, so one at the present would end the history.
 */
export async function seedDemo(installation: Installation): Promise<void> {
  const company = new Company(installation);
  for (const [date, work] of storyOf(calendarTo(installation.now()))) {
    await company.turnTo(date);
    await work(company);
    await company.settle();
  }
}
