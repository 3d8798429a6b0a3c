/** A company with few policies and a short history, for the tests of pages that need something of everything to show. */
import { proposeFromStudy, runStudy } from "@basisbook/governance";
import type { Installation } from "@basisbook/ledger";
import { Company } from "../../../apps/cli/src/demo/company.js";
import { calendarTo, daysAfter, quarterEnd, yearOf } from "../../../apps/cli/src/demo/demo-calendar.js";
import { LIVES } from "../../../apps/cli/src/demo/demo-tables.js";
import { openingBases, products, type TableIds } from "./documents.js";
import { censusCsv, policiesCsv, tableFile } from "./files.js";

export async function seedSmallCompany(installation: Installation) {
  const company = new Company(installation);
  const { today, adoption, lastClose } = calendarTo(installation.now());
  const nextQuarter = daysAfter(quarterEnd(daysAfter(today, 7), 0), 1);
  const change = async (
    title: string,
    effectiveFrom: string,
    edits: Record<string, (basis: any) => unknown>,
  ) =>
    company.submit({
      title,
      rationale: "Made up.",
      effectiveFrom,
      bases: await Promise.all(Object.entries(edits).map(([key, edit]) => company.edited(key, edit))),
    });

  // Over a year before the next change, so that the statutory basis is overdue for review.
  await company.turnTo(daysAfter(adoption, -90));
  await company.hire();
  const ids: Record<string, string> = {};
  for (const life of LIVES) ids[life] = await company.upload(`${life}.xml`, tableFile(life));
  const opening = await company.submit({
    title: "Opening bases and products",
    rationale: "Made up.",
    effectiveFrom: `${yearOf(today) - 12}-01-01`,
    bases: Object.entries(openingBases(ids as TableIds, yearOf(today))).map(([key, document]) => ({
      key,
      document,
    })),
    products: products(ids as TableIds).map((document) => ({ document })),
  });
  await company.approve(opening, "Checked.");

  await company.turnTo(daysAfter(adoption, -30));
  const from = yearOf(adoption) + 1;
  const valuationRate = await change(`Valuation rate for issues from ${from}`, daysAfter(adoption, -16), {
    stat: ({ interest }) => interest.unshift({ when: { issueYears: [from, null] }, rate: 0.0325 }),
  });
  await company.approve(valuationRate, "Policies already issued keep their rates.");

  await company.turnTo(daysAfter(lastClose, -100));
  const earlyLapses = ({ lapse }: any) => (lapse[0].rates = [0.1, 0.08, 0.065, 0.055, 0.05]);
  const lapses = await change("Early term lapses", daysAfter(lastClose, -90), {
    gaap: earlyLapses,
    solvency: earlyLapses,
  });
  await company.approve(lapses, "The evidence is consistent.");

  await company.turnTo(lastClose);
  const curve = await change(`Current curve at ${lastClose}`, lastClose, {
    gaap: (basis) =>
      (basis.currentInterest = { spot: { 1: 0.04, 5: 0.043, 10: 0.047, 20: 0.051, 30: 0.052 } }),
  });
  await company.approve(curve, "The curve matches its source.");
  await company.turnTo(daysAfter(lastClose, 8));
  await company.takeIn("main", lastClose, policiesCsv(lastClose));

  await company.turnTo(daysAfter(today, -7));
  const taper = await change("Tapered risk margin", nextQuarter, {
    solvency: (basis) => (basis.riskMargin = { costOfCapital: 0.0475, decay: 0.96, floor: 0.5 }),
  });
  await company.approve(taper, "The best estimate does not move.");
  const care = await change("Long-term care incidence up 15%", nextQuarter, {
    gaap: ({ morbidity }) => (morbidity[1].multiplier = 1.15),
  });
  await company.review(care, "reviewer", "REQUEST_CHANGES", "Please show it by age.");

  await company.turnTo(daysAfter(today, -1));
  const { id } = await runStudy(company.installation, company.staff.actuary, {
    title: "Term lapses",
    censusFileId: await company.upload("census.csv", censusCsv(lastClose)),
    basisKey: "gaap",
    decrement: "lapse",
    statuses: ["Lapse"],
    start: daysAfter(lastClose, -3650),
    end: lastClose,
  });
  await company.settle();
  await proposeFromStudy(company.installation, company.staff.actuary, { id, effectiveFrom: nextQuarter });
}
