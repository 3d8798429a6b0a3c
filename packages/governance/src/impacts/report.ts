import { comparisonReport, type Report } from "@basisbook/formats";
import { type Actor, allow, found, type Installation, Refusal } from "@basisbook/ledger";
import { versionsSheet } from "../versions/versions-sheet.js";
import { loadImpact } from "./impact.js";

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
  const { sheets } = comparisonReport(result.reserves, result.rateCard, title);
  return { name: title, report: { title, sheets: [...sheets, versionsSheet(inputs.before)] } };
}
