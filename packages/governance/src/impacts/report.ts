import { comparisonReport, type Report, type ReportSheet } from "@basisbook/formats";
import { type Actor, allow, found, type Installation, Refusal } from "@basisbook/ledger";
import { ORIGINS } from "@basisbook/review";
import { versionsSheet } from "../versions/versions-sheet.js";
import { findingsSheets, ROW_COLUMNS, rowCells } from "./findings-sheets.js";
import { loadImpact } from "./impact.js";
import { rowsOf } from "./measurements/kinds.js";
import { type ImpactResult, valuesOf } from "./result.js";

export async function impactReport(
  { db }: Installation,
  actor: Actor,
  id: string,
): Promise<{ name: string; report: Report }> {
  allow(actor, "read working papers");
  found(await db.impact.findUnique({ where: { id } }), `impact ${id}`);
  const { proposalId, revision, inputs, result } = await loadImpact(db, id);
  if (!result) throw new Refusal("CONFLICT", "This impact has not succeeded, so it has no figures.");
  const title = `Impact of proposal ${proposalId}, revision ${revision}`;
  const { sheets } = comparisonReport(
    valuesOf(result, "reserves") ?? null,
    valuesOf(result, "premiums"),
    title,
  );
  return {
    name: title,
    report: {
      title,
      sheets: [
        ...sheets,
        versionsSheet(inputs.before),
        figuresSheet(result),
        ...findingsSheets(inputs, result),
      ],
    },
  };
}

/** Every row of every measurement. */
function figuresSheet({ measurements }: ImpactResult): ReportSheet {
  return {
    name: "All figures",
    columns: [{ heading: "Measurement" }, { heading: "Origin" }, ...ROW_COLUMNS],
    rows: measurements
      .map(rowsOf)
      .flatMap(({ title, origin, rows }) => rows.map((row) => [title, ORIGINS[origin], ...rowCells(row)])),
  };
}
