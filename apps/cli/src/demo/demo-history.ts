/** The company's past year: its opening bases, four quarter-ends, and the changes in between. */
import {
  deriveBases,
  type ReadCitation,
  resolveProduct,
  resolveStatedBasis,
  type StatedBasis,
} from "@basisbook/calc";
import { bytesSource, readRates } from "@basisbook/formats";
import { addComment, prepareClose, signClose } from "@basisbook/governance";
import type { Company } from "./company.js";
import { daysAfter, type DemoCalendar, yearOf } from "./demo-calendar.js";
import { curvesAt, HEALTH, openingBases, products, type TableIds } from "./demo-documents.js";
import { actualsCsv, deferredCostsCsv, policiesCsv } from "./demo-extracts.js";
import { type DemoPolicy, demoPolicies } from "./demo-policies.js";
import { TABLE_NAMES, tableFile } from "./demo-tables.js";

/** Where rates stand at each of the four quarter-ends, in basis points above those of the adoption. */
const RATE_MOVES = [10, -15, 5, 20];

/** Returns the policies that were sold on these bases. */
export async function openBooks(company: Company, calendar: DemoCalendar): Promise<DemoPolicy[]> {
  const { adoption } = calendar;
  const files = new Map<string, ReturnType<typeof tableFile>>();
  const ids: Record<string, string> = {};
  for (const name of TABLE_NAMES) {
    const file = tableFile(name);
    files.set((ids[name] = await company.upload(file.name, file.text)), file);
  }
  const bases = openingBases(ids as TableIds, yearOf(adoption));
  const documents = products(ids as TableIds);
  const opening = await company.submit({
    title: "Opening bases and products",
    rationale:
      "Brings the assumptions that were kept in spreadsheets under review, unchanged. GAAP, pricing and Solvency II " +
      "rest on one best estimate. The statutory bases are prescribed by issue year. LDTI was adopted fully " +
      "retrospectively, so each cohort's actuals run from issue. Every rate is made up.",
    effectiveFrom: adoption,
    bases: Object.entries(bases).map(([key, document]) => ({ key, document })),
    products: documents.map((document) => ({ document })),
    curves: curvesAt(adoption, 0),
  });
  await company.approve(opening, "Checked rate by rate against the spreadsheets.");

  const tables = new Map<string, ReturnType<ReadCitation>>();
  const read: ReadCitation = ({ reference: { file }, expects }) => {
    const { name, text } = files.get(file)!;
    if (!tables.has(file)) tables.set(file, readRates(bytesSource(name, Buffer.from(text)), { expects }));
    return tables.get(file)!;
  };
  const stated: Record<string, StatedBasis> = {};
  for (const key of ["best-estimate", "pricing"]) stated[key] = await resolveStatedBasis(bases[key]!, read);
  const whole = deriveBases(stated).bases;
  return demoPolicies(
    {
      bestEstimate: whole["best-estimate"]!,
      pricing: whole.pricing!,
      products: await Promise.all(documents.map((one) => resolveProduct(one, read))),
    },
    calendar,
  );
}

export async function loadCurves(company: Company, { quarters }: DemoCalendar, date: string): Promise<void> {
  const proposal = await company.submit({
    title: `Curves at ${date}`,
    rationale:
      "The quarter-end's single-A curve for the GAAP balance sheet, and the risk-free one for Solvency II.",
    effectiveFrom: date,
    curves: curvesAt(date, RATE_MOVES[quarters.indexOf(date)]!),
  });
  await company.approve(proposal, "The curves match their source.");
}

/** A new year's cohorts lock in the curve of the year-end before. */
export async function lockInRate(company: Company, yearEnd: string): Promise<void> {
  const year = yearOf(yearEnd) + 1;
  const proposal = await company.submit({
    title: `Locked-in rate for ${year} issues`,
    rationale: `The ${year} cohorts accrete interest on the single-A curve of ${yearEnd}. Earlier cohorts keep their rates.`,
    effectiveFrom: `${year}-01-01`,
    bases: [
      await company.edited("gaap", ({ interest }) => {
        interest!.at(-1)!.when!.issueYears![1] = year - 1;
        interest!.push({ when: { issueYears: [year, null] }, curve: "single-a", at: yearEnd });
      }),
    ],
  });
  await company.approve(proposal, "No reserve of a policy in force moves.");
}

const inBlock = (policies: readonly DemoPolicy[], name: string): DemoPolicy[] =>
  policies.filter(({ product }) => HEALTH.includes(product) === (name === "run-off"));

export async function takeInBlocks(
  company: Company,
  all: readonly DemoPolicy[],
  date: string,
): Promise<void> {
  for (const name of ["main", "run-off"]) {
    const policies = inBlock(all, name);
    await company.takeIn(name, date, policiesCsv(policies, date), actualsCsv(policies, date));
  }
}

/** The last quarter's close is left for a reviewer to sign. */
export async function closeQuarter(
  company: Company,
  policies: readonly DemoPolicy[],
  { quarters: [opening, first], lastClose }: DemoCalendar,
  closingDate: string,
): Promise<void> {
  const { installation, staff } = company;
  const deferredCostsFileId =
    closingDate === first
      ? await company.upload(
          `deferred-costs-${opening}.csv`,
          deferredCostsCsv(inBlock(policies, "main"), opening),
        )
      : null;
  const { id, runs } = await prepareClose(installation, staff.actuary, { closingDate, deferredCostsFileId });
  await company.settle();
  if (closingDate === lastClose) return;
  await company.turnTo(daysAfter(closingDate, 14));
  const comment =
    "Premiums and benefits agree with the ledger, and the variances are explained by death claims.";
  await signClose(installation, staff["chief-actuary"], { id, runId: runs.at(-1)!.id, comment });
}

/** An update between annual reviews, which the quarter's close then attributes. */
export async function strengthenAnnuities(company: Company, effectiveFrom: string): Promise<void> {
  const { installation, staff } = company;
  const proposal = await company.submit({
    title: "Annuitants live longer",
    rationale:
      "Our reinsurer's new study puts annuitants' deaths at 96% of the table. We have too few deaths of our own to " +
      "differ from it, and the evidence should not wait for the annual review.",
    effectiveFrom,
    bases: [
      await company.edited("best-estimate", ({ mortality }) => {
        for (const rule of mortality!) if (rule.when!.product === "SPIA") rule.multiplier = 0.96;
      }),
    ],
  });
  const proposalId = proposal.id;
  const body = "The GAAP total rises by much less than the LFPB does. Why?";
  const question = await addComment(installation, staff.reviewer, { proposalId, body });
  await company.settle();
  await addComment(installation, staff.actuary, {
    proposalId,
    replyTo: question.id,
    body: "These are single premiums, so the deferred profit liability absorbs much of the change.",
  });
  await company.approve(proposal, "The statutory table is prescribed, and rightly stays as it is.");
}
