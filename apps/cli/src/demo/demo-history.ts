import { type Basis, type Product, type ReadCitation, resolveBasis, resolveProduct } from "@basisbook/calc";
import { bytesSource, readRates } from "@basisbook/formats";
import { addComment, prepareClose, withdrawProposal } from "@basisbook/governance";
import type { Company } from "./company.js";
import { demoActuals } from "./demo-actuals.js";
import { daysAfter, type DemoCalendar } from "./demo-calendar.js";
import { openingBases, products, type TableIds } from "./demo-documents.js";
import { demoPolicies, policiesCsv } from "./demo-policies.js";
import { LIVES, tableFile } from "./demo-tables.js";

/** What the made-up policies are priced on. */
export interface Pricing {
  readonly basis: Basis;
  readonly products: readonly Product[];
}

/** From the opening bases to the last close, which waits to be signed. */
export async function liveThroughHistory(company: Company, calendar: DemoCalendar): Promise<Pricing> {
  const { earlierClose, lastClose } = calendar;
  const pricing = await openBooks(company, calendar);
  const policies = demoPolicies(pricing.products, pricing.basis, lastClose);
  const actuals = demoActuals(policies, pricing.basis, calendar);
  const close = async (date: string): Promise<void> => {
    const inForce = policies.filter(
      ({ issueDate, leaves }) => issueDate <= date && !(leaves && date === lastClose),
    );
    await company.turnTo(daysAfter(date, 8));
    await company.closeQuarter(
      date,
      policiesCsv(inForce, date),
      date === lastClose ? actuals.last : actuals.earlier,
    );
  };

  await lowerValuationRate(company, calendar);
  await close(earlierClose);
  await updateLapses(company, daysAfter(earlierClose, 40));
  await turnDownTwo(company, daysAfter(earlierClose, 95));
  await updateCurves(company, lastClose);
  await close(lastClose);
  await prepareClose(company.installation, company.staff.actuary, {
    closingDate: lastClose,
    deferredCostsFileId: await company.upload(`deferred-costs-${earlierClose}.csv`, actuals.deferredCosts),
  });
  await company.settle();
  return pricing;
}

async function openBooks(company: Company, { earlierClose, year }: DemoCalendar): Promise<Pricing> {
  await company.turnTo(daysAfter(earlierClose, -310));
  await company.hire();
  const files = new Map<string, ReturnType<typeof tableFile>>();
  const ids: Record<string, string> = {};
  for (const life of LIVES) {
    const file = tableFile(life);
    files.set((ids[life] = await company.upload(file.name, file.text)), file);
  }
  const bases = openingBases(ids as TableIds, year);
  const documents = products(ids as TableIds);
  const source = "Illustrative: made up for the demo, on tables from Makeham's law.";
  const opening = await company.submit({
    title: "Opening bases and products",
    rationale:
      "Brings the assumptions that were kept in spreadsheets under review, unchanged. Every rate is illustrative.",
    effectiveFrom: `${year - 12}-01-01`,
    bases: Object.entries(bases).map(([key, document]) => ({
      key,
      document,
      owner: "Valuation team",
      source,
    })),
    products: documents.map((document) => ({ document })),
  });
  await company.approve(opening, "Checked rate by rate against the spreadsheets.");

  const read: ReadCitation = ({ reference, expects }) => {
    const { name, text } = files.get(reference.file)!;
    return readRates(bytesSource(name, Buffer.from(text)), { expects });
  };
  return {
    basis: await resolveBasis(bases.gaap, read),
    products: await Promise.all(documents.map((one) => resolveProduct(one, read))),
  };
}

async function lowerValuationRate(company: Company, { earlierClose }: DemoCalendar): Promise<void> {
  const date = daysAfter(earlierClose, -220);
  const from = Number(date.slice(0, 4)) + 1;
  await company.turnTo(date);
  const proposal = await company.submit({
    title: `Valuation rate for issues from ${from}`,
    rationale:
      "The reference yield has fallen by more than half a point, so the rate for new issues steps down.",
    effectiveFrom: daysAfter(date, 14),
    bases: [
      await company.edited("stat", ({ interest }) =>
        interest.unshift({ when: { issueYears: [from, null] }, rate: 0.0325 }),
      ),
    ],
  });
  await company.approve(proposal, "Policies already issued keep their rates.");
}

async function updateLapses(company: Company, date: string): Promise<void> {
  const { installation, staff } = company;
  await company.turnTo(date);
  const proposal = await company.submit({
    title: "Early term lapses",
    rationale:
      "Lapses of term policies in their first two years have run above the assumption for three years.",
    effectiveFrom: daysAfter(date, 10),
    bases: await Promise.all(
      ["gaap", "solvency"].map((key) =>
        company.edited(key, ({ lapse }) => (lapse![0]!.rates = [0.1, 0.08, 0.065, 0.055, 0.05])),
      ),
    ),
  });
  const proposalId = proposal.id;
  const question = await addComment(installation, staff.reviewer, {
    proposalId,
    body: "Is this one sales channel, or all of them?",
  });
  await company.settle();
  await addComment(installation, staff.actuary, {
    proposalId,
    replyTo: question.id,
    body: "All of them, within half a point of each other.",
  });
  await company.turnTo(daysAfter(date, 2));
  await company.approve(proposal, "The evidence is consistent.");
}

async function turnDownTwo(company: Company, date: string): Promise<void> {
  await company.turnTo(date);
  const heavier = await company.submit({
    title: "Heavier annuitant mortality",
    rationale: "Annuitant deaths were above expected last year.",
    effectiveFrom: daysAfter(date, 20),
    bases: [
      await company.edited("gaap", ({ mortality }) =>
        mortality.filter(({ when }) => when?.product === "SPIA").forEach((rule) => (rule.multiplier = 0.9)),
      ),
    ],
  });
  await company.turnTo(daysAfter(date, 3));
  await company.review(
    heavier,
    "chief-actuary",
    "REJECT",
    "One year and eleven deaths are too thin a reason to release reserves.",
  );
  const inflation = await company.draft({
    title: "Expense inflation of 3%",
    rationale: "Held until the expense study is finished.",
    effectiveFrom: daysAfter(date, 60),
    bases: [
      await company.edited("solvency", ({ expenses }) =>
        expenses!.forEach((rule) => (rule.inflation = 0.03)),
      ),
    ],
  });
  await withdrawProposal(company.installation, company.staff.actuary, inflation.id);
}

async function updateCurves(company: Company, close: string): Promise<void> {
  await company.turnTo(close);
  const proposal = await company.submit({
    title: `Current curves at ${close}`,
    rationale: "The quarter's discount curves, for the GAAP balance sheet and Solvency II.",
    effectiveFrom: close,
    bases: [
      await company.edited(
        "gaap",
        (basis) => (basis.currentInterest = { spot: { 1: 0.04, 5: 0.043, 10: 0.047, 20: 0.051, 30: 0.052 } }),
      ),
      await company.edited(
        "solvency",
        (basis) =>
          (basis.currentInterest = { spot: { 1: 0.022, 5: 0.024, 10: 0.027, 20: 0.029, 60: 0.0315 } }),
      ),
    ],
  });
  await company.approve(proposal, "The curves match their source.");
}
