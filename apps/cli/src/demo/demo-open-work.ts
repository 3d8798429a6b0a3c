import { addComment, attachEvidence } from "@basisbook/governance";
import type { Company } from "./company.js";
import { daysAfter, type DemoCalendar, quarterEnd } from "./demo-calendar.js";
import { studyTermLapses } from "./demo-study.js";

/** The last few days: a version that has yet to take effect, and a proposal in each open state. */
export async function leaveWorkOpen(company: Company, calendar: DemoCalendar): Promise<void> {
  const { today } = calendar;
  const nextQuarter = daysAfter(quarterEnd(daysAfter(today, 7), 0), 1);

  await company.turnTo(daysAfter(today, -7));
  const taper = await company.submit({
    title: "Tapered risk margin",
    rationale:
      "A lower cost of capital, with a weight that falls with time, from the start of the next quarter.",
    effectiveFrom: nextQuarter,
    bases: [
      await company.edited(
        "solvency",
        (basis) => (basis.riskMargin = { costOfCapital: 0.0475, decay: 0.96, floor: 0.5 }),
      ),
    ],
  });
  await company.approve(taper, "The best estimate does not move, as expected.");

  await company.turnTo(daysAfter(today, -4));
  const care = await company.submit({
    title: "Long-term care incidence up 15%",
    rationale: "New claims have been above expected for two years.",
    effectiveFrom: nextQuarter,
    bases: [await company.edited("gaap", ({ morbidity }) => (morbidity![1]!.multiplier = 1.15))],
  });
  await company.review(
    care,
    "reviewer",
    "REQUEST_CHANGES",
    "The rise is at ages over 80. Please show it by age before changing every age.",
  );

  await company.turnTo(daysAfter(today, -2));
  await submitAnnualReview(company, calendar);

  await company.turnTo(daysAfter(today, -1));
  await company.draft({
    title: "Maintenance expenses",
    rationale: "From the draft expense study. Commission is still to be checked.",
    effectiveFrom: nextQuarter,
    bases: [await company.edited("gaap", ({ expenses }) => (expenses![1]!.perPolicy = [62]))],
  });
  await studyTermLapses(company, calendar.lastClose, nextQuarter);
}

async function submitAnnualReview(company: Company, { today, year }: DemoCalendar): Promise<void> {
  const { installation, staff } = company;
  const heavier = [{ ages: [55, 75] as [number, number], factor: 1.06 }];
  const { id: proposalId } = await company.submit({
    title: "Annual review: male mortality, late lapses and the valuation rate",
    rationale:
      "Male deaths at ages 55 to 75 have run 6% above expected over five years. Permanent policies are staying longer " +
      "than assumed after their fourth year. The valuation rate for recent issues is brought into line with the yield on their assets.",
    effectiveFrom: today,
    bases: await Promise.all(
      ["stat", "gaap"].map((key) =>
        company.edited(key, ({ mortality, interest, lapse }) => {
          for (const rule of mortality)
            if (rule.when?.sex === "M" && !rule.when.product) rule.adjustments = heavier;
          if (key === "stat") interest.at(-1)!.rate = 0.0325;
          else lapse!.at(-1)!.rates = [0.07, 0.055, 0.045, 0.035, 0.025];
        }),
      ),
    ),
  });
  const deaths = [1.04, 1.08, 1.05, 1.07, 1.06].map((ratio, index) => `${year - 5 + index},${ratio}`);
  const fileId = await company.upload(
    "male-deaths-55-75.csv",
    ["year,actual_over_expected", ...deaths, ""].join("\n"),
  );
  await attachEvidence(installation, staff.actuary, {
    proposalId,
    fileId,
    note: "Actual over expected deaths, by calendar year. Made up.",
  });
  await company.settle();
  const question = await addComment(installation, staff["chief-actuary"], {
    proposalId,
    key: "gaap",
    address: "mortality/sex=M,riskClass=smoker/ultimate/age=75",
    body: "Why does the adjustment stop at 75?",
  });
  await company.settle();
  await addComment(installation, staff.actuary, {
    proposalId,
    replyTo: question.id,
    body: "Above that age we have too few deaths to tell.",
  });
}
