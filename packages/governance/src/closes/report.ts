import { closeReport, type Report, type ReportSheet } from "@basisbook/formats";
import type { Actor, Installation } from "@basisbook/ledger";
import { versionsSheet } from "../versions/versions-sheet.js";
import { type Attribution, attributionOf } from "./attribution.js";
import { describeClose, RUN_STATES } from "./close.js";
import { finishedRun, warningsOf, yearToDateOf } from "./queries.js";

function attributionSheet(rows: readonly Attribution[]): ReportSheet {
  return {
    name: "Assumptions",
    columns: [
      { heading: "Proposal", format: "text" },
      { heading: "Title", format: "text" },
      { heading: "Effective", format: "date" },
      { heading: "Approved by", format: "text" },
      ...["Statutory", "Statutory, as approved", "GAAP", "GAAP, as approved"].map((heading) => ({
        heading,
        format: "money" as const,
      })),
      { heading: "Approved on the policies of", format: "date" },
    ],
    rows: rows.map(({ proposalId, title, effectiveFrom, approvedBy, statutory, gaap, approved }) => [
      ...[proposalId, title, effectiveFrom, approvedBy.join(", ")],
      ...[statutory, approved?.statutory, gaap, approved?.gaap, approved?.date],
    ]),
  };
}

const YEAR_TO_DATE = ["Statutory", "GAAP", "Rollforward", "Income", "Deferred profit", "Deferred costs"];

export async function closeReportOf(
  installation: Installation,
  actor: Actor,
  id: string,
): Promise<{ name: string; report: Report }> {
  const run = await finishedRun(installation, actor, id);
  const { inputs, result } = run;
  const title = `${RUN_STATES[run.state]} ${describeClose(run.close)}`;
  const figures = { ...result.figures, warnings: await warningsOf(installation.db, run) };
  const year = (await yearToDateOf(installation.db, run))!;
  const yearSheets = (year.openingDate === figures.openingDate ? [] : closeReport(year).sheets)
    .filter(({ name }) => YEAR_TO_DATE.includes(name))
    .map((sheet) => ({ ...sheet, name: `${sheet.name}, year to date` }));
  const sheets = [
    ...closeReport(figures, { inFull: true }).sheets,
    attributionSheet(attributionOf(inputs, result)),
    ...yearSheets,
    { ...versionsSheet(inputs.opening.versions), name: "Opening versions" },
    { ...versionsSheet(inputs.closing.versions), name: "Closing versions" },
  ];
  return { name: title, report: { title, sheets } };
}
