/** The annual review that waits for its committees: two studies of one census, and the change that they call for. */
import type { BasisDocument, StudyGroup } from "@basisbook/calc";
import {
  addComment,
  draftOfStudy,
  findStudy,
  requestReview,
  runStudy,
  type Study,
  type StudyDraft,
  type StudyDraftInput,
} from "@basisbook/governance";
import type { Company } from "./company.js";
import { dateIn, daysAfter, type DemoCalendar, monthOf, yearOf } from "./demo-calendar.js";
import { COMMITTEES } from "./demo-committees.js";
import { HEALTH, LEVEL_YEARS } from "./demo-documents.js";
import { censusCsv } from "./demo-extracts.js";
import type { DemoPolicy } from "./demo-policies.js";

const KEY = "best-estimate";
const STUDY_MONTHS = 60;
const policyYearsTo = (last: number | null): StudyDraftInput["by"] & object => [
  {
    name: "policyYear",
    bands: [
      [1, 2],
      [3, 5],
      [6, last],
    ],
  },
];
const STUDIES = {
  death: { title: "Mortality", statuses: ["Death"], by: ["sex"] },
  lapse: { title: "Lapses", statuses: ["Lapse"], by: policyYearsTo(null) },
} satisfies Record<string, { title: string; statuses: string[]; by: StudyDraftInput["by"] }>;

export type Studies = Record<keyof typeof STUDIES, Study>;

/** They end a quarter before the census was taken, so that late claims have been reported. */
export async function runStudies(
  company: Company,
  policies: readonly DemoPolicy[],
  { lastSigned: end, lastClose }: DemoCalendar,
): Promise<Studies> {
  const { installation, staff } = company;
  const start = dateIn(monthOf(end) + 1 - STUDY_MONTHS, 1);
  const insured = policies.filter(({ product }) => product !== "SPIA" && !HEALTH.includes(product));
  const censusFileId = await company.upload(
    `life-census-${lastClose}.csv`,
    censusCsv(insured, start, lastClose),
  );
  async function run(decrement: keyof Studies): Promise<Study> {
    const { title, ...terms } = STUDIES[decrement];
    const { id } = await runStudy(installation, staff.actuary, {
      title: `${title}, ${yearOf(start)}–${yearOf(end)}`,
      ...{ censusFileId, basisKey: KEY, decrement, start, end, ...terms },
    });
    await company.settle();
    return (await findStudy(installation, staff.actuary, id))!;
  }
  return { death: await run("death"), lapse: await run("lapse") };
}

const percent = (ratio: number | null): string => `${Math.round(100 * ratio!)}%`;

const findings = ({ factors }: StudyDraft, claims: string, nameOf: (group: StudyGroup) => string): string[] =>
  factors.map(
    ({ group, factor }) =>
      `- ${nameOf(group)}: ${group.claims.toLocaleString("en-US")} ${claims}, A/E ${percent(group.actualToExpected)}, ` +
      `credibility ${percent(group.credibility)}, factor ${factor.toFixed(3)}`,
  );

export async function submitAnnualReview(
  company: Company,
  studies: Studies,
  { today: effectiveFrom }: DemoCalendar,
): Promise<void> {
  const { installation, staff } = company;
  const deaths = await draftOfStudy(installation, studies.death, { by: STUDIES.death.by, effectiveFrom });
  const lapses = await draftOfStudy(installation, studies.lapse, { by: STUDIES.lapse.by, effectiveFrom });
  const whileLevel = await draftOfStudy(installation, studies.lapse, {
    by: policyYearsTo(LEVEL_YEARS),
    effectiveFrom,
  });
  const lapse = lapses.document.lapse!.map((rule, at) =>
    rule.shockLapse ? whileLevel.document.lapse![at]! : rule,
  );
  const document: BasisDocument = { ...deaths.document, lapse };
  const proposal = await company.submit({
    title: "Annual review of mortality and lapses",
    rationale: [
      "The yearly review of cash flow assumptions under LDTI, for term and whole life. Deaths have run above the best " +
        "estimate, and policies that get past their first two years stay longer than assumed. Each rate moves toward " +
        "experience as far as that is credible. GAAP and pricing follow. Statutory rates are prescribed, and do not move.",
      "",
      "Term lapses after the level period stay as they are, for want of experience. So do annuitants' rates, which were " +
        "updated during the year, and those of the health block, which is too small to study.",
      "",
      `From the study “${studies.death.title}”:`,
      ...findings(deaths, "deaths", ({ by }) => (by.sex === "M" ? "Men" : "Women")),
      "",
      `From the study “${studies.lapse.title}”:`,
      ...findings(lapses, "lapses", ({ labels }) => `Policy years ${labels[0]}`),
    ].join("\n"),
    effectiveFrom,
    bases: [{ key: KEY, basedOn: deaths.basedOn.number, document }],
    studyIds: [studies.death.id, studies.lapse.id],
    register: ["mortality", "lapse"].map((section) => ({ basis: KEY, section, review: true })),
  });

  const proposalId = proposal.id;
  const dueOn = daysAfter(effectiveFrom, 10);
  for (const group of [COMMITTEES.mortality, COMMITTEES.behavior])
    await requestReview(installation, staff.actuary, {
      proposalId,
      group,
      dueOn,
      note: "For this quarter's close.",
    });
  const question = await addComment(installation, staff["chief-actuary"], {
    proposalId,
    body: "Why does the shock lapse at the end of the level period stay at 90%?",
  });
  await company.settle();
  await addComment(installation, staff.actuary, {
    proposalId,
    replyTo: question.id,
    body: "Our oldest term policies are in their fourteenth year, so we have no experience of it. It rests on industry data.",
  });
}
