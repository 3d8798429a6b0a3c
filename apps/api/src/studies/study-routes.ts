import { studyReport } from "@basisbook/formats";
import { findStudy, viewStudy } from "@basisbook/governance";
import { found } from "@basisbook/ledger";
import { pathText, reportRoutes } from "../report-routes.js";

export const STUDY_ROUTES = reportRoutes("/exports/studies/:id", async ({ installation, actor }, request) => {
  const id = pathText(request, "id");
  const study = found(await findStudy(installation, actor, id), `study ${id}`);
  const result = await viewStudy(installation, study, {});
  const warnings = [...study.summary!.notes, ...result.warnings];
  return { name: `study ${id.slice(0, 8)}`, report: studyReport({ ...result, warnings }, study.title) };
});
